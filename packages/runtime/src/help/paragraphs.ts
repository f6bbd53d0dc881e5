// Help whose texts have several lines: lists, code, and more paragraphs than `-h` shows.
import { helpFlagOf, requestIn } from '../scan/line.js';
import type { HelpPage, Line, Part, Row } from '../stages.js';
import { topicOf } from './page.js';

const isLetter = (flag: string): boolean => flag.length === 2;

const firstParagraph = (text: string): string => text.split('\n\n')[0] ?? '';

function shortened(page: HelpPage, { program }: Line, longFlag: string): HelpPage {
  const texts = [page.about];
  for (const { rows } of page.sections) for (const { text } of rows) texts.push(text);
  if (texts.every((text) => text === firstParagraph(text))) return page;
  const shorten = (row: Row): Row => ({
    ...row,
    text:
      row.param === program.builtins[0]
        ? `${row.text} (more with ${longFlag})`
        : firstParagraph(row.text),
  });
  const sections = page.sections.map(({ title, rows }) => ({ title, rows: rows.map(shorten) }));
  return { ...page, about: firstParagraph(page.about), sections };
}

export const paragraphs: Part = (inner) => ({
  wrap({ text, notes = [] }, indent, stages, screen): string {
    const lines = text.split('\n');
    const notesApart = lines.length > 1 && notes.length > 0;
    const rows = lines.map((line) => {
      // A preformatted line stays as it is, and an item of a list hangs from its mark.
      const [mark = ''] = /^ .*|^([-*]|\d+\.) /.exec(line) ?? [];
      const rest = { text: line.slice(mark.length), notes: notesApart ? [] : notes };
      return mark + inner.wrap(rest, indent + mark.length, stages, screen);
    });
    if (notesApart) rows.push(inner.wrap({ text: '', notes }, indent, stages, screen));
    return rows.map((row, index) => (index && row ? ' '.repeat(indent) + row : row)).join('\n');
  },
  helpPage(line): HelpPage {
    const page = inner.helpPage(line);
    const [typed = '', longFlag = ''] = [requestIn(line)?.option, helpFlagOf(line)];
    // Where there is no long flag, the short one must show all.
    return isLetter(typed) && !isLetter(longFlag) && !topicOf(line)
      ? shortened(page, line, longFlag)
      : page;
  },
});
