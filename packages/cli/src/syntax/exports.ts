// Finds the code behind a module's export, in ES modules and in CommonJS.
import { getChildren, getChild, walk } from '@zeroarg/compiler';
import {
  type ExportDeclaration,
  isBinaryExpression,
  isCallExpression,
  isExportAssignment,
  isExportDeclaration,
  isIdentifier,
  isNamedExports,
  isPropertyAccessExpression,
  isReturnStatement,
  isStringLiteralLikeNode,
  isVariableStatement,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { isGlobal } from './scopes.js';

/** A value and the properties to read from it: `a.b.c` is `a` with the keys `b` and `c`. */
export interface ValuePath {
  node: Node | undefined;
  keys: string[];
}

export function nameText(name: Node | undefined): string {
  return name && (isIdentifier(name) || isStringLiteralLikeNode(name)) ? name.text : '';
}

function fromExportDeclaration(
  { exportClause, moduleSpecifier }: ExportDeclaration,
  [name, ...rest]: string[],
): ValuePath[] {
  if (!exportClause) return [];
  if (!isNamedExports(exportClause))
    return exportClause.name.text === name ? [{ node: moduleSpecifier, keys: rest }] : [];
  return [...exportClause.elements]
    .filter((element) => element.name.text === name)
    .map((element) => {
      const local = element.propertyName ?? element.name;
      return moduleSpecifier
        ? { node: moduleSpecifier, keys: [local.text, ...rest] }
        : { node: local, keys: rest };
    });
}

function fromStatement(statement: Node, keys: string[]): ValuePath[] {
  const [name, ...rest] = keys;
  if (isExportDeclaration(statement)) return fromExportDeclaration(statement, keys);
  if (isExportAssignment(statement)) {
    if (name === 'default') return [{ node: statement.expression, keys: rest }];
    return statement.isExportEquals ? [{ node: statement.expression, keys }] : [];
  }
  const modifiers = new Set(getChildren(statement).map(({ kind }) => kind));
  if (!modifiers.has(SyntaxKind.ExportKeyword)) return [];
  if (modifiers.has(SyntaxKind.DefaultKeyword))
    return name === 'default' ? [{ node: statement, keys: rest }] : [];
  const declarations: Node[] = isVariableStatement(statement)
    ? [...statement.declarationList.declarations]
    : [statement];
  return declarations
    .filter((declaration) => nameText(getChild(declaration, 'name')) === name)
    .map((node) => ({ node, keys: rest }));
}

function isModuleExports(node: Node): boolean {
  return (
    isPropertyAccessExpression(node) &&
    node.name.text === 'exports' &&
    isGlobal(node.expression, 'module')
  );
}

function isExportsObject(node: Node | undefined): boolean {
  return !!node && (isGlobal(node, 'exports') || isModuleExports(node));
}

function fromCommonJs(node: Node, keys: string[]): ValuePath[] {
  const [name, ...rest] = keys;
  if (isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken) {
    const { left, right } = node;
    if (isModuleExports(left)) {
      const asDefault = name === 'default' ? [{ node: right, keys: rest }] : [];
      return [{ node: right, keys }, ...asDefault];
    }
    const isWanted =
      isPropertyAccessExpression(left) &&
      left.name.text === name &&
      isExportsObject(left.expression);
    return isWanted ? [{ node: right, keys: rest }] : [];
  }
  if (!isCallExpression(node)) return [];
  const [first, second, descriptor] = node.arguments;
  // tsc compiles `export *` to `__exportStar(require('a'), exports)`.
  if (isExportsObject(second)) return [{ node: first, keys }];
  if (!isExportsObject(first) || nameText(second) !== name || !descriptor) return [];
  // tsc compiles a named re-export to `Object.defineProperty(exports, 'a', descriptor)`, with a
  // getter that returns the value.
  const returned: ValuePath[] = [];
  walk(descriptor, (inner) => {
    if (isReturnStatement(inner)) returned.push({ node: inner.expression, keys: rest });
  });
  return returned;
}

/**
 * Lists the places that may provide an export, in the order in which to try them.
 * @param keys The export's name, and then any properties of it. Empty for `module.exports` itself.
 */
export function findExports(root: SourceFile, keys: string[]): ValuePath[] {
  const statements = [...root.statements];
  const named = statements.flatMap((statement) => fromStatement(statement, keys));
  if (named.length) return named;

  const candidates: ValuePath[] = [];
  for (const statement of statements)
    if (isExportDeclaration(statement) && !statement.exportClause)
      candidates.push({ node: statement.moduleSpecifier, keys });
  // The last assignment wins, so it is tried first.
  walk(root, (node) => void candidates.unshift(...fromCommonJs(node, keys)));
  return candidates;
}
