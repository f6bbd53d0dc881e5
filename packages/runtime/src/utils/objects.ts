/**
 * Sets an own property, even for a key such as `__proto__`. An `undefined` value is skipped, unless
 * it must hide an inherited member such as `toString`.
 */
export function setOwn(object: object, key: string, value: unknown): void {
  if (value !== undefined || key in object) {
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

export function isPlainObject(data: unknown): data is Record<string, unknown> {
  if (typeof data !== 'object' || !data) return false;
  const prototype: unknown = Object.getPrototypeOf(data);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `Object.entries`, which ES5 engines lack. */
export function objectEntries<T>(object: Readonly<Record<string, T>>): [string, T][] {
  // Each key is the object's own, so it has a value.
  return Object.keys(object).map((key) => [key, object[key] as T]);
}

/** `Object.values`, which ES5 engines lack. */
export function objectValues<T>(object: Readonly<Record<string, T>>): T[] {
  return objectEntries(object).map(([, value]) => value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof Object(value).then === 'function';
}

/** Calls `compute`, and returns `undefined` if it throws. */
export function tryOrUndefined<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}
