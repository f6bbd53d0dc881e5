// Small questions about TypeScript's syntax tree.
import {
  type ArrowFunction,
  type FunctionExpression,
  isArrowFunction,
  isAsExpression,
  isBlock,
  isFunctionExpression,
  isNonNullExpression,
  isParenthesizedExpression,
  isReturnStatement,
  isSatisfiesExpression,
  isTypeNode,
  type Node,
  SyntaxKind,
} from 'typescript/ast';

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Visits a tree in source order. It keeps its own stack, since generated code can be very deep. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    visit(node);
    for (const child of childrenOf(node).toReversed()) stack.push(child);
  }
}

export function unwrap(node: Node): Node {
  const wraps =
    isParenthesizedExpression(node) ||
    isAsExpression(node) ||
    isSatisfiesExpression(node) ||
    isNonNullExpression(node);
  return wraps ? unwrap(node.expression) : node;
}

export function isInlineFunction(node: Node): node is ArrowFunction | FunctionExpression {
  return isArrowFunction(node) || isFunctionExpression(node);
}

/** The expression that an inline thunk gives. */
export function resultOf(thunk: Node): Node | undefined {
  const inner = unwrap(thunk);
  if (!isInlineFunction(inner) || !inner.body) return undefined;
  const result = isBlock(inner.body)
    ? inner.body.statements.find(isReturnStatement)?.expression
    : inner.body;
  return result && unwrap(result);
}

/** A part that many kinds of declaration have. The tree's types offer no common supertype. */
export function partOf(
  node: Node | undefined,
  part: 'type' | 'initializer' | 'name',
): Node | undefined {
  return node && Reflect.get(node, part);
}

export function hasTypeSyntax(root: Node): boolean {
  let found = false;
  // A class's `extends` counts as a type node, but stays when types are stripped.
  walk(
    root,
    (node) => void (found ||= isTypeNode(node) && node.parent.kind !== SyntaxKind.HeritageClause),
  );
  return found;
}
