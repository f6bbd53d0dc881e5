// Subcommands: follows the words that name commands, and removes them from the line.
import {
  missingCommand,
  optionBeforeCommand,
  unknownCommand,
} from '../../errors/command-line-errors.js';
import type { Token } from '../../pipeline/backend.js';
import { commandPath, namedCommand } from '../../pipeline/context.js';
import type { HelpPage, HelpRow } from '../../pipeline/help-page.js';
import type { ParseError } from '../../pipeline/parse-error.js';
import type { Feature, ParsedArgv } from '../../pipeline/stages.js';
import { allNames, findCommand, isDefaultCommand } from '../../schema/commands.js';
import type { Command } from '../../schema/schema.js';
import { flatten } from '../../utils/arrays.js';
import { helpFlag, helpTopic } from '../core/builtins.js';
import { isArgument } from '../core/parse-argv.js';

/** The commands found so far, and the words that remain. */
type Progress = Omit<ParsedArgv, 'command' | 'spellings' | 'tokens' | 'optionsEnd'>;

/** The command that runs if no further subcommand is named. */
function innermostDefault(group: Command): Command {
  return group.fallback ? innermostDefault(group.fallback) : group;
}

function enter(command: Command, progress: Progress): ParsedArgv {
  const keys = [...progress.keys, ...(command.keys ?? [])];
  return resolveWithin(command, { ...progress, keys });
}

/** Parses the words as the group's default command would, and takes the first argument as a name. */
function resolveWithin(group: Command, progress: Progress): ParsedArgv {
  const { program, words, commandIndex } = progress;
  const command = innermostDefault(group);
  const context = { ...progress, command, commandIndex: group.commands ? Infinity : commandIndex };
  const argv = { ...program.stages.parseArgv(context, words), commandIndex };
  if (!group.commands) return argv;

  const token = argv.tokens.find(isArgument);
  const word = token?.values[0];
  const takesArguments = !!command.positionals;
  if (hasDashesBeforeName(argv, token, group)) {
    const gapIndex = argv.optionsEnd;
    const otherWords = words.filter((_, index) => index !== gapIndex);
    return resolveWithin(group, { ...progress, words: otherWords, gapIndex });
  }
  // After `--`, a word is the default command's argument even if it is also a command's name.
  if (token && !(takesArguments && argv.optionsEnd < token.index)) {
    const otherWords = words.filter((_, index) => index !== token.index);
    const named = findCommand(group.commands, word ?? '');
    if (named) {
      return enter(named, {
        ...argv,
        words: otherWords,
        chain: [...argv.chain, named],
        commandIndex: token.index,
        gapIndex: token.index,
        commandError: argv.commandError ?? checkEarlyOptions(argv, token.index, named),
      });
    }
    const flag = helpFlag(argv);
    if (word === 'help' && !takesArguments && flag && !overridesHelp(argv)) {
      // `tool help NAME` is like `tool NAME --help`, except that an unknown NAME is an error.
      const topic = resolveWithin(group, { ...argv, words: otherWords, gapIndex: token.index });
      const isUnknown = topic.commandError && topic.tokens.some(isArgument);
      if (isUnknown) return topic;
      return resolveWithin(group, {
        ...argv,
        words: [flag, ...otherWords],
        gapIndex: token.index + 1,
      });
    }
  }

  const { fallback } = group;
  const isWrong = word === undefined ? !fallback : !takesArguments && !fallback?.commands;
  const commandError =
    argv.commandError ?? (isWrong ? wrongCommand(word, group.commands) : undefined);
  if (fallback) return enter(fallback, { ...argv, commandError });
  const lacksCommand = argv.tokens.every(({ option = '' }) => option in argv.spellings);
  return { ...argv, commandError, lacksCommand };
}

/**
 * `pnpm run tool -- remove 7 --dry-run` passes its `--` on. Obeying it would make `--dry-run` an
 * argument, so it is ignored, unless the words after it may belong to a default command.
 */
function hasDashesBeforeName(argv: ParsedArgv, first: Token | undefined, group: Command): boolean {
  const { words, optionsEnd, command } = argv;
  if (optionsEnd >= (first?.index ?? words.length)) return false;
  if (!group.fallback) return true;
  return !command.positionals && !!findCommand(group.commands ?? [], first?.values[0] ?? '');
}

/** Tokenizes each side of the gap apart, so that `--tag a -- remove 7` does not read as `--tag a 7`. */
function tokenizeAroundGap(argv: ParsedArgv, gapIndex: number): Token[] {
  const { program, words, spellings } = argv;
  const before = program.stages.tokenize(words.slice(0, gapIndex), spellings, argv);
  const after = program.stages.tokenize(words.slice(gapIndex), spellings, argv);
  return [...before, ...after.map((token) => ({ ...token, index: token.index + gapIndex }))];
}

/** True if the author has an option of their own that is spelled `--help`. */
function overridesHelp({ spellings, program }: ParsedArgv): boolean {
  const [help] = program.builtins;
  return (spellings['--help']?.param ?? help) !== help;
}

/**
 * Only global and built-in options may come before a subcommand. Until the command is known, we cannot
 * tell whether the word after any other option is its value or the command's name.
 */
function checkEarlyOptions(
  argv: ParsedArgv,
  commandIndex: number,
  command: Command,
): ParseError | undefined {
  // The line was parsed with the default command's options, so these are safe anywhere.
  if (isDefaultCommand(command)) return undefined;
  const { builtins, schema } = argv.program;
  const allowed = [...builtins, ...(schema.globals?.params ?? [])];
  const early = argv.tokens.find(({ index, option = '' }) => {
    const param = argv.spellings[option]?.param;
    return index < commandIndex && !(param && allowed.includes(param));
  })?.option;
  if (!early) return undefined;
  return optionBeforeCommand({
    option: early,
    commandPath: `${commandPath(argv)} ${command.name}`,
  });
}

function wrongCommand(word: string | undefined, candidates: Command[]): ParseError {
  const visible = candidates.filter(({ hidden }) => !hidden);
  const names = visible.map(({ name }) => name);
  return word === undefined
    ? missingCommand({ commands: names })
    : unknownCommand({ word, commands: names, known: flatten(visible.map(allNames)) });
}

/** Adds a usage line for each default command, and a section that lists the named commands. */
function addCommandsToHelp(page: HelpPage, argv: ParsedArgv): HelpPage {
  if (helpTopic(argv)) return page;
  let { usage } = page;
  const rows: HelpRow[] = [];
  for (let group: Command | undefined = namedCommand(argv); group; group = group.fallback) {
    if (group.fallback) usage += `\n${`${commandPath(argv)} ${group.fallback.usage}`.trim()}`;
    for (const command of group.commands ?? []) {
      const { about = '', notes, hidden } = command;
      if (!hidden)
        rows.push({ label: allNames(command).join(', '), text: about.split('\n')[0] ?? '', notes });
    }
  }
  const sections = rows.length ? [{ title: 'Commands', rows }, ...page.sections] : page.sections;
  return { ...page, usage, sections };
}

export const commands: Feature = (inner) => ({
  resolve: (words, program) =>
    program.schema.commands
      ? enter(program.schema, { program, words, chain: [program.schema], keys: [] })
      : inner.resolve(words, program),
  parseArgv(context, words): ParsedArgv {
    const argv = inner.parseArgv(context, words);
    const { gapIndex } = context;
    // In `-m commit a`, the error that `-m` comes too early must not give way to "needs a value".
    if (!gapIndex || argv.commandError) return argv;
    return { ...argv, tokens: tokenizeAroundGap(argv, gapIndex) };
  },
  helpPage: (argv) => addCommandsToHelp(inner.helpPage(argv), argv),
});
