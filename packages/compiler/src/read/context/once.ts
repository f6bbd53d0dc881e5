/** Calls `make` on first use and caches its result. A result of `undefined` is not cached. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
