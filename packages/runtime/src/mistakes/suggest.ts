import { UsageError } from './usage-error.js';

/** Typed as a constant so that the checker knows that nothing runs after it. */
export const fail: (message: string, tip?: string | false) => never = (message, tip) => {
  throw new UsageError(tip ? `${message}\n\n  tip: ${tip}` : message);
};

/** The user's text, made safe to show on a terminal. */
export function quote(text: string): string {
  const shown = text.length > 200 ? `${text.slice(0, 200)}...` : text;
  return `'${shown.replace(
    // oxlint-disable-next-line no-control-regex -- these are what we escape
    /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )}'`;
}

/** A tip that names the nearest candidate, where one is near. */
export function didYouMean(word: string, candidates: string[]): string | undefined {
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
  return nearest && `did you mean ${quote(nearest)}?`;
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
