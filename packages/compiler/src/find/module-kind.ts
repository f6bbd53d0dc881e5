import {
  isCallExpression,
  isImportDeclaration,
  isPropertyAccessExpression,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { containsNode, getLastName } from '../syntax/nodes.js';

/** `require(…)`, `import a = require(…)` or `module.exports`. */
function isCommonJsSyntax(node: Node): boolean {
  if (isCallExpression(node)) return getLastName(node.expression) === 'require';
  if (isPropertyAccessExpression(node))
    return node.name.text === 'exports' && getLastName(node.expression) === 'module';
  return node.kind === SyntaxKind.ExternalModuleReference;
}

/**
 * Whether code that we add to a file must use `require`. An `import` would make it an ES module.
 */
export function loadsByRequire(file: SourceFile): boolean {
  const importsValues = file.statements.some(
    (statement) =>
      isImportDeclaration(statement) &&
      statement.importClause?.phaseModifier !== SyntaxKind.TypeKeyword,
  );
  if (importsValues) return false;
  return /\.c[jt]s$/.test(file.fileName) || containsNode(file, isCommonJsSyntax);
}
