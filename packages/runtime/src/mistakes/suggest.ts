/** The nearest candidate, where one is near. */
export function nearestTo(word: string, candidates: readonly string[]): string | undefined {
  const typed = bare(word);
  let nearest: string | undefined;
  let least = Math.floor((typed.length + 1) / 3) + 1;
  for (const candidate of candidates) {
    const name = bare(candidate);
    if (typed.length - name.length >= least) continue;
    const distance =
      typed.length > 1 && name !== typed && name.startsWith(typed) ? 1 : editDistance(typed, name);
    if (distance < least && distance < name.length) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

function bare(word: string): string {
  return word.replace(/^-+/, '').toLowerCase();
}

/** Edits between two words, where a swap of neighbours counts as one. */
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
