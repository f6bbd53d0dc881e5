/** Sets an own property, so that `__proto__` is only a key and `toString` is not inherited. */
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

/** Old engines have neither `Object.entries` nor `Object.values`. */
export function entriesOf<T>(object: Readonly<Record<string, T>>): [string, T][] {
  // Each key is the object's own, so it has a value.
  return Object.keys(object).map((key) => [key, object[key] as T]);
}

export function valuesOf<T>(object: Readonly<Record<string, T>>): T[] {
  return entriesOf(object).map(([, value]) => value);
}
