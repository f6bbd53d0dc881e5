// Writes Flow's declarations, with `declare` or without, as TypeScript's.
import { getEnumMembers, type FlowNode, getNodes, getNode } from './ast.js';
import { joinPieces, type Piece, ts, unsupported } from './pieces.js';
import { printClassBody, hasOnlyPlainMembers } from './print-object.js';
import type { TypePrinter } from './print-type.js';

export interface Translator {
  print: TypePrinter;
  /** A node's own text, with what is Flow inside it translated. */
  code(node: FlowNode): Piece[];
  /** The names of the functions and variables that the file has code for. */
  implemented: Set<string>;
}

function head(node: FlowNode, print: TypePrinter): Piece[] {
  return [
    ...print.name(getNode(node, 'id')),
    ...print.typeParameters(getNode(node, 'typeParameters')),
  ];
}

function basesOf(node: FlowNode, print: TypePrinter): Piece[] {
  const bases = getNodes(node, 'extends');
  return bases.length ? ts` extends ${print.types(bases, ', ')}` : [];
}

function enumDeclaration(node: FlowNode, print: TypePrinter): Piece[] {
  const body = getNode(node, 'body') ?? node;
  if (!/^Enum(String|Number)Body$/.test(body.type))
    return ts`type ${head(node, print)} = ${unsupported(body, `${body.type.slice(4, -4)}Enum`)};`;
  const members = getEnumMembers(node).map(({ name, value }) => `${name} = ${value}`);
  return ts`enum ${head(node, print)} { ${members.join(', ')} }`;
}

/** Beside the code itself, a `declare` only adds overloads, and the code is what is called. */
function declaredValues(node: FlowNode, { print, implemented }: Translator): Piece[] {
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

function declaredExport(node: FlowNode, translator: Translator): Piece[] {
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

/** Nothing where the node is no declaration, or TypeScript writes it alike. */
export function translateDeclaration(node: FlowNode, translator: Translator): Piece[] | undefined {
  const { print, code } = translator;
  const body = getNode(node, 'body');
  switch (node.type) {
    case 'TypeAlias':
    case 'DeclareTypeAlias':
    case 'OpaqueType':
    case 'DeclareOpaqueType': {
      // A bound says what an opaque type's values are, not which values are of that type.
      const type = getNode(node, 'right') ?? getNode(node, 'impltype');
      const twin = type ? print.type(type) : unsupported(node, 'OpaqueTypeWithNoDefinition');
      return ts`type ${head(node, print)} = ${twin};`;
    }
    case 'InterfaceDeclaration':
    case 'DeclareInterface':
      return hasOnlyPlainMembers(body, print)
        ? ts`interface ${head(node, print)}${basesOf(node, print)} ${print.type(body)}`
        : ts`type ${head(node, print)} = ${print.type(node)};`;
    case 'EnumDeclaration':
    case 'DeclareEnum':
      return enumDeclaration(node, print);
    case 'DeclareClass':
      return ts`declare class ${head(node, print)}${basesOf(node, print)} ${printClassBody(body, print)}`;
    case 'DeclareFunction':
    case 'DeclareVariable':
      return declaredValues(node, translator);
    case 'DeclareNamespace':
      return body && ts`declare namespace ${head(node, print)} ${code(body)}`;
    case 'DeclareModuleExports':
      return ts`declare const __exports: ${print.type(getNode(node, 'typeAnnotation'))}; export = __exports;`;
    case 'DeclareExportDeclaration':
    case 'DeclareExportAllDeclaration':
      return declaredExport(node, translator);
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
      // Flow heeds it only in a libdef.
      return [];
    default:
      return undefined;
  }
}
