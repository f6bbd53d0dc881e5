// Small questions about TypeScript's syntax tree.
import {
  type ArrowFunction,
  type FunctionExpression,
  isArrowFunction,
  isAsExpression,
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
 * Visits a tree in source order, but not inside a node for which `visit` gives true. It keeps its own
 * stack, since generated code can be very deep.
 */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === true) continue;
    for (const child of getChildren(node).toReversed()) stack.push(child);
  }
}

/** Syntax that has the value of the expression inside it. */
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

/** The key of a property, where it is written out. */
export function getKeyText(name: Node | undefined): string | undefined {
  if (name && isComputedPropertyName(name))
    return isIdentifier(name.expression) ? undefined : getKeyText(name.expression);
  return name && (isIdentifier(name) || isStringLiteral(name) || isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** `a.b` or `a['b']`. A key that is computed is absent. */
export function asMemberAccess(node: Node): { object: Node; key: string | undefined } | undefined {
  if (isPropertyAccessExpression(node)) return { object: node.expression, key: node.name.text };
  if (!isElementAccessExpression(node)) return undefined;
  const { expression, argumentExpression: key } = node;
  return { object: expression, key: isIdentifier(key) ? undefined : getKeyText(key) };
}

/** The argument of `Object.freeze(…)` or `Object.seal(…)`, which they give back. */
export function getFrozenArgument(node: Node): Node | undefined {
  return isCallExpression(node) && /^Object\.(freeze|seal)$/.test(node.expression.getText())
    ? node.arguments[0]
    : undefined;
}

/** The parameters of a function that take arguments. */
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

/** The expression that an inline thunk gives. */
export function getThunkResult(thunk: Node): Node | undefined {
  const inner = unwrap(thunk);
  if (!isInlineFunction(inner) || !inner.body) return undefined;
  const result = isBlock(inner.body)
    ? inner.body.statements.find(isReturnStatement)?.expression
    : inner.body;
  return result && unwrap(result);
}

/** A part that many kinds of declaration have. The tree's types offer no common supertype. */
export function getChild(
  node: Node | undefined,
  part: 'type' | 'initializer' | 'name' | 'body',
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

/** A declaration's `ModifierFlags`. The tree's types offer no common supertype. */
export function getModifierFlags(node: Node | undefined): number {
  return Number(node && Reflect.get(node, 'modifierFlags')) || 0;
}
