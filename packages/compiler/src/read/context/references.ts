// Finds where a name is used.
import { basename, dirname } from 'node:path';
import {
  isBinaryExpression,
  isExportSpecifier,
  isIdentifier,
  isImportSpecifier,
  isShorthandPropertyAssignment,
  isSourceFile,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import type { Reader } from './reader.js';
import { getKeyText, getChild, walk } from '../../syntax/nodes.js';

/** What an identifier stands for. In `{ a }` that is the variable, and not the property. */
export function getValueSymbol(name: Node, reader: Reader): Symbol | undefined {
  const symbol = isShorthandPropertyAssignment(name.parent)
    ? reader.checker.getShorthandAssignmentValueSymbol(name.parent)
    : reader.checker.getSymbolAtLocation(name);
  return symbol && reader.resolveAlias(symbol);
}

export function isAssignment(node: Node): node is Node & { left: Node; right: Node } {
  return (
    isBinaryExpression(node) &&
    node.operatorToken.kind >= SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= SyntaxKind.LastAssignment
  );
}

/** The function or file that a declaration's name cannot be used outside of. */
function getEnclosingScope(declaration: Node): Node {
  let scope = declaration;
  while (!isSourceFile(scope) && (scope === declaration || !getChild(scope, 'body')))
    scope = scope.parent;
  return scope;
}

/** It names a whole module or its default export, under any name that the importer likes. */
function isModuleBinding({ parent }: Node): boolean {
  return (
    parent.kind === SyntaxKind.ImportClause ||
    (isVariableDeclaration(parent) && !!parent.initializer?.getText().startsWith('require('))
  );
}

function findReferencesIn(
  scope: Node,
  names: Set<string>,
  declaration: Node,
  reader: Reader,
): Node[] {
  const found: Node[] = [];
  const local = new Set<string>();
  walk(scope, (node) => {
    if (!isIdentifier(node)) return;
    const { parent, text } = node;
    const isRenamed =
      (isImportSpecifier(parent) || isExportSpecifier(parent)) &&
      names.has(getKeyText(parent.propertyName) ?? '');
    if (isRenamed) names.add(text);
    if (isModuleBinding(node)) local.add(text);
    if ((names.has(text) || local.has(text)) && parent !== declaration) found.push(node);
  });
  return found.filter((node) =>
    reader.resolveNodes(getValueSymbol(node, reader)?.declarations ?? []).includes(declaration),
  );
}

/** The identifiers, in all of the author's files, that stand for what this declares. */
export function findReferences(declaration: Node, reader: Reader): Node[] {
  const names = new Set([getKeyText(getChild(declaration, 'name')) ?? 'default']);
  const scope = getEnclosingScope(declaration);
  const uses = findReferencesIn(scope, names, declaration, reader);
  if (!isSourceFile(scope) && scope.kind !== SyntaxKind.ModuleDeclaration) return uses;

  const home = declaration.getSourceFile().fileName;
  const stem = basename(home).replace(/\.\w+$/, '');
  const module = `/${stem === 'index' ? basename(dirname(home)) : stem}`;
  const searched = new Set<Node>([scope]);
  // A file that renames it leads to more files.
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const file of reader.findUserFilesContaining([...names, module])) {
      if (!searched.has(file)) uses.push(...findReferencesIn(file, names, declaration, reader));
      searched.add(file);
    }
  }
  return uses;
}
