// Follows the words that name commands, and takes them off the line.
import { topicOf } from '../help/page.js';
import type { Mistake } from '../mistakes/mistake.js';
import { missingCommand, optionBeforeCommand, unknownCommand } from '../mistakes/sentences.js';
import { flatten } from '../portable/lists.js';
import type { Command, CommandList } from '../schema.js';
import type { HelpPage, Line, Part, Row } from '../stages.js';
import { commandPath, helpFlagOf, isDefault, namedBy } from './line.js';

/** How far the words have been followed. */
type Progress = Omit<Line, 'target' | 'spellings' | 'tokens' | 'end'>;

function namesOf({ name, aliases = [] }: Command): string[] {
  return [name, ...aliases];
}

function commandNamed(list: CommandList, word: string): Command | undefined {
  return list.named ? list.named(word) : list.find((each) => namesOf(each).includes(word));
}

function defaultOf(group: Command): Command {
  return group.fallback ? defaultOf(group.fallback) : group;
}

function enter(command: Command, progress: Progress): Line {
  const keys = [...progress.keys, ...(command.keys ?? [])];
  return follow(command, { ...progress, keys });
}

function follow(group: Command, progress: Progress): Line {
  const { program, words, start } = progress;
  const place = { ...progress, target: defaultOf(group), start: group.commands ? Infinity : start };
  const line = { ...program.stages.scan(place, words), start };
  const { tokens, spellings, target, end } = line;
  if (!group.commands) return line;

  const token = tokens.find(({ option }) => option === undefined);
  const word = token?.values[0];
  const takesWords = !!target.positionals;
  if (token && !(takesWords && end < token.index)) {
    const others = words.filter((_, index) => index !== token.index);
    const named = commandNamed(group.commands, word ?? '');
    if (named) {
      const mistake = line.mistake ?? earlyOption(line, token.index, named);
      return enter(named, {
        ...line,
        words: others,
        trail: [...line.trail, named],
        start: token.index,
        mistake,
      });
    }
    const helpFlag = helpFlagOf(line);
    if (word === 'help' && !takesWords && helpFlag && !ownsHelp(line)) {
      // Unlike `--help`, it is asked of a command, so that must exist.
      const topic = follow(group, { ...line, words: others });
      const isUnknown = topic.mistake && topic.tokens.some(({ option }) => option === undefined);
      return isUnknown ? topic : follow(group, { ...line, words: [helpFlag, ...others] });
    }
  }

  const { fallback } = group;
  const isWrong = word === undefined ? !fallback : !takesWords && !fallback?.commands;
  const mistake = line.mistake ?? (isWrong ? wrongCommand(word, group.commands) : undefined);
  if (fallback) return enter(fallback, { ...line, mistake });
  const lacksCommand = tokens.every(({ option = '' }) => option in spellings);
  return { ...line, mistake, lacksCommand };
}

/** The author has an option `--help`. */
function ownsHelp({ spellings, program }: Line): boolean {
  return (spellings['--help']?.param ?? program.builtins[0]) !== program.builtins[0];
}

/** Before its command is known, we cannot tell an option's value from the command's name. */
function earlyOption(line: Line, end: number, command: Command): Mistake | undefined {
  // The default command's options have been read as its own already.
  if (isDefault(command)) return undefined;
  const { builtins, schema } = line.program;
  const shared = [...builtins, ...(schema.globals?.params ?? [])];
  const early = line.tokens.find(({ index, option = '' }) => {
    const param = line.spellings[option]?.param;
    return index < end && !(param && shared.includes(param));
  })?.option;
  return early ? optionBeforeCommand(early, `${commandPath(line)} ${command.name}`) : undefined;
}

function wrongCommand(word: string | undefined, candidates: Command[]): Mistake {
  const visible = candidates.filter(({ hidden }) => !hidden);
  const names = visible.map(({ name }) => name);
  return word === undefined
    ? missingCommand(names)
    : unknownCommand(word, names, flatten(visible.map(namesOf)));
}

/** Adds the usage lines of the default commands, and the rows that list the others. */
function withCommands(page: HelpPage, line: Line): HelpPage {
  if (topicOf(line)) return page;
  let { usage } = page;
  const rows: Row[] = [];
  for (let group: Command | undefined = namedBy(line); group; group = group.fallback) {
    if (group.fallback) usage += `\n${`${commandPath(line)} ${group.fallback.usage}`.trim()}`;
    for (const command of group.commands ?? []) {
      const { about = '', notes, hidden } = command;
      if (!hidden)
        rows.push({ label: namesOf(command).join(', '), text: about.split('\n')[0] ?? '', notes });
    }
  }
  const sections = rows.length ? [{ title: 'Commands', rows }, ...page.sections] : page.sections;
  return { ...page, usage, sections };
}

export const commands: Part = (inner) => ({
  select: (words, program) =>
    program.schema.commands
      ? enter(program.schema, { program, words, trail: [program.schema], keys: [] })
      : inner.select(words, program),
  helpPage: (line) => withCommands(inner.helpPage(line), line),
});
