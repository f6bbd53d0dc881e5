// Renders a program's help as a man page, in roff.
import { commandPath, type ParsedArgv, type HelpRow, withNotes } from '@zeroarg/runtime';
import { splitBlocks, pageOf } from './blocks.js';

const ESCAPES: Record<string, string | undefined> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '~': '\\(ti',
  '^': '\\(ha',
};

/** `mandoc -T lint` complains about longer lines of text. */
const LINE_BYTES = 76;

function escape(text: string): string {
  return text.replace(/[\\\-"'`~^]|[^ -~]/gu, (char) => {
    const code = char.codePointAt(0) ?? 0;
    return (
      ESCAPES[char] ??
      (code < 0xa0 ? ' ' : `\\[u${code.toString(16).toUpperCase().padStart(4, '0')}]`)
    );
  });
}

/** In roff, a line that starts with a dot is a command, so the dot is escaped. */
function textLine(escaped: string): string {
  return escaped.replace(/^\./, '\\&.').trimEnd() || '\\&';
}

function wrapText(text: string): string[] {
  const lines: string[] = [];
  for (const word of escape(text).split(' ').filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE_BYTES)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.map(textLine);
}

function verbatim(lines: string[]): string[] {
  return ['.nf', ...lines.map((line) => textLine(escape(line))), '.fi'];
}

function joinBlocks(parts: string[][], separator: string): string[] {
  return parts
    .filter((part) => part.length)
    .flatMap((part, index) => (index ? [separator, ...part] : part));
}

/** @param separator The roff macro that starts a paragraph at the current indentation */
function prose(text: string, separator: string): string[] {
  const blocks = splitBlocks(text).map(({ preformatted, lines }) =>
    preformatted ? verbatim(lines) : joinBlocks(lines.map(wrapText), '.br'),
  );
  return joinBlocks(blocks, separator);
}

function renderRows(rows: readonly HelpRow[]): string[] {
  return rows.flatMap(({ label, text, notes }) => [
    '.TP',
    `.B "${escape(label)}"`,
    ...prose(withNotes(text, notes), '.IP'),
  ]);
}

function section(title: string, body: string[]): string[] {
  return body.length ? [`.SH ${escape(title.toUpperCase())}`, ...body] : [];
}

function commandSection(line: ParsedArgv): string[] {
  const { about, usage, sections, examples, epilog = '' } = pageOf(line);
  const parts = [
    verbatim(usage.split('\n')),
    prose(about, '.PP'),
    ...sections.map(({ title, rows }) => [`.I "${escape(title)}"`, ...renderRows(rows)]),
    examples ? ['.I Examples', '.PP', ...verbatim(examples.split('\n'))] : [],
    prose(epilog, '.PP'),
  ];
  return [`.SS "${escape(commandPath(line))}"`, ...joinBlocks(parts, '.PP')];
}

export function man([root, ...commands]: [ParsedArgv, ...ParsedArgv[]], date: Date): string {
  const { name, programVersion = '' } = root.program.schema;
  const { about, usage, sections, examples, epilog = '' } = pageOf(root);
  const summary = /^.*?(?=\.\s|\.?$)/m.exec(about)?.[0] || name;
  return [
    `.TH "${escape(name.toUpperCase())}" 1 ${date.toISOString().slice(0, 10)} "${escape(`${name} ${programVersion}`.trim())}"`,
    // Turn hyphenation off, because an added hyphen would look like part of an option.
    '.nh',
    ...section('Name', wrapText(`${name} - ${summary}`)),
    ...section('Synopsis', verbatim(usage.split('\n'))),
    ...section('Description', prose(about, '.PP')),
    ...sections.flatMap(({ title, rows }) => section(title, renderRows(rows))),
    ...section('Command reference', commands.flatMap(commandSection)),
    ...section('Examples', examples ? verbatim(examples.split('\n')) : []),
    ...section('Notes', prose(epilog, '.PP')),
  ].join('\n');
}
