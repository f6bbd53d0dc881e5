// Describes how an expression can share an object with a constant, for mutations.ts.
import type { Initializer } from '../../signature/signature.js';

/** A property name or an index. `undefined` is a computed key, which may be any key. */
export type Key = string | undefined;

/** A function is treated as an object that holds its return value under this key. */
export const RETURN_VALUE = '()';

/**
 * Says that an expression gives access to an object or array inside the constant. For example:
 *
 *     const config = { db: { port: 1 } };
 *     const box = { inner: config.db };
 *
 * The alias for `box` has the `path` ['db'] and the `route` ['inner'].
 */
export interface ValueAlias {
  /** The keys that lead from the constant to the shared value. */
  path: string[];
  /** The keys that lead from the expression to the shared value. Empty if they are the same. */
  route: Key[];
  value: Initializer;
}

/** The aliases of `x[key]`. Scalars are copied when read, so only objects and arrays are shared. */
export function readKey(alias: ValueAlias, key: Key): ValueAlias[] {
  const { path, route, value } = alias;
  const mayMatch = (other: Key): boolean =>
    key === undefined || other === undefined || key === other;
  if (route.length) return mayMatch(route[0]) ? [{ ...alias, route: route.slice(1) }] : [];
  const members = value.kind === 'object' ? [...value.members] : [];
  const items = value.kind === 'list' ? Object.entries(value.items) : [];
  return [...members, ...items]
    .filter(([name, { kind }]) => mayMatch(name) && (kind === 'object' || kind === 'list'))
    .map(([name, child]) => ({ path: [...path, name], route, value: child }));
}

/** The aliases of an item of `x`, at any index or key. */
export function readAnyKey(alias: ValueAlias): ValueAlias[] {
  return readKey(alias, undefined);
}

/** The alias of `{ [key]: x }`. */
export function storeUnder(key: Key, alias: ValueAlias): ValueAlias {
  return { ...alias, route: [key, ...alias.route] };
}

/** The aliases of `{ ...x }`. The copy is shallow, so it shares the values inside `x`. */
export function copyObject(alias: ValueAlias): ValueAlias[] {
  if (alias.route.length) return [alias];
  return readAnyKey(alias).map((child) => storeUnder(child.path.at(-1), child));
}

/** The aliases of `[...x]` or `Object.values(x)`. */
export function copyToArray(alias: ValueAlias): ValueAlias[] {
  return readAnyKey(alias).map((child) => storeUnder(undefined, child));
}

/** For each built-in function, the aliases of its result, given the alias of an argument. */
export const BUILT_IN_RESULTS = new Map<string, (alias: ValueAlias) => ValueAlias[]>([
  ['Object.assign', copyObject],
  ['Object.values', copyToArray],
  ['Object.entries', (alias) => copyToArray(alias).map((item) => storeUnder(undefined, item))],
  ['Array.from', copyToArray],
]);
