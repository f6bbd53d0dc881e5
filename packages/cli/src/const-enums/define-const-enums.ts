// Replaces the imports of `const enum`s that find-const-enums.ts has found with objects that the
// importing file defines itself.
import { type Engine, isDeclarationFile, walk } from '@zeroarg/compiler';
import type MagicString from 'magic-string';
import {
  type ExportDeclaration,
  type ImportDeclaration,
  isExportDeclaration,
  isExportSpecifier,
  isExpressionStatement,
  isIdentifier,
  isImportDeclaration,
  isNamedExports,
  isNamedImports,
  isStringLiteral,
  type Node,
  type SourceFile,
} from 'typescript/ast';
import { editCode, type MappedCode } from '../syntax/code.js';
import { findDeclaration, isVariable } from '../syntax/scopes.js';
import { findEnumCandidates, readImportBinding, toValueKey } from './enum-candidates.js';
import type { ConstEnums, EnumMembers } from './find-const-enums.js';

/** Returns the file that a specifier in the edited file leads to. */
type ImportResolver = (specifier: string) => string | undefined;

/** Prints the object that tsc emits for an enum, in which a number also leads back to its name. */
function printEnum(members: EnumMembers): string {
  const properties = members.flatMap(([name, value]) =>
    typeof value === 'string'
      ? `[${JSON.stringify(name)}]: ${JSON.stringify(value)}`
      : `[${JSON.stringify(name)}]: ${value}, [${value}]: ${JSON.stringify(name)}`,
  );
  return `{ ${properties.join(', ')} }`;
}

function isDirective(statement: Node): boolean {
  return isExpressionStatement(statement) && isStringLiteral(statement.expression);
}

class EnumDefiner {
  /** The variable that holds each enum, keyed by `toValueKey`. */
  private readonly variables = new Map<string, string>();
  private readonly definitions: string[] = [];
  /** The names in `import` statements that lead to an enum, such as `kit` in `kit.Level.High`. */
  private readonly replaced = new Set<Node>();
  /** The names in `import` statements that are used for something else. */
  private readonly used = new Set<Node>();

  constructor(
    private readonly resolveImport: ImportResolver,
    private readonly enums: ConstEnums,
    private readonly edits: MagicString,
  ) {}

  edit(root: SourceFile): void {
    walk(root, (node) => isImportDeclaration(node) || this.replaceUse(node));
    for (const statement of root.statements) {
      if (isImportDeclaration(statement)) this.editImport(statement);
      else if (isExportDeclaration(statement)) this.editReexport(statement);
    }
    // An import can be used above its statement, so the definitions come first.
    const first = root.statements.find((statement) => !isDirective(statement));
    this.edits.prependLeft(first?.getStart() ?? 0, this.definitions.join(''));
  }

  /** Returns the name of the variable that holds the enum. Undefined if the value is not an enum. */
  private define(key: string): string | undefined {
    const members = this.enums.get(key);
    if (members && !this.variables.has(key)) {
      const variable = `__zeroarg_enum${this.variables.size}`;
      this.variables.set(key, variable);
      this.definitions.push(`const ${variable} = ${printEnum(members)};`);
    }
    return this.variables.get(key);
  }

  private replaceUse(node: Node): void {
    const declaration = isIdentifier(node) && findDeclaration(node);
    if (!declaration || !isIdentifier(node)) return;
    const nested = findEnumCandidates(node).find(
      (candidate) => candidate.node !== node && this.enums.has(toValueKey(candidate)),
    );
    const variable = nested && this.define(toValueKey(nested));
    if (nested && variable) {
      this.edits.overwrite(nested.node.getStart(), nested.node.end, variable);
      this.replaced.add(declaration);
    } else if (isVariable(node) || isExportSpecifier(node.parent)) this.used.add(declaration);
  }

  /** Whether the statement must keep this name. A name that is itself an enum becomes a constant. */
  private keepsBinding(declaration: Node, local: string): boolean {
    const value = readImportBinding(declaration);
    const variable = value && this.define(toValueKey(value));
    if (variable) this.definitions.push(`const ${local} = ${variable};`);
    return !variable && (this.used.has(declaration) || !this.replaced.has(declaration));
  }

  private editImport(statement: ImportDeclaration): void {
    const { importClause: clause, moduleSpecifier: from } = statement;
    if (!clause) return;
    const { name, namedBindings: bindings } = clause;
    const named = bindings && isNamedImports(bindings) ? [...bindings.elements] : [];
    const namespace = bindings && !isNamedImports(bindings) ? bindings : undefined;
    const keptNamed = named.filter((each) => this.keepsBinding(each, each.name.text));
    const dropsDefault = !!name && !this.keepsBinding(clause, name.text);
    const dropsNamespace = !!namespace && !this.keepsBinding(namespace, namespace.name.text);
    if (keptNamed.length === named.length && !dropsDefault && !dropsNamespace) return;
    const parts = [
      !dropsDefault && name?.text,
      !dropsNamespace && namespace?.getText(),
      keptNamed.length > 0 && `{ ${keptNamed.map((each) => each.getText()).join(', ')} }`,
    ].filter(Boolean);
    const code = parts.length
      ? `import ${parts.join(', ')} from ${from.getText()};`
      : this.printBareImport(from);
    this.edits.overwrite(statement.getStart(), statement.end, code);
  }

  private editReexport(statement: ExportDeclaration): void {
    const { exportClause: clause, moduleSpecifier: from } = statement;
    if (!clause || !isNamedExports(clause) || !from || !isStringLiteral(from)) return;
    const kept: string[] = [];
    const local: string[] = [];
    for (const element of clause.elements) {
      const { name, propertyName = name } = element;
      const variable = this.define(toValueKey({ specifier: from.text, path: [propertyName.text] }));
      if (variable) local.push(`${variable} as ${name.getText()}`);
      else kept.push(element.getText());
    }
    if (!local.length) return;
    const rest = kept.length
      ? `export { ${kept.join(', ')} } from ${from.getText()};`
      : this.printBareImport(from);
    this.edits.overwrite(
      statement.getStart(),
      statement.end,
      `export { ${local.join(', ')} };${rest}`,
    );
  }

  /** The module is still loaded for its side effects, unless it has only types. */
  private printBareImport(from: Node): string {
    const file = isStringLiteral(from) && this.resolveImport(from.text);
    return file && !isDeclarationFile(file) ? `import ${from.getText()};` : 'export {};';
  }
}

/** @param file Its extension says which language the code is in */
export function defineConstEnums(
  engine: Engine,
  { file, code }: { file: string; code: MappedCode },
  enums: ConstEnums,
  resolveImport: ImportResolver,
): MappedCode {
  return editCode(engine, file, code, (root, edits) =>
    new EnumDefiner(resolveImport, enums, edits).edit(root),
  );
}
