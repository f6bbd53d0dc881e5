// Renders a help page as text for a terminal.
import { helpFlag, requestedBuiltin } from '../parsing/core/builtins.js';
import { commandPath } from '../pipeline/context.js';
import type { HelpRow, HelpSection, HelpText, Screen } from '../pipeline/help-page.js';
import type { ParsedArgv, Stages } from '../pipeline/stages.js';
import { labelStart } from '../schema/stored-text.js';

// ANSI styles.
const BOLD = '1';
export const HEADING = '1;4';
export const RED = '1;31';
export const YELLOW = '1;33';

/** The width of `Usage: `. */
const USAGE_INDENT = 7;
const MIN_TEXT_COLUMN = 10;

export function paint({ color }: Screen, style: string, text: string): string {
  return color ? `\x1b[${style}m${text}\x1b[0m` : text;
}

/**
 * Wraps one paragraph. A word is never broken. A note is kept whole too, by starting further to the
 * left if need be, unless it is wider than the screen.
 */
export function wrapText(
  { text, notes = [] }: HelpText,
  indent: number,
  { textWidth, splitAtBreaks }: Stages,
  { columns }: Screen,
): string {
  let result = '';
  let used = indent;
  /** @param start The column to continue at, if the piece needs a new line */
  const append = (piece: string, start: number): void => {
    const word = result ? piece : piece.trim();
    const needsNewLine = used + textWidth(word) > columns && (result || start < indent);
    const next = needsNewLine ? ' '.repeat(start) + word.trim() : word;
    result += needsNewLine ? `\n${next}` : next;
    used = (needsNewLine ? 0 : used) + textWidth(next);
  };
  for (const word of splitAtBreaks(text)) append(word, indent);
  for (const note of notes) {
    const room = columns - textWidth(note) - 2;
    if (room >= 0) append(` [${note}]`, Math.min(indent, room));
    else for (const word of splitAtBreaks(` [${note}]`)) append(word, indent);
  }
  return result;
}

function renderUsage(text: string, stages: Stages, screen: Screen): string {
  return `${paint(screen, HEADING, 'Usage:')} ${stages.wrapText({ text }, USAGE_INDENT, stages, screen)}`;
}

function renderSection({ title, rows }: HelpSection, stages: Stages, screen: Screen): string {
  // Long flags line up, whether or not they have a short flag before them.
  const hasShortFlags = rows.some(({ label }) => labelStart(label) === 'short');
  const margin = (label: string): string =>
    hasShortFlags && labelStart(label) === 'long' ? '      ' : '  ';
  const labelEnd = ({ label }: HelpRow): number => stages.textWidth(margin(label) + label) + 2;
  // A label that passes the middle of the screen gets a line of its own.
  const ends = rows.map(labelEnd).filter((end) => end <= screen.columns / 2);
  const column = Math.max(MIN_TEXT_COLUMN, ...ends);
  const lines = rows.map((row) => {
    const gap = column - labelEnd(row);
    const space = gap < 0 ? `\n${' '.repeat(column)}` : ' '.repeat(gap + 2);
    const text = stages.wrapText(row, column, stages, screen);
    return margin(row.label) + paint(screen, BOLD, row.label) + space + text;
  });
  // Removes the padding after a label that has no text on its line.
  return [paint(screen, HEADING, `${title}:`), ...lines].join('\n').replace(/\n +$| +$/gm, '');
}

export function renderHelp(argv: ParsedArgv, screen: Screen): string {
  const { stages } = argv.program;
  const { about, usage, sections } = stages.helpPage(argv);
  const blocks = [
    stages.wrapText({ text: about }, 0, stages, screen),
    renderUsage(usage, stages, screen),
    ...sections.map((section) => renderSection(section, stages, screen)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

export function builtinOutput(argv: ParsedArgv, screen: () => Screen): string | undefined {
  const { schema, stages } = argv.program;
  const key = requestedBuiltin(argv)?.key;
  return key && (key === 'help' ? stages.renderHelp(argv, screen()) : `${schema.programVersion}\n`);
}

/** The usage line and the pointer to `--help` that follow the message of a usage error. */
export function renderUsageHint(argv: ParsedArgv, screen: Screen): string {
  const { stages } = argv.program;
  const flag = helpFlag(argv);
  const pointer = flag
    ? `\n\nFor more information, try '${paint(screen, BOLD, `${commandPath(argv)} ${flag}`)}'.`
    : '';
  return `\n\n${renderUsage(stages.helpPage(argv).usage, stages, screen)}${pointer}`;
}
