// Collects a JavaScript file's imports and exports, and the evidence for its module format.
import { getChildren, getChild, getKeyText, walk } from '@zeroarg/compiler';
import {
  type ExportDeclaration,
  type ImportDeclaration,
  isBindingElement,
  isCallExpression,
  isExportDeclaration,
  isIdentifier,
  isImportDeclaration,
  isMetaProperty,
  isNamedExports,
  isNamedImports,
  isPropertyAccessExpression,
  isStringLiteralLikeNode,
  isVariableStatement,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { isRequire } from '../../syntax/locations.js';
import { enclosingFunction, isGlobal } from '../../syntax/scopes.js';
import type { LoadKind } from '../../resolve/resolver.js';
import { findEnumCandidates, type ImportedValue } from '../../const-enums/enum-candidates.js';
import { type ContentsType, isContentsType } from '../loader/file-contents.js';

export interface ModuleRequest {
  specifier: string;
  kind: LoadKind;
  names: string[];
  /**
   * True for an `import` or `export from` statement, which loads before the file's own code runs.
   */
  isStatic: boolean;
  /** Set if the file is imported as data, and not as code. */
  contentsType?: ContentsType;
}

const COMMONJS_VARIABLES = new Set(['require', 'module', 'exports', '__dirname', '__filename']);

function boundNames(node: Node | undefined): string[] {
  if (!node || isIdentifier(node)) return node ? [node.text] : [];
  return getChildren(node)
    .filter(isBindingElement)
    .flatMap((each) => boundNames(each.name));
}

/** Reads `type: 'text'` from the attributes of an import statement, or the options of `import()`. */
export function findContentsType(attributes: Node | undefined): ContentsType | undefined {
  let found: ContentsType | undefined;
  if (attributes)
    walk(attributes, (node) => {
      const [name, value] = getChildren(node);
      const type = value && isStringLiteralLikeNode(value) ? value.text : undefined;
      if (getKeyText(name) === 'type' && isContentsType(type)) found = type;
    });
  return found;
}

export class ModuleOutline {
  readonly requests: ModuleRequest[] = [];
  /**
   * Each exported name. For a re-export, the value is the module and the name that it comes from.
   */
  readonly exports = new Map<string, { specifier: string; name: string } | undefined>();
  /** The specifiers of the `export * from` statements. */
  readonly starExports: string[] = [];
  /** The imported values that are used as a `const enum` could be. */
  readonly enumCandidates: ImportedValue[] = [];
  private readonly imports = new Map<string, { specifier: string; name: string }>();
  private readonly used = new Set<string>();
  private readonly tested = new Set<string>();
  private usesModuleExports = false;
  hasModuleSyntax = false;
  hasTopLevelAwait = false;

  /** Whether the file uses this CommonJS variable without testing for it with `typeof`. */
  needs(name: string): boolean {
    return this.used.has(name) && !this.tested.has(name);
  }

  /** Whether the file exports through `exports` or `module.exports`, and has no ES exports. */
  get assignsExports(): boolean {
    const usesExports = this.needs('exports') || (this.needs('module') && this.usesModuleExports);
    return usesExports && !this.exports.size;
  }

  visitNode(node: Node): void {
    for (const { specifier, path } of isIdentifier(node) ? findEnumCandidates(node) : [])
      this.enumCandidates.push({ specifier, path });
    this.usesModuleExports ||=
      isPropertyAccessExpression(node) &&
      node.name.text === 'exports' &&
      isGlobal(node.expression, 'module');
    if (isIdentifier(node) && COMMONJS_VARIABLES.has(node.text) && isGlobal(node, node.text))
      (node.parent.kind === SyntaxKind.TypeOfExpression ? this.tested : this.used).add(node.text);
    else if (isMetaProperty(node)) this.hasModuleSyntax ||= node.name.text === 'meta';
    else if (node.kind === SyntaxKind.AwaitExpression || Reflect.get(node, 'awaitModifier'))
      this.hasTopLevelAwait ||= !enclosingFunction(node);
    else if (isCallExpression(node)) {
      const {
        expression: callee,
        arguments: [first, options],
      } = node;
      const isImport = callee.kind === SyntaxKind.ImportKeyword;
      if (first && isStringLiteralLikeNode(first) && (isImport || isRequire(callee)))
        this.requests.push({
          specifier: first.text,
          kind: isImport ? 'import' : 'require',
          names: [],
          isStatic: false,
          contentsType: findContentsType(options),
        });
    }
  }

  visitStatements({ statements }: SourceFile): void {
    for (const statement of statements)
      if (isImportDeclaration(statement)) this.visitImport(statement);
    for (const statement of statements) {
      const modifiers = new Set(getChildren(statement).map(({ kind }) => kind));
      if (isExportDeclaration(statement)) this.visitExport(statement);
      else if (
        statement.kind === SyntaxKind.ExportAssignment ||
        modifiers.has(SyntaxKind.DefaultKeyword)
      )
        this.exports.set('default', undefined);
      else if (modifiers.has(SyntaxKind.ExportKeyword)) {
        const declared = isVariableStatement(statement)
          ? statement.declarationList.declarations
          : [statement];
        for (const name of declared.flatMap((each) => boundNames(getChild(each, 'name'))))
          this.exports.set(name, undefined);
      }
    }
    this.hasModuleSyntax ||= this.exports.size > 0;
  }

  private addStaticRequest(from: Node, names: string[], attributes: Node | undefined): string {
    const specifier = isStringLiteralLikeNode(from) ? from.text : '';
    const contentsType = findContentsType(attributes);
    this.requests.push({ specifier, kind: 'import', names, isStatic: true, contentsType });
    this.hasModuleSyntax = true;
    return specifier;
  }

  private visitImport({ importClause, moduleSpecifier, attributes }: ImportDeclaration): void {
    const bindings = importClause?.namedBindings;
    const pairs = (bindings && isNamedImports(bindings) ? bindings.elements : []).map(
      ({ name, propertyName = name }) => ({ local: name.text, name: propertyName.text }),
    );
    const specifier = this.addStaticRequest(
      moduleSpecifier,
      pairs.map(({ name }) => name),
      attributes,
    );
    for (const { local, name } of pairs) this.imports.set(local, { specifier, name });
  }

  private visitExport({ exportClause, moduleSpecifier, attributes }: ExportDeclaration): void {
    const pairs = (exportClause && isNamedExports(exportClause) ? exportClause.elements : []).map(
      ({ name, propertyName = name }) => ({ exported: name.text, name: propertyName.text }),
    );
    const specifier =
      moduleSpecifier &&
      this.addStaticRequest(
        moduleSpecifier,
        pairs.map(({ name }) => name),
        attributes,
      );
    this.hasModuleSyntax = true;
    for (const { exported, name } of pairs)
      this.exports.set(exported, specifier ? { specifier, name } : this.imports.get(name));
    if (!exportClause && specifier) this.starExports.push(specifier);
    else if (exportClause && !isNamedExports(exportClause))
      this.exports.set(exportClause.name.text, undefined);
  }
}
