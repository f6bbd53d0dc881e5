// Helpers for TypeScript's syntax tree. Nothing here needs a type checker.
import {
  type ArrowFunction,
  type CallExpression,
  type FunctionExpression,
  isArrowFunction,
  isAsExpression,
  isBinaryExpression,
  isBlock,
  isCallExpression,
  isComputedPropertyName,
  isElementAccessExpression,
  isFunctionExpression,
  isFunctionLike,
  isIdentifier,
  isNonNullExpression,
  isNumericLiteral,
  isParameterDeclaration,
  isParenthesizedExpression,
  isPropertyAccessExpression,
  isReturnStatement,
  isSatisfiesExpression,
  isStringLiteral,
  isTypeAssertion,
  isTypeNode,
  type Node,
  type ParameterDeclaration,
  SyntaxKind,
} from 'typescript/ast';

export function getChildren(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/**
 * Visits a tree in source order. If `visit` returns true, the node's children are skipped.
 * The walk keeps its own stack, because generated code can be deep enough to overflow the call
 * stack.
 */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === true) continue;
    for (const child of getChildren(node).toReversed()) stack.push(child);
  }
}

/** True if the root or any node inside it passes the test. */
export function containsNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => (found ||= test(node)));
  return found;
}

/** The nodes that start where this node starts, outermost first: `a.b()`, `a.b` and `a`. */
export function getLeadingNodes(node: Node): Node[] {
  const nodes: Node[] = [];
  const start = node.getStart();
  for (let next: Node | undefined = node; next?.getStart() === start; next = getChildren(next)[0])
    nodes.push(next);
  return nodes;
}

/** The name `a.b.c` as text. Undefined for any other expression, such as `a().b` or `a?.b`. */
export function getDottedName(node: Node): string | undefined {
  if (isIdentifier(node)) return node.text;
  if (!isPropertyAccessExpression(node) || node.questionDotToken) return undefined;
  const owner = getDottedName(node.expression);
  return owner && `${owner}.${node.name.text}`;
}

/** The name that an expression ends with: `merge` for both `merge` and `lodash().merge`. */
export function getLastName(node: Node): string | undefined {
  if (isPropertyAccessExpression(node)) return node.name.text;
  return isIdentifier(node) ? node.text : undefined;
}

export function isRequireCall(node: Node): node is CallExpression {
  return (
    isCallExpression(node) && isIdentifier(node.expression) && node.expression.text === 'require'
  );
}

/** Includes compound assignments, such as `a += 1` and `a ??= b`. */
export function isAssignment(node: Node): node is Node & { left: Node; right: Node } {
  return (
    isBinaryExpression(node) &&
    node.operatorToken.kind >= SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= SyntaxKind.LastAssignment
  );
}

/** Syntax that does not change the value inside it: `(x)`, `x as T`, `x satisfies T`, `x!`. */
export function isOuterExpression(node: Node): node is Node & { expression: Node } {
  return (
    isParenthesizedExpression(node) ||
    isAsExpression(node) ||
    isTypeAssertion(node) ||
    isSatisfiesExpression(node) ||
    isNonNullExpression(node)
  );
}

export function unwrap(node: Node): Node {
  return isOuterExpression(node) ? unwrap(node.expression) : node;
}

/** The key of a property if it is a name or a literal. Undefined for a key such as `[name]`. */
export function getKeyText(name: Node | undefined): string | undefined {
  if (name && isComputedPropertyName(name))
    return isIdentifier(name.expression) ? undefined : getKeyText(name.expression);
  return name && (isIdentifier(name) || isStringLiteral(name) || isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** Splits `a.b` or `a['b']`. The key is undefined if it is computed, as in `a[b]`. */
export function asMemberAccess(node: Node): { object: Node; key: string | undefined } | undefined {
  if (isPropertyAccessExpression(node)) return { object: node.expression, key: node.name.text };
  if (!isElementAccessExpression(node)) return undefined;
  const { expression, argumentExpression: key } = node;
  return { object: expression, key: isIdentifier(key) ? undefined : getKeyText(key) };
}

/** A function's parameters, without TypeScript's `this` parameter. */
export function getParameters(fn: Node | undefined): ParameterDeclaration[] {
  return fn && isFunctionLike(fn)
    ? getChildren(fn)
        .filter(isParameterDeclaration)
        .filter(({ name }) => getKeyText(name) !== 'this')
    : [];
}

export function isInlineFunction(node: Node): node is ArrowFunction | FunctionExpression {
  return isArrowFunction(node) || isFunctionExpression(node);
}

/** The `x` in `() => x` or `() => { return x; }`. */
export function getThunkResult(thunk: Node): Node | undefined {
  const inner = unwrap(thunk);
  if (!isInlineFunction(inner) || !inner.body) return undefined;
  const result = isBlock(inner.body)
    ? inner.body.statements.find(isReturnStatement)?.expression
    : inner.body;
  return result && unwrap(result);
}

/** Reads a child that many kinds of node have. TypeScript's types have no supertype for them. */
export function getChild(
  node: Node | undefined,
  part: 'type' | 'initializer' | 'name' | 'body',
): Node | undefined {
  return node && Reflect.get(node, part);
}

export function hasTypeSyntax(root: Node): boolean {
  // A class's `extends` clause counts as a type node, but it stays when types are stripped.
  return containsNode(
    root,
    (node) => isTypeNode(node) && node.parent.kind !== SyntaxKind.HeritageClause,
  );
}

/** A node's `ModifierFlags`. TypeScript's types have no supertype for nodes with modifiers. */
export function getModifierFlags(node: Node | undefined): number {
  return Number(node && Reflect.get(node, 'modifierFlags')) || 0;
}
