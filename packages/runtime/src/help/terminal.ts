import { commandPath } from '../scan/line.js';
import type { Line } from '../stages.js';

export interface Screen {
  columns: number;
  color: boolean;
}

const BOLD = '1';
const HEADING = '1;4';
export const RED = '1;31';
export const YELLOW = '1;33';

export function paint({ color }: Screen, style: string, text: string): string {
  return color ? `\x1b[${style}m${text}\x1b[0m` : text;
}

/** Wraps text that starts at column `indent`. A word wider than the room stays whole. */
function wrap(text: string, indent: number, line: Line, { columns }: Screen): string {
  const { width, pieces } = line.program.stages;
  const rows: string[] = [];
  for (const paragraph of text.split('\n')) {
    // Preformatted lines stay as they are.
    const words = paragraph[0] === ' ' ? [paragraph] : pieces(paragraph);
    const hang = ' '.repeat(/^([-*]|\d+\.) /.exec(paragraph)?.[0].length ?? 0);
    let row = '';
    for (const word of words) {
      if (row && indent + width(row + word) > columns) {
        rows.push(row);
        row = hang + word.trim();
      } else {
        row += word;
      }
    }
    rows.push(row);
  }
  return rows.join('\n').replace(/\n(?=.)/g, `\n${' '.repeat(indent)}`);
}

function renderUsage(usage: string, line: Line, screen: Screen): string {
  return `${paint(screen, HEADING, 'Usage:')} ${wrap(usage, 7, line, screen)}`;
}

export function renderHelp(line: Line, screen: Screen): string {
  const { about, usage, sections, examples } = line.program.stages.helpPage(line);
  const { width } = line.program.stages;
  const blocks = [wrap(about, 0, line, screen), renderUsage(usage, line, screen)];
  for (const { title, rows } of sections) {
    // Long names line up whether or not a short one stands before them.
    const hasShort = rows.some(({ label }) => /^-[^-]/.test(label));
    const lead = (label: string): string => (hasShort && label[1] === '-' ? '      ' : '  ');
    const ends = rows.map(({ label }) => width(lead(label) + label) + 2);
    const column = Math.max(10, ...ends.filter((end) => end <= screen.columns / 2));
    const lines = rows.map(({ label, text }, index) => {
      const gap = column - (ends[index] ?? 0);
      const space = gap < 0 ? `\n${' '.repeat(column)}` : ' '.repeat(gap + 2);
      return (
        lead(label) +
        paint(screen, BOLD, label) +
        (text && space + wrap(text, column, line, screen))
      );
    });
    blocks.push([paint(screen, HEADING, `${title}:`)].concat(lines).join('\n'));
  }
  if (examples)
    blocks.push(`${paint(screen, HEADING, 'Examples:')}\n${examples.replace(/^(?=.)/gm, '  ')}`);
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** What follows the message of a usage error. */
export function renderUsageHint(line: Line, screen: Screen): string {
  const flag = ['--help', '-h'].find(
    (name) => line.spellings[name]?.param === line.program.builtins[0],
  );
  const pointer = flag
    ? `\n\nFor more information, try '${paint(screen, BOLD, `${commandPath(line)} ${flag}`)}'.`
    : '';
  return `\n\n${renderUsage(line.program.stages.helpPage(line).usage, line, screen)}${pointer}`;
}
