// Rewrites a Flow file as TypeScript, so that one checker and one reader serve both languages.
import { childrenOf, enumMembers, type FlowNode, many, one, parseFlow } from './ast.js';
import { type Piece, TypePrinter, unsupported } from './print-type.js';

export interface Translation {
  text: string;
  toOriginal(offset: number): number;
}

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

function declaredNames(program: FlowNode): Set<string> {
  const statements = many(program, 'body').map(
    (statement) => one(statement, 'declaration') ?? statement,
  );
  const ids = statements.flatMap((statement) => [
    one(statement, 'id'),
    ...many(statement, 'specifiers').map((each) => one(each, 'local')),
  ]);
  return new Set(ids.map((id) => String(id?.name)));
}

/** What stands in TypeScript for a node, or nothing where the two languages write it alike. */
function replacement(
  node: FlowNode,
  print: TypePrinter,
  code: (node: FlowNode) => Piece[],
): Piece[] | undefined {
  const head = (keyword: string): Piece[] => [
    `${keyword} `,
    ...print.copy(one(node, 'id')),
    ...print.typeParameters(one(node, 'typeParameters')),
  ];
  switch (node.type) {
    case 'TypeAnnotation':
      return [': ', ...print.type(node)];
    case 'TypeParameterDeclaration':
      return print.typeParameters(node);
    case 'TypeParameterInstantiation':
      return print.typeArguments(node);
    case 'TypeAlias':
    case 'DeclareTypeAlias':
    case 'OpaqueType':
      return [
        ...head('type'),
        ' = ',
        ...print.type(one(node, 'right') ?? one(node, 'impltype')),
        ';',
      ];
    case 'InterfaceDeclaration':
    case 'DeclareInterface': {
      const bases = many(node, 'extends');
      return [
        ...head('interface'),
        bases.length ? ' extends ' : '',
        ...print.join(bases, ', '),
        ' ',
        ...print.type(one(node, 'body')),
      ];
    }
    case 'EnumDeclaration': {
      const members = enumMembers(node).map(({ name, value }) => `${name} = ${value}`);
      const body = one(node, 'body') ?? node;
      if (/^Enum(String|Number)Body$/.test(body.type))
        return [...head('enum'), ` { ${members.join(', ')} }`];
      return [
        ...head('type'),
        ' = ',
        ...unsupported({ ...body, type: `${body.type.slice(4, -4)}Enum` }),
        ';',
      ];
    }
    case 'TypeCastExpression':
    case 'AsExpression': {
      const expression = one(node, 'expression');
      return (
        expression && [
          '(',
          ...code(expression),
          ' as ',
          ...print.type(one(node, 'typeAnnotation')),
          ')',
        ]
      );
    }
    case 'ImportDeclaration':
      return node.importKind === 'typeof' ? [] : undefined;
    default:
      return /^(Declare|Variance$|InferredPredicate$)/.test(node.type) ? [] : undefined;
  }
}

export function translateFlow(file: string, original: string): Translation {
  let program = parseFlow(file, original);
  const source = uncomment(original, many(program, 'comments'));
  if (source !== original) program = parseFlow(file, source);
  const print = new TypePrinter(source, many(program, 'comments'), declaredNames(program));

  const code = (root: FlowNode, [start, end] = root.range): Piece[] => {
    const pieces: Piece[] = [];
    let at = start;
    const visit = (node: FlowNode): void => {
      if (node.range[1] <= at) return;
      const replaced =
        replacement(node, print, code) ?? commonJsAsModule(node, program, print, code);
      if (!replaced) return childrenOf(node).forEach(visit);
      pieces.push(
        { text: source.slice(at, node.range[0]), origin: at },
        { text: '', origin: node.range[0] },
        ...replaced,
      );
      at = node.range[1];
    };
    visit(root);
    return [...pieces, { text: source.slice(at, end), origin: at }];
  };

  let text = '';
  const anchors: { at: number; origin: number; length: number }[] = [];
  for (const piece of code(program, [0, source.length])) {
    if (typeof piece !== 'string')
      anchors.push({ at: text.length, origin: piece.origin, length: piece.text.length });
    text += typeof piece === 'string' ? piece : piece.text;
  }
  return {
    text: `${text}\nexport {};`,
    toOriginal(offset): number {
      const {
        at = 0,
        origin = 0,
        length = 0,
      } = anchors.findLast((anchor) => anchor.at <= offset) ?? {};
      return origin + Math.min(offset - at, length);
    },
  };
}

/** In a TypeScript file, `require` and `module.exports` carry no types. */
function commonJsAsModule(
  node: FlowNode,
  program: FlowNode,
  print: TypePrinter,
  code: (node: FlowNode) => Piece[],
): Piece[] | undefined {
  if (node.type === 'CallExpression' && one(node, 'callee')?.name === 'require') {
    const [specifier] = many(node, 'arguments');
    const isOwnModule = typeof specifier?.value === 'string' && specifier.value !== 'zeroarg';
    return isOwnModule ? ['(null! as typeof import(', ...print.copy(specifier), '))'] : undefined;
  }
  const assignment =
    node.type === 'ExpressionStatement' &&
    many(program, 'body').includes(node) &&
    one(node, 'expression');
  const [target, value] = assignment ? [one(assignment, 'left'), one(assignment, 'right')] : [];
  const isExports =
    one(target, 'object')?.name === 'module' && one(target, 'property')?.name === 'exports';
  return isExports && value ? ['export = ', ...code(value), ';'] : undefined;
}
