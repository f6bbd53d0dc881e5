import { commandPath, namedBy } from '../scan/line.js';
import type { Param } from '../schema.js';
import type { HelpPage, Line, Row } from '../stages.js';

export function withNotes(text = '', notes: string[] = []): string {
  return (
    text +
    (text.includes('\n') ? '\n' : ' ') +
    notes.map((note) => `[${note}]`).join(' ')
  ).trim();
}

export function helpPage(line: Line): HelpPage {
  const { target, spellings, program } = line;
  const named = namedBy(line);
  const sections: { title: string; rows: Row[] }[] = [];
  const add = (heading: string, params: readonly Param[] = []): void => {
    for (const param of params) {
      const title = param.group ?? heading;
      // The author's own options may have taken some of a built-in one's names.
      const label =
        param.label ||
        param.spellings?.filter((name) => spellings[name]?.param === param).join(', ');
      let section = sections.find((each) => each.title === title);
      if (!section) sections.push((section = { title, rows: [] }));
      if (label && !param.hidden)
        section.rows.push({ label, text: withNotes(param.about, param.notes) });
    }
  };
  add('Arguments', target.positionals);
  add('Options', target.options?.params);
  add('Options', program.builtins);
  add('Global options', program.schema.globals?.params);
  return {
    about: withNotes(named.about ?? target.about, named.notes),
    usage: `${commandPath(line)} ${named.usage}`.trim(),
    sections: sections.filter((each) => each.rows.length),
    examples: named.examples ?? target.examples,
  };
}
