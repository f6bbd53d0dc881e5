// The values that `evaluateLocation` works with, and what Node's functions do to them.
import { posix } from 'node:path';
import { unwrap } from '@zeroarg/compiler';
import {
  isBinaryExpression,
  isStringLiteralLikeNode,
  isTemplateExpression,
  type Node,
} from 'typescript/ast';

/** Marks a part of a path that is known only at run time. */
export const WILDCARD = '*';

export type LocationValue =
  /** In order: `import.meta`, `module`, and this file's own path or URL. */
  | { kind: 'meta' | 'module' | 'file' }
  /** In order: `process.argv`, `process.argv[1]` and `require.main`. */
  | { kind: 'argv' | 'script' | 'main' }
  /** CommonJS's `require`, and the result of calling `createRequire` with this file's location. */
  | { kind: 'require' | 'createdRequire' }
  /** A path relative to this file's folder. */
  | { kind: 'path'; path: string };

export const FOLDER: LocationValue = { kind: 'path', path: '.' };
export const FILE: LocationValue = { kind: 'file' };

/** These return the same location in another form, if it is their only path. */
const CONVERTING_FUNCTIONS = new Set([
  'url.fileURLToPath',
  'url.pathToFileURL',
  'fs.realpath',
  'fs.realpathSync',
  'path.join',
  'path.resolve',
  'path.normalize',
  'path.basename',
  'URL',
  'String',
  'decodeURI',
  'decodeURIComponent',
  'encodeURI',
  'encodeURIComponent',
]);

/**
 * Lists the operands of `a + b + c`. It loops because generated code can have thousands of them.
 */
export function flattenSum(sum: Node): Node[] {
  const terms: Node[] = [];
  let node = sum;
  for (; isBinaryExpression(node) && node.operatorToken.getText() === '+'; node = node.left)
    terms.push(node.right);
  return [node, ...terms.toReversed()];
}

/** The value of a string expression, with `WILDCARD` for each part that is not a literal. */
export function staticText(expression: Node | string): string {
  if (typeof expression === 'string') return expression;
  const node = unwrap(expression);
  if (isStringLiteralLikeNode(node)) return node.text;
  if (isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map(({ literal }) => literal)]
      .map(({ text }) => text)
      .join(WILDCARD);
  const terms = flattenSum(node);
  return terms.length > 1 ? terms.map(staticText).join('') : WILDCARD;
}

export function joinedPath(...parts: string[]): LocationValue {
  return { kind: 'path', path: posix.join(...parts) };
}

/** Evaluates `new URL(relative, base)`. */
export function evaluateRelativeUrl(
  base: LocationValue | undefined,
  relative: string,
): LocationValue | undefined {
  if (/^(\/|\w+:)/.test(relative)) return undefined;
  if (base?.kind === 'file') return joinedPath(relative);
  if (base?.kind !== 'path') return undefined;
  return joinedPath(base.path.endsWith('/') ? base.path : posix.dirname(base.path), relative);
}

/** Evaluates a call of a built-in function whose first argument is a location. */
export function applyBuiltin(
  name: string,
  location: LocationValue,
  otherArguments: Node[],
): LocationValue | undefined {
  if (name === 'module.createRequire')
    return location.kind === 'file' ? { kind: 'createdRequire' } : undefined;
  if (name === 'path.dirname') {
    if (location.kind === 'file') return FOLDER;
    return location.kind === 'path' ? joinedPath(location.path, '..') : undefined;
  }
  if ((name === 'path.join' || name === 'path.resolve') && otherArguments.length) {
    const segments = otherArguments.map(staticText);
    // The file's own name is a segment, which `join(__filename, '..')` removes.
    if (location.kind === 'file') return joinedPath(WILDCARD, ...segments);
    return location.kind === 'path' ? joinedPath(location.path, ...segments) : undefined;
  }
  return CONVERTING_FUNCTIONS.has(name) ? location : undefined;
}
