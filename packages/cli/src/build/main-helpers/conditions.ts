// Works out which code in a function runs only after a main check has succeeded.
import { getChildren, getChild, unwrap } from '@zeroarg/compiler';
import {
  isBinaryExpression,
  isBlock,
  isConditionalExpression,
  isIdentifier,
  isIfStatement,
  isPrefixUnaryExpression,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { findDeclaration } from '../../syntax/scopes.js';

/** Maps each main check to the result that it has in the entry: true for `===`, false for `!==`. */
export type MainChecks = Map<Node, boolean>;

/** Whether `condition` can have this result only in the entry. */
export function impliesMain(condition: Node, result: boolean, checks: MainChecks): boolean {
  const node = unwrap(condition);
  if (checks.has(node)) return checks.get(node) === result;
  if (node.kind === SyntaxKind.FalseKeyword) return result;
  if (isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
    return impliesMain(node.operand, !result, checks);
  if (isIdentifier(node)) {
    const declaration = findDeclaration(node);
    // Only an earlier declaration is followed, so that a cycle of variables cannot loop.
    const isEarlier =
      !!declaration && isVariableDeclaration(declaration) && declaration.end <= node.pos;
    const value = isEarlier && getChild(declaration, 'initializer');
    return !!value && impliesMain(value, result, checks);
  }
  if (!isBinaryExpression(node)) return false;
  const operator = node.operatorToken.getText();
  if (!['&&', '||', '??'].includes(operator)) return false;
  const sides = [node.left, node.right].map((side) => impliesMain(side, result, checks));
  // If `a && b` is true or `a || b` is false, then both sides have that result.
  const bothHaveResult = operator === (result ? '&&' : '||');
  return bothHaveResult ? sides.some(Boolean) : sides.every(Boolean);
}

function alwaysExits(statement: Node | undefined): boolean {
  if (statement && isBlock(statement)) return alwaysExits([...statement.statements].at(-1));
  return (
    statement?.kind === SyntaxKind.ReturnStatement || statement?.kind === SyntaxKind.ThrowStatement
  );
}

function isGuardedByParent(node: Node, checks: MainChecks): boolean {
  const { parent } = node;
  if (isIfStatement(parent) && node !== parent.expression)
    return impliesMain(parent.expression, node === parent.thenStatement, checks);
  if (isConditionalExpression(parent) && node !== parent.condition)
    return impliesMain(parent.condition, node === parent.whenTrue, checks);
  if (isBinaryExpression(parent) && node === parent.right) {
    const operator = parent.operatorToken.getText();
    return ['&&', '||'].includes(operator) && impliesMain(parent.left, operator === '&&', checks);
  }
  // An earlier `if (!isMain) return;` guards the rest of its block.
  const isEarlyExit = (statement: Node): boolean =>
    statement.end <= node.pos &&
    isIfStatement(statement) &&
    alwaysExits(statement.thenStatement) &&
    impliesMain(statement.expression, false, checks);
  return isBlock(parent) && getChildren(parent).some(isEarlyExit);
}

/** Whether a node inside the function `fn` is evaluated only in the entry. */
export function runsOnlyIfMain(node: Node, fn: Node, checks: MainChecks): boolean {
  for (let inner = node; inner !== fn; inner = inner.parent)
    if (isGuardedByParent(inner, checks)) return true;
  return false;
}
