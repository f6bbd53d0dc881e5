// Help as data, shared by the terminal, Markdown and man pages.
import { commandPath } from '../parse/line.js';
import type { Line } from '../parse/types.js';
import type { Command, Param } from '../schema.js';

export interface HelpPage {
  about: string;
  usage: string[];
  sections: Section[];
  examples: string[];
}

export interface Section {
  title: string;
  rows: Row[];
}

export interface Row {
  label: string;
  text: string;
}

function describe({ deprecated }: Command | Param, text = '', notes: string[] = []): string {
  const warning = deprecated === undefined ? [] : `deprecated${deprecated && `: ${deprecated}`}`;
  const tags = notes.concat(warning).map((note) => `[${note}]`);
  return `${text}${text.includes('\n') ? '\n' : ' '}${tags.join(' ')}`.trim();
}

export function usageLines(line: Line): string[] {
  const lines = [];
  for (let command = line.trail[line.trail.length - 1]; command; command = command.fallback) {
    lines.push(`${commandPath(line)} ${command.usage}`.trim());
  }
  return lines;
}

export function helpPage(line: Line): HelpPage {
  const { target, spellings, context } = line;
  const named = line.trail[line.trail.length - 1] ?? target;
  const sections: Section[] = [];
  const add = (title: string, label: string, text: string): void => {
    const section = sections.find((each) => each.title === title);
    if (section) section.rows.push({ label, text });
    else sections.push({ title, rows: [{ label, text }] });
  };
  const addParams = (title: string, params: Param[] = []): void => {
    for (const param of params.filter(({ hidden }) => !hidden)) {
      const notes = (param.notes ?? []).concat(param.env ? `env: ${param.env.join(', ')}` : []);
      // The author's own options may have taken some of a built-in one's names.
      const label =
        param.label ||
        param.spellings?.filter((name) => spellings[name]?.param === param).join(', ');
      if (label) add(param.group ?? title, label, describe(param, param.about, notes));
    }
  };

  for (let group: Command | undefined = named; group; group = group.fallback) {
    for (const command of group.commands?.filter(({ hidden }) => !hidden) ?? []) {
      const label = [command.name].concat(command.aliases ?? []).join(', ');
      add('Commands', label, describe(command, command.about?.split('\n')[0]));
    }
  }
  const options = target.options?.params ?? [];
  const globals = context.schema.globals?.params;
  addParams('Arguments', target.positionals);
  addParams('Options', options.filter(({ group }) => !group).concat(context.builtins));
  addParams(
    '',
    options.filter(({ group }) => group),
  );
  addParams('Global options', globals);
  return {
    about: describe(named, named.about ?? target.about),
    usage: usageLines(line),
    sections,
    examples: named.examples ?? target.examples ?? [],
  };
}
