// Translates Flow's declarations to TypeScript, whether or not they start with `declare`.
import { getEnumMembers, type FlowNode, getNodes, getNode } from './ast.js';
import { joinPieces, type Piece, ts, unsupported } from './pieces.js';
import { printClassBody, hasOnlyPlainMembers } from './print-object.js';
import type { TypePrinter } from './print-type.js';

export interface Translator {
  print: TypePrinter;
  /** Copies a node's source text, and translates any Flow syntax inside it. */
  code(node: FlowNode): Piece[];
  /**
   * The names of the functions and variables that the file implements, as opposed to only
   * declaring.
   */
  implemented: Set<string>;
}

/** A declaration's name and type parameters. */
function printHead(node: FlowNode, print: TypePrinter): Piece[] {
  return [
    ...print.name(getNode(node, 'id')),
    ...print.typeParameters(getNode(node, 'typeParameters')),
  ];
}

function printExtends(node: FlowNode, print: TypePrinter): Piece[] {
  const bases = getNodes(node, 'extends');
  return bases.length ? ts` extends ${print.types(bases, ', ')}` : [];
}

function translateEnum(node: FlowNode, print: TypePrinter): Piece[] {
  const body = getNode(node, 'body') ?? node;
  if (!/^Enum(String|Number)Body$/.test(body.type)) {
    const kind = body.type.slice('Enum'.length, -'Body'.length);
    return ts`type ${printHead(node, print)} = ${unsupported(body, `${kind}Enum`)};`;
  }
  const members = getEnumMembers(node).map(({ name, value }) => `${name} = ${value}`);
  return ts`enum ${printHead(node, print)} { ${members.join(', ')} }`;
}

/**
 * If the file also implements a declared name, the `declare` only adds overloads. It is dropped,
 * because the implementation is what gets called.
 */
function translateDeclaredValues(node: FlowNode, { print, implemented }: Translator): Piece[] {
  const ids = [node, ...getNodes(node, 'declarations')]
    .flatMap((each) => getNode(each, 'id') ?? [])
    .filter((id) => !implemented.has(String(id.name)));
  const [first] = ids;
  if (!first) return [];
  if (node.type === 'DeclareFunction') {
    const type = getNode(getNode(first, 'typeAnnotation'), 'typeAnnotation');
    return ts`function ${print.name(first)}${print.signature(type, ': ')};`;
  }
  const typed = ids.map(
    (id) => ts`${print.name(id)}: ${print.type(getNode(id, 'typeAnnotation'))}`,
  );
  return ts`declare const ${joinPieces(typed, ', ')};`;
}

function translateDeclaredExport(node: FlowNode, translator: Translator): Piece[] {
  const { print } = translator;
  const declared = getNode(node, 'declaration');
  if (!declared) {
    const [start, end] = node.range;
    return print.copy({ ...node, range: [start + 'declare'.length, end] });
  }
  const pieces = translateDeclaration(declared, translator);
  if (!node.default) return pieces?.length ? ts`export ${pieces}` : [];
  if (!pieces)
    return ts`declare const __default: ${print.type(declared)}; export default __default;`;
  return declared.type === 'DeclareFunction'
    ? ts`export default ${pieces}`
    : ts`${pieces} export default ${print.name(getNode(declared, 'id'))};`;
}

/**
 * Returns undefined if the node is not a declaration, or if TypeScript has the same syntax for it.
 */
export function translateDeclaration(node: FlowNode, translator: Translator): Piece[] | undefined {
  const { print, code } = translator;
  const body = getNode(node, 'body');
  switch (node.type) {
    case 'TypeAlias':
    case 'DeclareTypeAlias':
    case 'OpaqueType':
    case 'DeclareOpaqueType': {
      // The bound of an opaque type cannot be used in its place. `opaque type Id: string` says that
      // every Id is a string, but not that every string is an Id.
      const type = getNode(node, 'right') ?? getNode(node, 'impltype');
      const translated = type ? print.type(type) : unsupported(node, 'OpaqueTypeWithNoDefinition');
      return ts`type ${printHead(node, print)} = ${translated};`;
    }
    case 'InterfaceDeclaration':
    case 'DeclareInterface':
      return hasOnlyPlainMembers(body, print)
        ? ts`interface ${printHead(node, print)}${printExtends(node, print)} ${print.type(body)}`
        : ts`type ${printHead(node, print)} = ${print.type(node)};`;
    case 'EnumDeclaration':
    case 'DeclareEnum':
      return translateEnum(node, print);
    case 'DeclareClass':
      return ts`declare class ${printHead(node, print)}${printExtends(node, print)} ${printClassBody(body, print)}`;
    case 'DeclareFunction':
    case 'DeclareVariable':
      return translateDeclaredValues(node, translator);
    case 'DeclareNamespace':
      return body && ts`declare namespace ${printHead(node, print)} ${code(body)}`;
    case 'DeclareModuleExports':
      return ts`declare const __exports: ${print.type(getNode(node, 'typeAnnotation'))}; export = __exports;`;
    case 'DeclareExportDeclaration':
    case 'DeclareExportAllDeclaration':
      return translateDeclaredExport(node, translator);
    case 'ExportDefaultDeclaration': {
      const declared = getNode(node, 'declaration');
      const pieces = declared && translateDeclaration(declared, translator);
      return pieces && ts`${pieces} export default ${print.name(getNode(declared, 'id'))};`;
    }
    case 'ComponentDeclaration':
    case 'DeclareComponent':
    case 'HookDeclaration':
    case 'DeclareHook':
    case 'RecordDeclaration':
      return ts`declare const ${print.name(getNode(node, 'id'))}: ${unsupported(node)};`;
    case 'DeclareModule':
      // Flow ignores `declare module` outside a library definition.
      return [];
    default:
      return undefined;
  }
}
