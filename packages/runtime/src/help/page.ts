import { helpTopic } from '../parsing/core/builtins.js';
import { commandPath, namedCommand } from '../pipeline/context.js';
import type { HelpPage, HelpRow } from '../pipeline/help-page.js';
import type { ParsedArgv } from '../pipeline/stages.js';
import type { Param } from '../schema/schema.js';

/** Joins a text and its notes, for output that does not wrap them separately. */
export function withNotes(text = '', notes: readonly string[] = []): string {
  const gap = text.includes('\n') ? '\n' : ' ';
  return (text + gap + notes.map((note) => `[${note}]`).join(' ')).trim();
}

/** The usage line, arguments and options of a command. For `--help NAME` it has only that option. */
export function helpPage(argv: ParsedArgv): HelpPage {
  const { command, spellings, program } = argv;
  const named = namedCommand(argv);
  const topic = helpTopic(argv);
  const sections: { title: string; rows: HelpRow[] }[] = [];
  const addRows = (defaultTitle: string, params: readonly Param[] = []): void => {
    for (const param of params) {
      const { group: title = defaultTitle, about: text = '', notes = [] } = param;
      // A built-in option has no stored label, since the author's options may take some of its flags.
      const label =
        param.label ||
        param.spellings?.filter((flag) => spellings[flag]?.param === param).join(', ');
      let section = sections.find((each) => each.title === title);
      if (!section) sections.push((section = { title, rows: [] }));
      if (label && !param.hidden && (!topic || param === topic))
        section.rows.push({ label, text, notes, param });
    }
  };
  addRows('Arguments', command.positionals);
  addRows('Options', command.options?.params);
  addRows('Options', program.builtins);
  addRows('Global options', program.schema.globals?.params);
  return {
    about: topic ? '' : (named.about ?? command.about ?? ''),
    usage: `${commandPath(argv)} ${named.usage}`.trim(),
    sections: sections.filter(({ rows }) => rows.length),
  };
}
