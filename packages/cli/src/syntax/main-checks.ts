// A main check asks whether a file is the one that Node started, as `require.main === module` does.
// Bundling and our loader can change its result, so it is replaced with the result that Node gives.
import { getChild, getChildren, unwrap } from '@zeroarg/compiler';
import type MagicString from 'magic-string';
import {
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isIdentifier,
  isPropertyAccessExpression,
  isStringLiteralLikeNode,
  isVariableDeclaration,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { evaluateLocation } from './locations.js';
import { findDeclaration } from './scopes.js';

/** Every file with a main check matches this, so the other files do not have to be parsed. */
export const MAY_HAVE_MAIN_CHECK =
  /import\.meta|\.main\b|\bmain\b[^;=}]*\}\s*=|mainModule|module\.(parent|filename)|__filename/;

export interface FileRole {
  isMain: boolean;
  /** True in a bundle, where every file has the entry's `import.meta.url` and `__filename`. */
  sharesLocation: boolean;
}

export interface Comparison {
  left: Node;
  right: Node;
  resultIfEqual: boolean;
}

/** Matches `a === b`, `a != b` and the like, and `a.endsWith(b)`, `startsWith` and `includes`. */
export function asComparison(node: Node): Comparison | undefined {
  if (isBinaryExpression(node)) {
    const operator = node.operatorToken.getText();
    if (!/^[!=]==?$/.test(operator)) return undefined;
    return { left: node.left, right: node.right, resultIfEqual: operator[0] === '=' };
  }
  if (!isCallExpression(node) || !isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: left, name } = node.expression;
  const [right] = node.arguments;
  const isStringTest = /^(endsWith|startsWith|includes)$/.test(name.text);
  return isStringTest && right ? { left, right, resultIfEqual: true } : undefined;
}

function isPropertyOf(node: Node, owner: 'meta' | 'module', name: string): boolean {
  return (
    isPropertyAccessExpression(node) &&
    node.name.text === name &&
    evaluateLocation(node.expression)?.kind === owner
  );
}

function evaluateComparison(
  { left, right, resultIfEqual }: Comparison,
  { isMain, sharesLocation }: FileRole,
): boolean | undefined {
  const kinds = [evaluateLocation(left)?.kind, evaluateLocation(right)?.kind];
  if (!kinds.includes('module') && !kinds.includes('file')) return undefined;
  // A comparison with `process.argv[1]` goes wrong only in a bundled file that is not the entry.
  const needsRewrite =
    kinds.includes('main') || (kinds.includes('script') && sharesLocation && !isMain);
  return needsRewrite ? isMain === resultIfEqual : undefined;
}

/** Ends the search in a cycle of variables. */
const MAX_ORIGIN_DEPTH = 6;

/** The kinds of location that a value is computed from, by any function. */
function listOrigins(expression: Node | undefined, depth = 0): string[] {
  if (!expression || depth > MAX_ORIGIN_DEPTH) return [];
  const node = unwrap(expression);
  const kind = evaluateLocation(node)?.kind;
  if (kind) return [kind];
  let sources: (Node | undefined)[] = [];
  if (isIdentifier(node)) sources = [getChild(findDeclaration(node), 'initializer')];
  else if (isCallExpression(node)) sources = [...node.arguments];
  else if (isAwaitExpression(node)) sources = [node.expression];
  return sources.flatMap((source) => listOrigins(source, depth + 1));
}

/**
 * True for `f(import.meta.url) === process.argv[1]`. If `f` cannot be evaluated, this may or may not
 * be a main check, so it is not replaced.
 */
export function mayBeMainCheck(node: Node): boolean {
  const comparison = asComparison(node);
  if (!comparison) return false;
  const [left, right] = [listOrigins(comparison.left), listOrigins(comparison.right)];
  const hasFile = (kinds: string[]): boolean => kinds.includes('file') || kinds.includes('meta');
  const hasScript = (kinds: string[]): boolean =>
    kinds.includes('script') || kinds.includes('main');
  return (hasFile(left) && hasScript(right)) || (hasScript(left) && hasFile(right));
}

function bindsMain(element: Node): boolean {
  const key = isBindingElement(element) ? (element.propertyName ?? element.name) : undefined;
  return !!key && (isIdentifier(key) || isStringLiteralLikeNode(key)) && key.text === 'main';
}

function findReplacement(node: Node, role: FileRole): string | undefined {
  const { isMain } = role;
  const { parent } = node;
  if (isPropertyOf(node, 'meta', 'main')) return String(isMain);
  // `module.parent` is null in the entry and an object elsewhere. The replacement is not `({})`,
  // because a parenthesis would continue a previous line that has no semicolon.
  if (isPropertyOf(node, 'module', 'parent') && !isPropertyAccessExpression(parent))
    return isMain ? 'null' : 'globalThis.Object()';
  const comparison = asComparison(node);
  if (comparison) return evaluateComparison(comparison, role)?.toString();
  const destructuresMain =
    node.kind === SyntaxKind.MetaProperty &&
    isVariableDeclaration(parent) &&
    getChildren(parent.name).some(bindsMain);
  return destructuresMain ? `{ ...import.meta, main: ${isMain} }` : undefined;
}

/** Returns true if the node was a main check and has been replaced. */
export function rewriteMainCheck(node: Node, role: FileRole, edits: MagicString): boolean {
  const replacement = findReplacement(node, role);
  if (replacement) edits.overwrite(node.getStart(), node.end, replacement);
  return !!replacement;
}
