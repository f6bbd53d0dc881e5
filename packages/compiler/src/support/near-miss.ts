// Finds the name to suggest for a misspelt tag, setting or key.

/** An edit adds, drops or changes one letter, or swaps two neighbouring letters. */
function isOneEditApart(a: string, b: string): boolean {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const [left, right] = [a.slice(start), b.slice(start)];
  const isSwap = left[0] === right[1] && left[1] === right[0] && left.slice(2) === right.slice(2);
  return (
    isSwap || left.slice(1) === right.slice(1) || left.slice(1) === right || left === right.slice(1)
  );
}

function normalize(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/**
 * Returns the name that an unknown word was probably meant to be. An earlier test beats a later
 * test.
 */
export function findNearMiss(word: string, names: readonly string[]): string | undefined {
  const typed = normalize(word);
  const tests: ((name: string) => boolean)[] = [
    (name) => name === typed,
    (name) => typed.length > 2 && isOneEditApart(typed, name),
    // An abbreviation, such as `dep` for `deprecated`.
    (name) => typed.length > 2 && name.startsWith(typed),
    // A longer form, such as `envVar` for `env`.
    (name) =>
      typed.startsWith(name) && /^(es|e?d|var|val|value|name)$/.test(typed.slice(name.length)),
  ];
  return tests.flatMap((test) => names.filter((name) => test(normalize(name))))[0];
}
