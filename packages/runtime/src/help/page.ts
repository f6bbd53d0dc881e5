import { commandPath, namedBy, requestIn } from '../scan/line.js';
import type { Param } from '../schema.js';
import type { HelpPage, Line, Row } from '../stages.js';

/** A text with its notes after it, for where they need not be laid out apart. */
export function withNotes(text = '', notes: readonly string[] = []): string {
  return (
    text +
    (text.includes('\n') ? '\n' : ' ') +
    notes.map((note) => `[${note}]`).join(' ')
  ).trim();
}

/** The option that `--help NAME` asks about. */
export function topicOf(line: Line): Param | undefined {
  const request = requestIn(line);
  const name = request && (request.values[0] ?? line.words[request.index + 1]);
  const param = (line.spellings[`--${name}`] ?? line.spellings[`-${name}`])?.param;
  return name && name[0] !== '-' && !param?.hidden ? param : undefined;
}

export function helpPage(line: Line): HelpPage {
  const { target, spellings, program } = line;
  const named = namedBy(line);
  const topic = topicOf(line);
  const sections: { title: string; rows: Row[] }[] = [];
  const add = (heading: string, params: readonly Param[] = []): void => {
    for (const param of params) {
      const { group: title = heading, about: text = '', notes = [] } = param;
      // The author's own options may have taken some of a built-in one's names.
      const label =
        param.label ||
        param.spellings?.filter((name) => spellings[name]?.param === param).join(', ');
      let section = sections.find((each) => each.title === title);
      if (!section) sections.push((section = { title, rows: [] }));
      if (label && !param.hidden && param === (topic ?? param))
        section.rows.push({ label, text, notes, param });
    }
  };
  add('Arguments', target.positionals);
  add('Options', target.options?.params);
  add('Options', program.builtins);
  add('Global options', program.schema.globals?.params);
  return {
    about: (!topic && (named.about ?? target.about)) || '',
    usage: `${commandPath(line)} ${named.usage}`.trim(),
    sections: sections.filter((each) => each.rows.length),
  };
}
