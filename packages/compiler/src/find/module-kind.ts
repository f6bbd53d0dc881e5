import {
  isCallExpression,
  isIdentifier,
  isImportDeclaration,
  isPropertyAccessExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { containsNode } from '../syntax/nodes.js';
import { type CheckedFile, isRequireOfZeroarg } from './calls.js';
import { findLocalDeclaration } from './local-declaration.js';

/** `require(…)`, `import a = require(…)`, `module.exports` or `module.require`. */
function isCommonJsSyntax(node: Node, file: CheckedFile): boolean {
  const isFree = (name: Node, text: string): boolean =>
    isIdentifier(name) && name.text === text && !findLocalDeclaration(name, file);
  // A wrapper such as UMD's passes Node's `require` in as a parameter.
  if (isCallExpression(node)) return isRequireOfZeroarg(node) || isFree(node.expression, 'require');
  if (isPropertyAccessExpression(node))
    return ['exports', 'require'].includes(node.name.text) && isFree(node.expression, 'module');
  return node.kind === SyntaxKind.ExternalModuleReference;
}

/**
 * Whether code that we add to a file must use `require`. An `import` would make it an ES module.
 */
export function loadsByRequire(file: CheckedFile): boolean {
  const { sourceFile } = file;
  const importsValues = sourceFile.statements.some(
    (statement) =>
      isImportDeclaration(statement) &&
      statement.importClause?.phaseModifier !== SyntaxKind.TypeKeyword,
  );
  if (importsValues) return false;
  return (
    /\.c[jt]s$/.test(sourceFile.fileName) ||
    containsNode(sourceFile, (node) => isCommonJsSyntax(node, file))
  );
}
