// Translates the CommonJS in a Flow file. In a TypeScript file, `require` and `module.exports`
// carry no types, so they are rewritten as `typeof import(...)` and `export =`.
import { getChildren, type FlowNode, getNodes, getNode } from './ast.js';
import type { Translator } from './declarations.js';
import { getRequireSpecifier } from './imports.js';
import { joinPieces, type Piece, ts } from './pieces.js';

/** An assignment's target is either the name of one export or this, for `module.exports` itself. */
const MODULE_EXPORTS = Symbol('module.exports');
type ExportTarget = string | typeof MODULE_EXPORTS;

function getPropertyName(member: FlowNode | undefined): string | undefined {
  if (member?.type !== 'MemberExpression') return undefined;
  const name = getNode(member, 'property')?.[member.computed ? 'value' : 'name'];
  return typeof name === 'string' ? name : undefined;
}

function isModuleExports(node: FlowNode | undefined): boolean {
  return getNode(node, 'object')?.name === 'module' && getPropertyName(node) === 'exports';
}

function isExports(node: FlowNode | undefined): boolean {
  return isModuleExports(node) || node?.name === 'exports';
}

/** `exports.a = exports.b = value` has two targets. */
function readExportAssignment(node: FlowNode): { targets: ExportTarget[]; value: FlowNode } {
  const left = getNode(node, 'left');
  const right = getNode(node, 'right');
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || !right)
    return { targets: [], value: node };
  const { targets, value } = readExportAssignment(right);
  if (isModuleExports(left)) return { targets: [MODULE_EXPORTS, ...targets], value };
  const name = isExports(getNode(left, 'object')) ? getPropertyName(left) : undefined;
  return { targets: name === undefined ? targets : [name, ...targets], value };
}

/** The names of a block's own `let` and `const` variables. A `var exports` is still Node's. */
function listBlockVariables(block: FlowNode): unknown[] {
  return getChildren(block)
    .map((child) => getNode(child, 'declaration') ?? child)
    .filter(({ type, kind }) => type === 'VariableDeclaration' && kind !== 'var')
    .flatMap((declaration) => getNodes(declaration, 'declarations'))
    .map((declarator) => getNode(declarator, 'id')?.name);
}

/** The `a` of `a.b.c = value`. */
function getAssignedVariable(statement: FlowNode): unknown {
  let target = getNode(getNode(statement, 'expression'), 'left');
  while (target?.type === 'MemberExpression') target = getNode(target, 'object');
  return target?.name;
}

/**
 * The expression statements that run as the module loads, including those in an `if` or a `try`.
 * An assignment to the author's own `module` or `exports` variable is left out.
 */
function collectTopLevelStatements(node: FlowNode): FlowNode[] {
  if (node.type === 'ExpressionStatement') return [node];
  if (!/^Program$|Statement$|^CatchClause$/.test(node.type)) return [];
  const shadowed = listBlockVariables(node).filter(
    (name) => name === 'module' || name === 'exports',
  );
  return getChildren(node)
    .flatMap(collectTopLevelStatements)
    .filter((statement) => !shadowed.some((name) => name === getAssignedVariable(statement)));
}

/** Returns undefined unless the value is an object literal with no spread or computed key. */
function getStaticKeys(value: FlowNode): string[] | undefined {
  const keys = getNodes(value, 'properties').map((property) => {
    const key = property.computed ? undefined : getNode(property, 'key');
    return key?.name ?? key?.value;
  });
  const isLiteral = value.type === 'ObjectExpression';
  return isLiteral && keys.every((key) => typeof key === 'string') ? keys : undefined;
}

export class CommonJsTranslator {
  /** Each exporting statement becomes a variable: `exports.a = 1` becomes `var __export0 = 1`. */
  private readonly variables = new Map<FlowNode, { name: string; value: FlowNode }>();
  /** For each exported name, the variable that holds its value. */
  private readonly namedExports = new Map<string, string>();
  /** The variable that holds the last value assigned to `module.exports`. */
  private moduleExports: string | undefined;
  /**
   * TypeScript ignores `export type *` in a file that has `export =`. Such a file exports these
   * names one by one instead.
   */
  private readonly separateExports: string[] | undefined;

  constructor(program: FlowNode) {
    let keys: string[] | undefined = [];
    for (const statement of collectTopLevelStatements(program)) {
      const { targets, value } = readExportAssignment(
        getNode(statement, 'expression') ?? statement,
      );
      if (!targets.length) continue;
      const name = `__export${this.variables.size}`;
      this.variables.set(statement, { name, value });
      for (const target of targets.toReversed()) {
        if (target === MODULE_EXPORTS) {
          this.moduleExports = name;
          this.namedExports.clear();
          keys = getStaticKeys(value);
        } else this.namedExports.set(target, name);
      }
    }
    const hasStar = getNodes(program, 'body').some(({ type }) => type === 'ExportAllDeclaration');
    this.separateExports =
      hasStar && keys ? [...new Set([...keys, ...this.namedExports.keys()])] : undefined;
  }

  /** Returns undefined for a node that has nothing to do with CommonJS. */
  translate(node: FlowNode, { print, code }: Translator): Piece[] | undefined {
    const specifier = getRequireSpecifier(node);
    if (specifier && specifier.value !== 'zeroarg')
      return ts`(null! as typeof import(${print.copy(specifier)}))`;
    const variable = this.variables.get(node);
    if (variable) return ts`var ${variable.name} = ${code(variable.value)};`;
    if (!this.variables.size) return undefined;
    const member =
      isExports(getNode(node, 'object')) && this.namedExports.get(getPropertyName(node) ?? '');
    if (member) return [member];
    return isModuleExports(node) ? [this.exportedVariable] : undefined;
  }

  private get exportedVariable(): string {
    return (!this.namedExports.size && this.moduleExports) || '__exports';
  }

  private printExportStatement(): string {
    const statements = this.separateExports
      ?.map((key) => JSON.stringify(key))
      .map(
        (key, index) =>
          `const __key${index} = exports[${key}]; export { __key${index} as ${key} };`,
      );
    return statements?.join(' ') ?? `export = ${this.exportedVariable};`;
  }

  /** The declarations that go after the file's own text, and export its variables. */
  printFooter(): Piece[] {
    if (!this.variables.size) return [];
    const printMembers = (write: (key: string, variable: string) => string): Piece[] =>
      joinPieces(
        [...this.namedExports].map(([key, variable]) => [write(JSON.stringify(key), variable)]),
        ', ',
      );
    const statement = `declare const exports: typeof ${this.exportedVariable}; ${this.printExportStatement()}`;
    if (!this.namedExports.size) return [statement];
    if (this.moduleExports) {
      const properties = printMembers((key, variable) => `${key}: typeof ${variable}`);
      return ts`declare const __exports: typeof ${this.moduleExports} & { ${properties} }; ${statement}`;
    }
    const specifiers = printMembers((key, variable) => `${variable} as ${key}`);
    return ts`declare namespace __exports { export { ${specifiers} }; } ${statement}`;
  }
}
