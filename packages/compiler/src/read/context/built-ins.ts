// Tells the platform's own types and functions from others that have the same name, such as the
// `Map` of Immutable.js or a local variable called `Object`.
import { isCallExpression, type Node } from 'typescript/ast';
import { type Symbol, SymbolFlags } from 'typescript/sync';
import { isStandardLibrary } from '../../engine/paths.js';
import { isStub } from '../../engine/stubs.js';
import { asMemberAccess, getDottedName } from '../../syntax/nodes.js';
import type { Reader } from './reader.js';

/** The packages that declare a runtime's API, and the ports of Node's classes to the browser. */
const PLATFORM_PACKAGES = [
  '@types/(node|web|deno|readable-stream|whatwg-url)',
  '@typescript/lib-[\\w-]+',
  'bun-types',
  'buffer',
  'safe-buffer',
];
const PLATFORM_FILE = new RegExp(
  `/node_modules/(${PLATFORM_PACKAGES.join('|')})/(?!(.*/)?node_modules/)`,
);

export function isPlatformFile(path: string): boolean {
  return isStandardLibrary(path) || isStub(path) || PLATFORM_FILE.test(path);
}

/** A built-in type is still built in if a dependency or the user adds members to it. */
export function isBuiltIn(symbol: Symbol | undefined): boolean {
  return !!symbol?.declarations.some(({ path }) => isPlatformFile(path));
}

/**
 * True if the expression is a name such as `Object.assign`, and no import or declaration hides the
 * global that it starts with.
 * @param scope Where to look the name up, for an expression that was parsed from a comment
 */
export function isGlobalName(node: Node, reader: Reader, scope = node): boolean {
  const [root] = getDottedName(node)?.split('.') ?? [];
  if (!root) return false;
  const symbol = reader.checker.resolveName(root, SymbolFlags.Value | SymbolFlags.Alias, scope);
  return !symbol?.declarations.length || isBuiltIn(symbol);
}

/** True if the expression is the global with this dotted name. */
export function isGlobal(node: Node, name: string, reader: Reader, scope = node): boolean {
  return getDottedName(node) === name && isGlobalName(node, reader, scope);
}

/**
 * Splits `fn.call`, `fn.apply` or `fn.bind`. Undefined for a method that only has such a name, as
 * in `client.call(request)`.
 */
export function asFunctionMethod(
  node: Node,
  { checker }: Reader,
): { object: Node; key: string } | undefined {
  const { object, key = '' } = asMemberAccess(node) ?? {};
  if (!object || !/^(call|apply|bind)$/.test(key)) return undefined;
  const method = checker.getTypeAtLocation(object).getProperty(key);
  return !method || isBuiltIn(method) ? { object, key } : undefined;
}

/** The `x` in `Object.freeze(x)` or `Object.seal(x)`. Both calls return their argument. */
export function getFrozenArgument(node: Node, reader: Reader, scope = node): Node | undefined {
  if (!isCallExpression(node)) return undefined;
  const calls = (name: string): boolean => isGlobal(node.expression, name, reader, scope);
  return calls('Object.freeze') || calls('Object.seal') ? node.arguments[0] : undefined;
}
