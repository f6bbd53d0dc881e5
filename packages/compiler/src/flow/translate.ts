// Rewrites a Flow file as TypeScript, so that one checker and one reader serve both languages.
import { getChildren, getDescendants, type FlowNode, getNodes, getNode, parseFlow } from './ast.js';
import { CommonJsTranslator } from './common-js.js';
import { translateDeclaration, type Translator } from './declarations.js';
import { collectImports, importsOrExportsTypes, translateTypeImport } from './imports.js';
import { type MappedText, assemble, type Piece, ts, unsupported } from './pieces.js';
import { isPrototype } from './print-object.js';
import { TypePrinter } from './print-type.js';
import type { FlowImport } from './resolve.js';

export interface Translation extends MappedText {
  imports: FlowImport[];
  /** False if the file has no Flow syntax, and so is also plain JavaScript. */
  hasTypes: boolean;
  /** The file has `export *` or `export type *`. */
  hasStarExport: boolean;
}

const FLOW_SYNTAX = /Annotation$|^TypeParameter|^(Declare|Enum|Interface)/;

/**
 * Turns Flow's comment types into code. Spaces replace the comment's delimiters, so no offset
 * moves.
 */
function uncommentTypes(text: string, comments: FlowNode[]): string {
  let result = '';
  for (const { type, range } of comments) {
    const comment = text.slice(...range);
    const opener = type === 'Block' && /^\/\*\s*(::|flow-include|(?=:))/.exec(comment)?.[0];
    if (!opener) continue;
    const before = text.slice(result.length, range[0]);
    const body = comment.slice(opener.length, -2);
    result += `${before}${' '.repeat(opener.length)}${body}  `;
  }
  return result + text.slice(result.length);
}

function getDeclaredNames(declarations: FlowNode[]): Set<string> {
  const ids = declarations.flatMap((node) => [
    getNode(node, 'id'),
    ...getNodes(node, 'specifiers').map((each) => getNode(each, 'local')),
  ]);
  return new Set(ids.map((id) => String(id?.name)));
}

/** Translates the Flow syntax that appears within code. Returns undefined for any other node. */
function translateInlineSyntax(node: FlowNode, { print, code }: Translator): Piece[] | undefined {
  switch (node.type) {
    case 'TypeAnnotation':
      return ts`: ${print.type(node)}`;
    case 'TypeParameterDeclaration':
      return print.typeParameters(node);
    case 'TypeParameterInstantiation':
      return print.typeArguments(node);
    case 'TypeCastExpression':
    case 'AsExpression': {
      const expression = getNode(node, 'expression');
      return (
        expression && ts`((${code(expression)}) as ${print.type(getNode(node, 'typeAnnotation'))})`
      );
    }
    case 'MatchExpression':
    case 'MatchStatement':
    case 'RecordExpression':
      return ts`(null! as ${unsupported(node)})`;
    case 'Identifier':
      return String(node.name).startsWith('@@')
        ? [`[Symbol.${String(node.name).slice(2)}]`]
        : undefined;
    case 'Variance':
    case 'InferredPredicate':
      return [];
    default:
      return undefined;
  }
}

/**
 * If the node is `__proto__: null` in an object literal, returns where it ends, including its
 * comma. It must be dropped, because TypeScript would treat it as an ordinary property.
 */
function findEndOfNullPrototype(node: FlowNode, source: string): number | undefined {
  if (node.type !== 'Property' || !isPrototype(node) || getNode(node, 'value')?.raw !== 'null')
    return undefined;
  const comma = /(\s|\/\*[^]*?\*\/|\/\/.*)*,?/y;
  comma.lastIndex = node.range[1];
  return node.range[1] + (comma.exec(source)?.[0].length ?? 0);
}

export function translateFlow(file: string, original: string): Translation {
  let program = parseFlow(file, original);
  const source = uncommentTypes(original, getNodes(program, 'comments'));
  if (source !== original) program = parseFlow(file, source);
  const nodes = getDescendants(program);
  const statements = getNodes(program, 'body').map((each) => getNode(each, 'declaration') ?? each);
  const implementations = statements
    .filter(({ type }) => !type.startsWith('Declare'))
    .flatMap((statement) => [statement, ...getNodes(statement, 'declarations')]);
  const commonJs = new CommonJsTranslator(program);

  const code = (root: FlowNode, [start, end] = root.range): Piece[] => {
    const pieces: Piece[] = [];
    let copiedUpTo = start;
    const visit = (node: FlowNode): void => {
      if (node.range[1] <= copiedUpTo) return;
      const dropUntil = findEndOfNullPrototype(node, source);
      const replaced = dropUntil
        ? []
        : (translateInlineSyntax(node, translator) ??
          translateDeclaration(node, translator) ??
          translateTypeImport(node, translator.print) ??
          commonJs.translate(node, translator));
      if (!replaced) return getChildren(node).forEach(visit);
      pieces.push(
        { text: source.slice(copiedUpTo, node.range[0]), origin: copiedUpTo },
        { text: '', origin: node.range[0] },
        ...replaced,
      );
      copiedUpTo = dropUntil ?? node.range[1];
    };
    visit(root);
    return [...pieces, { text: source.slice(copiedUpTo, end), origin: copiedUpTo }];
  };
  const translator: Translator = {
    print: new TypePrinter(source, getNodes(program, 'comments'), getDeclaredNames(statements)),
    code,
    implemented: getDeclaredNames(implementations),
  };

  return {
    ...assemble(ts`${code(program, [0, source.length])}\n${commonJs.printFooter()}\nexport {};`),
    imports: collectImports(nodes),
    hasStarExport: statements.some(({ type }) => type.endsWith('ExportAllDeclaration')),
    hasTypes: nodes.some((node) => FLOW_SYNTAX.test(node.type) || importsOrExportsTypes(node)),
  };
}
