/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneEditApart(a: string, b: string): boolean {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const [left, right] = [a.slice(start), b.slice(start)];
  const isSwap = left[0] === right[1] && left[1] === right[0] && left.slice(2) === right.slice(2);
  return (
    isSwap || left.slice(1) === right.slice(1) || left.slice(1) === right || left === right.slice(1)
  );
}

const fold = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** The name that an unknown word was probably meant to be: misspelt, cut short or drawn out. */
export function findNearMiss(word: string, names: readonly string[]): string | undefined {
  const typed = fold(word);
  const tests: ((name: string) => boolean)[] = [
    (name) => name === typed,
    (name) => typed.length > 2 && isOneEditApart(typed, name),
    (name) => typed.length > 2 && name.startsWith(typed),
    (name) =>
      typed.startsWith(name) && /^(es|e?d|var|val|value|name)$/.test(typed.slice(name.length)),
  ];
  return tests.flatMap((test) => names.filter((name) => test(fold(name))))[0];
}
