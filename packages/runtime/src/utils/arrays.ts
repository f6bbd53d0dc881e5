// Array helpers for the code that must also run in ES5 engines, which lack `flat`, `at` and `Set`.

export function flatten<T>(lists: readonly (readonly T[])[]): T[] {
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

export function unique<T>(list: readonly T[]): T[] {
  return list.filter((item, index) => list.indexOf(item) === index);
}

export function last<T>(list: readonly T[]): T | undefined {
  return list[list.length - 1];
}
