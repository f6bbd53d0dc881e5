// After a failure, the runtime ends the process unless the author's code is waiting for the exit code.
// It cannot see that nothing follows a final `await zeroarg(…)`, so the compiler tells it.
import {
  isAwaitExpression,
  isBlock,
  isExportDeclaration,
  isExpressionStatement,
  isFunctionDeclaration,
  isIfStatement,
  isImportDeclaration,
  isInterfaceDeclaration,
  isSourceFile,
  isTypeAliasDeclaration,
  isBinaryExpression,
  isParenthesizedExpression,
  type Node,
} from 'typescript/ast';

/** These may follow the call, since they run no code at that point. */
const DECLARATION_TESTS = [
  isFunctionDeclaration,
  isInterfaceDeclaration,
  isTypeAliasDeclaration,
  isImportDeclaration,
  isExportDeclaration,
];

function runsCode(statement: Node): boolean {
  return !DECLARATION_TESTS.some((isDeclaration) => isDeclaration(statement));
}

/** True if the file ends when this node does. A node inside a function, a loop or a `try` never counts. */
function isLastInFile(node: Node): boolean {
  const { parent } = node;
  if (isSourceFile(parent) || isBlock(parent)) {
    const isLast = !parent.statements.some((each) => each.pos >= node.end && runsCode(each));
    return isLast && (isSourceFile(parent) || isLastInFile(parent));
  }
  const endsParent =
    isExpressionStatement(parent) ||
    isParenthesizedExpression(parent) ||
    (isIfStatement(parent) && parent.expression !== node) ||
    // As in `process.exitCode = await zeroarg(…)`.
    (isBinaryExpression(parent) && parent.right === node);
  return endsParent && isLastInFile(parent);
}

export function isAwaitedLast(call: Node): boolean {
  return isAwaitExpression(call.parent) && isLastInFile(call.parent);
}
