import { withNotes } from '../help/page.js';
import { commandPath, namedBy } from './line.js';
import { didYouMean, fail, quote } from '../mistakes/suggest.js';
import type { Line, Row } from '../stages.js';
import { flatten } from '../portable/lists.js';
import type { Command } from '../schema.js';

/** Follows the words that name commands, and takes them off the line. */
function select(line: Line, split: (line: Line) => void): void {
  let group: Command = line.context.schema;
  const enter = (command: Command): void => {
    group = command;
    line.keys = line.keys.concat(command.keys ?? []);
  };
  for (;;) {
    line.target = group;
    while (line.target.fallback) line.target = line.target.fallback;
    split(line);
    if (!group.commands) return;

    const token = line.tokens.find(({ option }) => option === undefined);
    const word = token?.values[0];
    const end = line.words.indexOf('--');
    const takesWords = !!line.target.positionals;
    const mayName = token && !(takesWords && end >= 0 && end < token.index);
    const named = mayName && group.commands.find((each) => namesOf(each).includes(word ?? ''));
    if (token && named) {
      refuseEarlyOptions(line, token.index, named);
      line.words.splice(token.index, 1);
      line.trail.push(named);
      enter(named);
    } else if (token && word === 'help' && !takesWords && asksForHelp(line)) {
      line.words.splice(token.index, 1);
      line.words.unshift('--help');
    } else {
      const candidates = group.commands;
      if (word === undefined ? !group.fallback : !takesWords && !group.fallback?.commands) {
        line.refuse = line.refuse ?? (() => refuseCommand(word, candidates));
      }
      line.lacksCommand =
        !group.fallback && line.tokens.every(({ option = '' }) => option in line.spellings);
      if (!group.fallback) return;
      enter(group.fallback);
    }
  }
}

function namesOf({ name, aliases = [] }: Command): string[] {
  return [name].concat(aliases);
}

function asksForHelp({ spellings, context }: Line): boolean {
  return spellings['--help']?.param === context.builtins[0];
}

/** Before its command is known, we cannot tell an option's value from the command's name. */
function refuseEarlyOptions(line: Line, end: number, command: Command): void {
  const shared = line.context.builtins.concat(line.context.schema.globals?.params ?? []);
  const early = line.tokens.find(({ index, option = '' }) => {
    const param = line.spellings[option]?.param;
    return index < end && !(param && shared.includes(param));
  })?.option;
  const path = `${commandPath(line)} ${command.name}`;
  if (early && !line.refuse) {
    line.refuse = () =>
      fail(`${quote(early)} must come after the command`, `write '${path} ${early}'`);
  }
}

function refuseCommand(word: string | undefined, candidates: Command[]): never {
  const visible = candidates.filter(({ hidden }) => !hidden);
  const names = flatten(visible.map(namesOf));
  const list = `the commands are ${visible.map(({ name }) => name).join(', ')}`;
  if (word === undefined) fail('missing a command', list);
  fail(`unknown command ${quote(word)}`, didYouMean(word, names) ?? list);
}

function help(line: Line): { usage: string[]; rows: Row[] } {
  const usage: string[] = [];
  const rows: Row[] = [];
  for (let group: Command | undefined = namedBy(line); group; group = group.fallback) {
    if (group.fallback) usage.push(group.fallback.usage);
    for (const command of group.commands ?? []) {
      const text = withNotes(command.about?.split('\n')[0], command.notes);
      if (!command.hidden) rows.push({ label: namesOf(command).join(', '), text });
    }
  }
  return { usage, rows };
}

export const commands = { select, help };
