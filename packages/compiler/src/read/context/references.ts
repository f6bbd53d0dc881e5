// Finds the references to a declaration, as an editor's "find all references" does. It follows
// renaming across files, so `opts` is found as a reference to `defaults` here:
//
//   import { defaults as opts } from './config.js';
import { basename, dirname } from 'node:path';
import {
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
import { getChild, getKeyText, getLeadingNodes, isRequireCall, walk } from '../../syntax/nodes.js';
import type { Reader } from './reader.js';

/** The symbol that an identifier refers to. In `{ a }` that is the variable, not the property. */
export function getValueSymbol(name: Node, reader: Reader): Symbol | undefined {
  const symbol = isShorthandPropertyAssignment(name.parent)
    ? reader.checker.getShorthandAssignmentValueSymbol(name.parent)
    : reader.checker.getSymbolAtLocation(name);
  return symbol && reader.resolveAlias(symbol);
}

/** The nearest function, namespace or file around a declaration. */
function getEnclosingScope(declaration: Node): Node {
  let scope = declaration;
  while (!isSourceFile(scope) && (scope === declaration || !getChild(scope, 'body')))
    scope = scope.parent;
  return scope;
}

/** True for the `a` in `import a from …` or `const a = require(…)`, where any name may be chosen. */
function isModuleBinding({ parent }: Node): boolean {
  if (parent.kind === SyntaxKind.ImportClause) return true;
  const initializer = isVariableDeclaration(parent) && parent.initializer;
  return !!initializer && getLeadingNodes(initializer).some(isRequireCall);
}

/** @param names The names to look for. A name that an import or export renames it to is added */
function findReferencesIn(
  scope: Node,
  names: Set<string>,
  declaration: Node,
  reader: Reader,
): Node[] {
  const found: Node[] = [];
  const moduleBindings = new Set<string>();
  walk(scope, (node) => {
    if (!isIdentifier(node)) return;
    const { parent, text } = node;
    const isRenamed =
      (isImportSpecifier(parent) || isExportSpecifier(parent)) &&
      names.has(getKeyText(parent.propertyName) ?? '');
    if (isRenamed) names.add(text);
    if (isModuleBinding(node)) moduleBindings.add(text);
    if ((names.has(text) || moduleBindings.has(text)) && parent !== declaration) found.push(node);
  });
  return found.filter((node) =>
    reader.getDeclarations(getValueSymbol(node, reader)).includes(declaration),
  );
}

/** The identifiers that refer to a declaration, in all the user's files. */
export function findReferences(declaration: Node, reader: Reader): Node[] {
  const names = new Set([getKeyText(getChild(declaration, 'name')) ?? 'default']);
  const scope = getEnclosingScope(declaration);
  const references = findReferencesIn(scope, names, declaration, reader);
  if (!isSourceFile(scope) && scope.kind !== SyntaxKind.ModuleDeclaration) return references;

  const fileName = declaration.getSourceFile().fileName;
  const stem = basename(fileName).replace(/\.\w+$/, '');
  const specifierEnd = `/${stem === 'index' ? basename(dirname(fileName)) : stem}`;
  const searched = new Set<Node>([scope]);
  // If a file exports the declaration under a new name, files that mention that name are searched
  // too.
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const file of reader.findUserFilesContaining([...names, specifierEnd])) {
      if (!searched.has(file))
        references.push(...findReferencesIn(file, names, declaration, reader));
      searched.add(file);
    }
  }
  return references;
}
