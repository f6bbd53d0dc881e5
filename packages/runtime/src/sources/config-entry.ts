/** An entry of `configFiles`, such as `package.json#tool`. */
export function splitEntry(entry: string): { file: string; key?: string } {
  const [, file = entry, key] = /^(.+?)#(.+)$/.exec(entry) ?? [];
  return { file, key };
}
