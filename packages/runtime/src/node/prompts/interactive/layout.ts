// Fits styled text to the width of the terminal.
import { textWidth } from '../../../help/wide-text.js';

// ANSI styles.
export const DIM = '2';
export const RED = '31';
export const GREEN = '32';
export const YELLOW = '33';
export const CYAN = '36';

export interface Span {
  readonly text: string;
  readonly style?: string;
}

export type Row = readonly Span[];

/** Marks the place in a row where the terminal's cursor goes. */
export const CURSOR: Span = { text: '' };

let segmenter: Intl.Segmenter | undefined;

/** Splits text into what the user sees as characters. An emoji may be many code points. */
export function splitCharacters(text: string): string[] {
  // Starting the segmenter takes milliseconds, and most text has no combining characters.
  if (/^[ -~\u2010-\u25ff]*$/.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function rowWidth(row: Row): number {
  return row.reduce((sum, { text }) => sum + textWidth(text), 0);
}

/** One span for each character. A control character would move the cursor, so it becomes a space. */
function toCells(row: Row): Span[] {
  return row.flatMap((span) =>
    span === CURSOR
      ? [span]
      : splitCharacters(span.text.replace(/\p{Cc}/gu, ' ')).map((text) => ({ ...span, text })),
  );
}

/** Breaks after a space where it can, and inside a word where it must. */
export function wrapRow(row: Row, width: number): Row[] {
  const rows: Row[] = [];
  let current: Span[] = [];
  let used = 0;
  for (const cell of toCells(row)) {
    const cellWidth = textWidth(cell.text);
    while (used && used + cellWidth > width) {
      const breakAt = current.map(({ text }) => text).lastIndexOf(' ') + 1 || current.length;
      rows.push(current.slice(0, breakAt));
      current = current.slice(breakAt);
      used = rowWidth(current);
    }
    current.push(cell);
    used += cellWidth;
  }
  return [...rows, current];
}

/** Joins the neighbours that share a style, so that a word is written in one piece. */
export function paintRow(row: Row, color: boolean): string {
  const runs: { text: string; style?: string }[] = [];
  for (const { text, style } of row.filter((span) => span.text)) {
    const previous = runs[runs.length - 1];
    if (previous && previous.style === style) previous.text += text;
    else runs.push({ text, style });
  }
  return runs
    .map(({ text, style }) => (color && style ? `\x1b[${style}m${text}\x1b[0m` : text))
    .join('');
}
