/** Makes a value when it is first asked for, and keeps it unless it is `undefined`. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
