// In a TypeScript file, `require` and `module.exports` carry no types, so they become its own forms.
import { getChildren, type FlowNode, getNodes, getNode } from './ast.js';
import type { Translator } from './declarations.js';
import { getRequireSpecifier } from './imports.js';
import { joinPieces, type Piece, ts } from './pieces.js';

/** Stands for the whole of `module.exports` among the names of exports. */
const WHOLE = Symbol('module.exports');
type Target = string | typeof WHOLE;

function propertyName(member: FlowNode | undefined): string | undefined {
  if (member?.type !== 'MemberExpression') return undefined;
  const name = getNode(member, 'property')?.[member.computed ? 'value' : 'name'];
  return typeof name === 'string' ? name : undefined;
}

function isModuleExports(node: FlowNode | undefined): boolean {
  return getNode(node, 'object')?.name === 'module' && propertyName(node) === 'exports';
}

function isExports(node: FlowNode | undefined): boolean {
  return isModuleExports(node) || node?.name === 'exports';
}

/** `exports.a = exports.b = value` has two targets. */
function assignment(node: FlowNode): { targets: Target[]; value: FlowNode } {
  const [left, right] = [getNode(node, 'left'), getNode(node, 'right')];
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || !right)
    return { targets: [], value: node };
  const { targets, value } = assignment(right);
  if (isModuleExports(left)) return { targets: [WHOLE, ...targets], value };
  const name = isExports(getNode(left, 'object')) ? propertyName(left) : undefined;
  return { targets: name === undefined ? targets : [name, ...targets], value };
}

/** The statements that run as the module loads. */
function outerStatements(node: FlowNode): FlowNode[] {
  if (node.type === 'ExpressionStatement') return [node];
  return /^Program$|Statement$|^CatchClause$/.test(node.type)
    ? getChildren(node).flatMap(outerStatements)
    : [];
}

/** Nothing unless it is an object literal whose keys are all in sight. */
function keysOf(value: FlowNode): string[] | undefined {
  const keys = getNodes(value, 'properties').map((property) => {
    const key = property.computed ? undefined : getNode(property, 'key');
    return key?.name ?? key?.value;
  });
  const isLiteral = value.type === 'ObjectExpression';
  return isLiteral && keys.every((key) => typeof key === 'string') ? keys : undefined;
}

export class CommonJs {
  /** Each statement that exports becomes a variable. */
  private readonly variables = new Map<FlowNode, { name: string; value: FlowNode }>();
  private readonly named = new Map<string, string>();
  private whole: string | undefined;

  /** TypeScript ignores `export type *` beside `export =`, so then these are exported one by one. */
  private readonly besideStar: string[] | undefined;

  constructor(program: FlowNode) {
    let keys: string[] | undefined = [];
    for (const statement of outerStatements(program)) {
      const { targets, value } = assignment(getNode(statement, 'expression') ?? statement);
      if (!targets.length) continue;
      const name = `__export${this.variables.size}`;
      this.variables.set(statement, { name, value });
      for (const target of targets.toReversed()) {
        if (target === WHOLE) {
          this.whole = name;
          this.named.clear();
          keys = keysOf(value);
        } else this.named.set(target, name);
      }
    }
    const hasStar = getNodes(program, 'body').some(({ type }) => type === 'ExportAllDeclaration');
    this.besideStar = hasStar && keys ? [...new Set([...keys, ...this.named.keys()])] : undefined;
  }

  replacement(node: FlowNode, { print, code }: Translator): Piece[] | undefined {
    const specifier = getRequireSpecifier(node);
    if (specifier && specifier.value !== 'zeroarg')
      return ts`(null! as typeof import(${print.copy(specifier)}))`;
    const variable = this.variables.get(node);
    if (variable) return ts`var ${variable.name} = ${code(variable.value)};`;
    if (!this.variables.size) return undefined;
    const member = isExports(getNode(node, 'object')) && this.named.get(propertyName(node) ?? '');
    if (member) return [member];
    return isModuleExports(node) ? [this.exported] : undefined;
  }

  private get exported(): string {
    return (!this.named.size && this.whole) || '__exports';
  }

  private exportStatement(): string {
    const each = this.besideStar
      ?.map((key) => JSON.stringify(key))
      .map(
        (key, index) =>
          `const __key${index} = exports[${key}]; export { __key${index} as ${key} };`,
      );
    return each?.join(' ') ?? `export = ${this.exported};`;
  }

  /** What follows the file's own text. */
  ending(): Piece[] {
    if (!this.variables.size) return [];
    const members = (write: (key: string, variable: string) => string): Piece[] =>
      joinPieces(
        [...this.named].map(([key, variable]) => [write(JSON.stringify(key), variable)]),
        ', ',
      );
    const statement = `declare const exports: typeof ${this.exported}; ${this.exportStatement()}`;
    if (!this.named.size) return [statement];
    return this.whole
      ? ts`declare const __exports: typeof ${this.whole} & { ${members((key, variable) => `${key}: typeof ${variable}`)} }; ${statement}`
      : ts`declare namespace __exports { export { ${members((key, variable) => `${variable} as ${key}`)} }; } ${statement}`;
  }
}
