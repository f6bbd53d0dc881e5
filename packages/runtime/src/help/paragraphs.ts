// Help texts of more than one line: lists, code, and the later paragraphs that `-h` leaves out.
import { findBuiltinToken, helpFlag, helpTopic } from '../parsing/core/builtins.js';
import type { HelpPage, HelpRow } from '../pipeline/help-page.js';
import type { Feature, ParsedArgv } from '../pipeline/stages.js';

/** Matches all of a preformatted line, which is never wrapped, or else the marker of a list item. */
const LINE_PREFIX = /^ .*|^([-*]|\d+\.) /;

/** False for a text that `wrapText` can render without this feature. */
export function needsParagraphs(text: string): boolean {
  return text.includes('\n') || LINE_PREFIX.test(text);
}

const isShortFlag = (flag: string): boolean => flag.length === 2;

const firstParagraph = (text: string): string => text.split('\n\n')[0] ?? '';

function shortenPage(page: HelpPage, { program }: ParsedArgv, longFlag: string): HelpPage {
  const texts = [page.about];
  for (const { rows } of page.sections) for (const { text } of rows) texts.push(text);
  if (texts.every((text) => text === firstParagraph(text))) return page;
  const [help] = program.builtins;
  const shortenRow = (row: HelpRow): HelpRow => ({
    ...row,
    text: row.param === help ? `${row.text} (more with ${longFlag})` : firstParagraph(row.text),
  });
  const sections = page.sections.map(({ title, rows }) => ({ title, rows: rows.map(shortenRow) }));
  return { ...page, about: firstParagraph(page.about), sections };
}

export const paragraphs: Feature = (inner) => ({
  wrapText({ text, notes = [] }, indent, stages, screen): string {
    const lines = text.split('\n');
    const notesGetOwnLine = lines.length > 1 && notes.length > 0;
    const wrapped = lines.map((line) => {
      const [prefix = ''] = LINE_PREFIX.exec(line) ?? [];
      const rest = { text: line.slice(prefix.length), notes: notesGetOwnLine ? [] : notes };
      return prefix + inner.wrapText(rest, indent + prefix.length, stages, screen);
    });
    if (notesGetOwnLine) wrapped.push(inner.wrapText({ text: '', notes }, indent, stages, screen));
    return wrapped
      .map((line, index) => (index && line ? ' '.repeat(indent) + line : line))
      .join('\n');
  },
  helpPage(argv): HelpPage {
    const page = inner.helpPage(argv);
    const typed = findBuiltinToken(argv)?.option ?? '';
    const longest = helpFlag(argv) ?? '';
    // If the program has no long help flag, the short flag must show everything.
    const wantsSummary = isShortFlag(typed) && !isShortFlag(longest) && !helpTopic(argv);
    return wantsSummary ? shortenPage(page, argv, longest) : page;
  },
});
