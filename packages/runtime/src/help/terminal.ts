import { commandPath, helpFlagOf, requestIn } from '../scan/line.js';
import type { Line, Row, Screen } from '../stages.js';

const BOLD = '1';
export const HEADING = '1;4';
export const RED = '1;31';
export const YELLOW = '1;33';

export function paint({ color }: Screen, style: string, text: string): string {
  return color ? `\x1b[${style}m${text}\x1b[0m` : text;
}

/**
 * Wraps text that starts at column `indent`. A word stays whole, and so does a note, which starts
 * further left where it must. Only a note that is wider than the screen is broken.
 */
export function wrap(
  { text, notes = [] }: Omit<Row, 'label'>,
  indent: number,
  line: Line,
  { columns }: Screen,
): string {
  const { width, pieces, hang } = line.program.stages;
  const paragraphs = text.split('\n');
  if (paragraphs.length > 1 && notes.length) paragraphs.push('');
  const rows = paragraphs.map((paragraph, index) => {
    const words = pieces(paragraph);
    const plainCount = words.length;
    for (const note of index === paragraphs.length - 1 ? notes : []) {
      const whole = `${words.length ? ' ' : ''}[${note}]`;
      words.push(...(width(whole) < columns ? [whole] : pieces(whole)));
    }
    let row = '';
    let used = indent;
    words.forEach((word, at) => {
      const isNote = at >= plainCount;
      if ((at || isNote) && used + width(word) > columns) {
        word = word.trim();
        used = isNote
          ? Math.max(Math.min(indent, columns - width(word)), 0)
          : indent + hang(paragraph);
        row += `\n${' '.repeat(used)}`;
      }
      row += word;
      used += width(word);
    });
    return index && row ? ' '.repeat(indent) + row : row;
  });
  return rows.join('\n');
}

function renderUsage(text: string, line: Line, screen: Screen): string {
  return `${paint(screen, HEADING, 'Usage:')} ${wrap({ text }, 7, line, screen)}`;
}

export function renderHelp(line: Line, screen: Screen): string {
  const { width, helpPage } = line.program.stages;
  const { about, usage, sections } = helpPage(line);
  const blocks = [wrap({ text: about }, 0, line, screen), renderUsage(usage, line, screen)];
  for (const { title, rows } of sections) {
    // Long names line up whether or not a short one stands before them.
    const hasShort = rows.some(({ label }) => /^-[^-]/.test(label));
    const lead = (label: string): string => (hasShort && label[1] === '-' ? '      ' : '  ');
    const endOf = ({ label }: Row): number => width(lead(label) + label) + 2;
    const column = Math.max(10, ...rows.map(endOf).filter((end) => end <= screen.columns / 2));
    const lines = rows.map((row) => {
      const gap = column - endOf(row);
      const space = gap < 0 ? `\n${' '.repeat(column)}` : ' '.repeat(gap + 2);
      return (
        lead(row.label) + paint(screen, BOLD, row.label) + space + wrap(row, column, line, screen)
      );
    });
    // A row may have no text, or one that starts on the next line.
    blocks.push(
      [paint(screen, HEADING, `${title}:`), ...lines].join('\n').replace(/\n +$| +$/gm, ''),
    );
  }
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** The text that the line asks for in place of a run. */
export function answer(line: Line, screen: Screen): string | undefined {
  const { schema, stages } = line.program;
  const key = line.spellings[requestIn(line)?.option ?? '']?.param.key;
  return key && (key === 'help' ? stages.renderHelp(line, screen) : `${schema.programVersion}\n`);
}

/** What follows the message of a usage error. */
export function renderUsageHint(line: Line, screen: Screen): string {
  const flag = helpFlagOf(line);
  const pointer = flag
    ? `\n\nFor more information, try '${paint(screen, BOLD, `${commandPath(line)} ${flag}`)}'.`
    : '';
  return `\n\n${renderUsage(line.program.stages.helpPage(line).usage, line, screen)}${pointer}`;
}
