// Help as data, shared by the terminal, Markdown and man pages.
import { commandPath, namedBy } from '../scan/line.js';
import type { Line, Row } from '../stages.js';
import type { Param } from '../schema.js';

export interface HelpPage {
  about: string;
  usage: string;
  sections: Section[];
  examples: string | undefined;
}

export interface Section {
  title: string;
  rows: Row[];
}

export function withNotes(text = '', notes: string[] = []): string {
  return (
    text +
    (text.includes('\n') ? '\n' : ' ') +
    notes.map((note) => `[${note}]`).join(' ')
  ).trim();
}

export function helpPage(line: Line): HelpPage {
  const { target, spellings, context } = line;
  const named = namedBy(line);
  const { usage = [], rows = [] } = context.features.commands?.help(line) ?? {};
  const sections: Section[] = [{ title: 'Commands', rows }];
  const add = (heading: string, params: Param[] = []): void => {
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
  add('Options', context.builtins);
  add('Global options', context.schema.globals?.params);
  return {
    about: withNotes(named.about ?? target.about, named.notes),
    usage: [named.usage, ...usage].map((rest) => `${commandPath(line)} ${rest}`.trim()).join('\n'),
    sections: sections.filter((each) => each.rows.length),
    examples: named.examples ?? target.examples,
  };
}
