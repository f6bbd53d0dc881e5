// Rewrites a Flow file as TypeScript, so that one checker and one reader serve both languages.
import { getChildren, getDescendants, type FlowNode, getNodes, getNode, parseFlow } from './ast.js';
import { CommonJs } from './common-js.js';
import { translateDeclaration, type Translator } from './declarations.js';
import { collectImports, importsOrExportsTypes, translateTypeImport } from './imports.js';
import { type Assembled, assemble, type Piece, ts, unsupported } from './pieces.js';
import { isPrototype } from './print-object.js';
import { TypePrinter } from './print-type.js';
import type { FlowImport } from './resolve.js';

export interface Translation extends Assembled {
  imports: FlowImport[];
  /** False where the file is plain JavaScript too. */
  hasTypes: boolean;
}

const FLOW_SYNTAX = /Annotation$|^TypeParameter|^(Declare|Enum|Interface)/;

/** Blanks the marks around comment types, which moves nothing. */
function uncomment(text: string, comments: FlowNode[]): string {
  let result = '';
  for (const { type, range } of comments) {
    const comment = text.slice(...range);
    const mark = type === 'Block' && /^\/\*\s*(::|flow-include|(?=:))/.exec(comment)?.[0];
    if (mark)
      result += `${text.slice(result.length, range[0])}${' '.repeat(mark.length)}${comment.slice(mark.length, -2)}  `;
  }
  return result + text.slice(result.length);
}

function namesOf(declarations: FlowNode[]): Set<string> {
  const ids = declarations.flatMap((node) => [
    getNode(node, 'id'),
    ...getNodes(node, 'specifiers').map((each) => getNode(each, 'local')),
  ]);
  return new Set(ids.map((id) => String(id?.name)));
}

/** What stands in TypeScript for a part of the code, or nothing where the two write it alike. */
function inCode(node: FlowNode, { print, code }: Translator): Piece[] | undefined {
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

/** Where `__proto__: null` ends in an object literal, with its comma. To TypeScript it is a key. */
function endOfNullPrototype(node: FlowNode, source: string): number | undefined {
  if (node.type !== 'Property' || !isPrototype(node) || getNode(node, 'value')?.raw !== 'null')
    return undefined;
  const comma = /(\s|\/\*[^]*?\*\/|\/\/.*)*,?/y;
  comma.lastIndex = node.range[1];
  return node.range[1] + (comma.exec(source)?.[0].length ?? 0);
}

export function translateFlow(file: string, original: string): Translation {
  let program = parseFlow(file, original);
  const source = uncomment(original, getNodes(program, 'comments'));
  if (source !== original) program = parseFlow(file, source);
  const nodes = getDescendants(program);
  const statements = getNodes(program, 'body').map((each) => getNode(each, 'declaration') ?? each);
  const withCode = statements
    .filter(({ type }) => !type.startsWith('Declare'))
    .flatMap((statement) => [statement, ...getNodes(statement, 'declarations')]);
  const commonJs = new CommonJs(program);

  const code = (root: FlowNode, [start, end] = root.range): Piece[] => {
    const pieces: Piece[] = [];
    let at = start;
    const visit = (node: FlowNode): void => {
      if (node.range[1] <= at) return;
      const dropUntil = endOfNullPrototype(node, source);
      const replaced = dropUntil
        ? []
        : (inCode(node, translator) ??
          translateDeclaration(node, translator) ??
          translateTypeImport(node, translator.print) ??
          commonJs.replacement(node, translator));
      if (!replaced) return getChildren(node).forEach(visit);
      pieces.push(
        { text: source.slice(at, node.range[0]), origin: at },
        { text: '', origin: node.range[0] },
        ...replaced,
      );
      at = dropUntil ?? node.range[1];
    };
    visit(root);
    return [...pieces, { text: source.slice(at, end), origin: at }];
  };
  const translator: Translator = {
    print: new TypePrinter(source, getNodes(program, 'comments'), namesOf(statements)),
    code,
    implemented: namesOf(withCode),
  };

  return {
    ...assemble(ts`${code(program, [0, source.length])}\n${commonJs.ending()}\nexport {};`),
    imports: collectImports(nodes),
    hasTypes: nodes.some((node) => FLOW_SYNTAX.test(node.type) || importsOrExportsTypes(node)),
  };
}
