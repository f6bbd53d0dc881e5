import { commandPath, helpFlagOf, requestIn } from '../scan/line.js';
import type { Line, Row, Screen, Stages } from '../stages.js';

const BOLD = '1';
export const HEADING = '1;4';
export const RED = '1;31';
export const YELLOW = '1;33';

export function paint({ color }: Screen, style: string, text: string): string {
  return color ? `\x1b[${style}m${text}\x1b[0m` : text;
}

/**
 * Wraps one paragraph. A word stays whole, and so does a note, which starts further left where it
 * must. Only a note that is wider than the screen is broken.
 */
export const wrap: Stages['wrap'] = (
  { text, notes = [] },
  indent,
  { width, pieces },
  { columns },
) => {
  let result = '';
  let used = indent;
  const add = (piece: string, start: number): void => {
    const word = result ? piece : piece.trim();
    const breaks = used + width(word) > columns && (result || start < indent);
    const next = breaks ? ' '.repeat(start) + word.trim() : word;
    result += breaks ? `\n${next}` : next;
    used = (breaks ? 0 : used) + width(next);
  };
  for (const word of pieces(text)) add(word, indent);
  for (const note of notes) {
    const room = columns - width(note) - 2;
    if (room >= 0) add(` [${note}]`, Math.min(indent, room));
    else for (const word of pieces(` [${note}]`)) add(word, indent);
  }
  return result;
};

function renderUsage(text: string, { program: { stages } }: Line, screen: Screen): string {
  return `${paint(screen, HEADING, 'Usage:')} ${stages.wrap({ text }, 7, stages, screen)}`;
}

export function renderHelp(line: Line, screen: Screen): string {
  const { stages } = line.program;
  const { about, usage, sections } = stages.helpPage(line);
  const blocks = [
    stages.wrap({ text: about }, 0, stages, screen),
    renderUsage(usage, line, screen),
  ];
  for (const { title, rows } of sections) {
    // Long names line up whether or not a short one stands before them.
    const hasShort = rows.some(({ label }) => /^-[^-]/.test(label));
    const lead = (label: string): string => (hasShort && label[1] === '-' ? '      ' : '  ');
    const endOf = ({ label }: Row): number => stages.width(lead(label) + label) + 2;
    const column = Math.max(10, ...rows.map(endOf).filter((end) => end <= screen.columns / 2));
    const lines = rows.map((row) => {
      const gap = column - endOf(row);
      const space = gap < 0 ? `\n${' '.repeat(column)}` : ' '.repeat(gap + 2);
      return (
        lead(row.label) +
        paint(screen, BOLD, row.label) +
        space +
        stages.wrap(row, column, stages, screen)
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
export function answer(line: Line, screen: () => Screen): string | undefined {
  const { schema, stages } = line.program;
  const key = line.spellings[requestIn(line)?.option ?? '']?.param.key;
  return key && (key === 'help' ? stages.renderHelp(line, screen()) : `${schema.programVersion}\n`);
}

/** What follows the message of a usage error. */
export function renderUsageHint(line: Line, screen: Screen): string {
  const flag = helpFlagOf(line);
  const pointer = flag
    ? `\n\nFor more information, try '${paint(screen, BOLD, `${commandPath(line)} ${flag}`)}'.`
    : '';
  return `\n\n${renderUsage(line.program.stages.helpPage(line).usage, line, screen)}${pointer}`;
}
