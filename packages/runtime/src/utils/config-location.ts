/** Splits an entry of the `configFiles` setting: `package.json#tool` is the key `tool` in that file. */
export function parseConfigLocation(entry: string): { file: string; key?: string } {
  const [, file = entry, key] = /^(.+?)#(.+)$/.exec(entry) ?? [];
  return { file, key };
}
