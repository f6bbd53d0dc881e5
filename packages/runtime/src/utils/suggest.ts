/**
 * The candidate that `word` is most likely a typo of, if any is close enough. About one edit in
 * three letters is allowed, and a prefix of a candidate counts as one edit.
 */
export function closestMatch(word: string, candidates: readonly string[]): string | undefined {
  const typed = normalize(word);
  let closest: string | undefined;
  let limit = Math.floor((typed.length + 1) / 3) + 1;
  for (const candidate of candidates) {
    const name = normalize(candidate);
    if (typed.length - name.length >= limit) continue;
    const isPrefix = typed.length > 1 && name !== typed && name.startsWith(typed);
    const distance = isPrefix ? 1 : editDistance(typed, name);
    if (distance < limit && distance < name.length) {
      limit = distance;
      closest = candidate;
    }
  }
  return closest;
}

function normalize(word: string): string {
  return word.replace(/^-+/, '').toLowerCase();
}

/** The Levenshtein distance, except that swapping two neighbouring letters counts as one edit. */
function editDistance(a: string, b: string): number {
  const table: number[] = [];
  const width = b.length + 1;
  const cell = (i: number, j: number): number => table[i * width + j] ?? 0;
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j < width; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const change = swapped
        ? cell(i - 2, j - 2) + 1
        : cell(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]);
      table.push(i && j ? Math.min(cell(i - 1, j) + 1, cell(i, j - 1) + 1, change) : i + j);
    }
  }
  return cell(a.length, b.length);
}
