// Renders a program's help as a Markdown manual.
import {
  commandPath,
  type HelpPage,
  type ParsedArgv,
  type HelpRow,
  withNotes,
} from '@zeroarg/runtime';
import { splitBlocks, pageOf } from './blocks.js';

/** A fence longer than any run of backticks in the text. */
function fenceFor(text: string, shortest: number): string {
  return '`'.repeat(Math.max(shortest, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

function codeSpan(text: string): string {
  const edge = fenceFor(text, 1) + (text.includes('`') ? ' ' : '');
  return edge + text + [...edge].toReversed().join('');
}

function codeBlock(text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

function escape(text: string): string {
  return text
    .replace(/[\\`*<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])|(?<=\])[(:]/gi, '\\$&')
    .replace(/^[#=+]|^-(?! )/, '\\$&')
    .replace(/^(\d+)\)/, '$1\\)');
}

function prose(text: string): string {
  return splitBlocks(text)
    .map(({ preformatted, lines }) =>
      preformatted ? codeBlock(lines.join('\n')) : lines.map(escape).join('\n'),
    )
    .join('\n\n');
}

function item({ label, text, notes }: HelpRow): string {
  const about = prose(withNotes(text, notes)).replace(/\n(?=.)/g, '\n  ');
  return `- ${codeSpan(label)}${about && `: ${about}`}`;
}

function render(
  { about, usage, sections, examples, epilog = '' }: HelpPage,
  title: string,
  level: number,
): string[] {
  const heading = (depth: number, text: string): string =>
    `${'#'.repeat(depth)} ${escape(text).replaceAll(' #', ' \\#')}`;
  return [
    heading(level, title),
    prose(about),
    codeBlock(usage),
    ...sections.flatMap(({ title: name, rows }) => [
      heading(level + 1, name),
      rows.map(item).join('\n'),
    ]),
    ...(examples ? [heading(level + 1, 'Examples'), codeBlock(examples)] : []),
    prose(epilog),
  ];
}

export function markdown(lines: ParsedArgv[]): string {
  return lines
    .flatMap((line, index) => render(pageOf(line), commandPath(line), index ? 2 : 1))
    .filter(Boolean)
    .join('\n\n');
}
