// If a subcommand and a global option share a flag, it means the global option before the subcommand's
// name, and the subcommand's option after it: `git -C dir commit -C HEAD`. So the two halves of the
// line are parsed separately.
import type { CommandContext, Feature, ParsedArgv, Program } from '../../pipeline/stages.js';
import { allSpellings, type RuntimeParam } from '../../schema/params.js';
import type { OptionSet, Param, Schema } from '../../schema/schema.js';
import { splitLabel } from '../../schema/stored-text.js';
import { flatten } from '../../utils/arrays.js';
import { copySpellings } from '../core/parse-argv.js';

/** Follows the name of a global option wherever it could be confused with a subcommand's option. */
const GLOBAL_SUFFIX = ' (global)';

function listFlags(set: OptionSet | undefined): string[] {
  return flatten((set?.params ?? []).map(allSpellings));
}

export function findSharedFlags(options: OptionSet | undefined, { globals }: Schema): string[] {
  const globalFlags = listFlags(globals);
  return globalFlags.length ? listFlags(options).filter((flag) => globalFlags.includes(flag)) : [];
}

function removeFlags(set: OptionSet, flags: string[]): OptionSet {
  const isKept = (flag: string): boolean => !flags.includes(flag);
  const params = set.params.map((param) => ({
    ...param,
    spellings: param.spellings?.filter(isKept),
    negations: param.negations?.filter(isKept),
  }));
  return { ...set, params };
}

/** In the subcommand's help, a global option shows only the flags that still work after the subcommand. */
function shadowGlobal(param: Param, shared: string[]): RuntimeParam {
  const { flags, rest } = splitLabel(param.label);
  const kept = flags.filter((flag) => !shared.includes(flag));
  const { name } = param;
  const identity = shared.includes(name) && { id: `global:${name}`, shownAs: name + GLOBAL_SUFFIX };
  return kept.length
    ? { ...param, ...identity, label: kept.join(', ') + rest }
    : { ...param, ...identity, notes: [...(param.notes ?? []), 'before the command'] };
}

export const sharedFlags: Feature = (inner) => ({
  parseArgv(context, words): ParsedArgv {
    const { program, command, commandIndex = 0, gapIndex } = context;
    // When an overload parses the line again, the program's global options have lost these flags.
    const { flags, globals } = context.sharedFlags ?? {
      flags: findSharedFlags(command.options, program.schema),
      globals: program.schema.globals,
    };
    if (!flags.length || !globals) return inner.parseArgv(context, words);
    const withGlobals = (set: OptionSet): Program => ({
      ...program,
      schema: { ...program.schema, globals: set },
    });

    const beforeContext: CommandContext = {
      ...context,
      program: withGlobals(globals),
      command: { ...command, options: command.options && removeFlags(command.options, flags) },
    };
    const before = inner.parseArgv(beforeContext, words.slice(0, commandIndex));
    if (commandIndex === Infinity) return before;

    const shadowed = removeFlags(
      { ...globals, params: globals.params.map((param) => shadowGlobal(param, flags)) },
      flags,
    );
    const after = inner.parseArgv(
      { ...context, program: withGlobals(shadowed), sharedFlags: { flags, globals }, gapIndex: 0 },
      words.slice(commandIndex),
    );

    // The halves must share one table of spellings, so each early global option gets a spelling that
    // nobody can type. Errors show that spelling, which makes clear which option they are about.
    const spellings = copySpellings(after.spellings);
    const early = before.tokens.map((token) => {
      const spelling = before.spellings[token.option ?? ''];
      const param = spelling && shadowed.params[globals.params.indexOf(spelling.param)];
      if (!spelling || !param) return token;
      const option = token.option + GLOBAL_SUFFIX;
      spellings[option] = { ...spelling, param };
      return { ...token, option };
    });
    const late = after.tokens.map((token) => ({ ...token, index: token.index + commandIndex }));
    const optionsEnd = after.optionsEnd + commandIndex;
    return { ...after, words, spellings, tokens: [...early, ...late], optionsEnd, gapIndex };
  },
});
