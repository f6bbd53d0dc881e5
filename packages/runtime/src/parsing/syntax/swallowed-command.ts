// In `tool --tag a remove 7`, a `@greedy` list takes `remove` too. The error that follows, such as
// "missing a command", would make no sense to someone who has typed one.
import { swallowedCommand } from '../../errors/command-line-errors.js';
import { namedCommand } from '../../pipeline/context.js';
import type { ParsedArgv } from '../../pipeline/stages.js';
import { findCommand } from '../../schema/commands.js';
import { findBuiltinToken } from '../core/builtins.js';

/** Replaces the line's error, if it has one and a `@greedy` option has taken a command's name. */
export function explainSwallowedCommand(argv: ParsedArgv): ParsedArgv {
  const { tokens, spellings, words, commandError, gapIndex = 0 } = argv;
  const { commands } = namedCommand(argv);
  const hasUnknownOption = tokens.some(({ option }) => option && !spellings[option]);
  if (!commands || !(commandError || hasUnknownOption) || findBuiltinToken(argv)) return argv;
  for (const { option = '', values, index } of tokens) {
    if (!spellings[option]?.param.greedy || index < gapIndex) continue;
    // An attached value, as in `--tag=remove`, was clearly meant for the option.
    const word = values.find((each) => findCommand(commands, each) && words.includes(each, index));
    if (word === undefined) continue;
    // With no tokens left, the command's own options cannot be reported as unknown first.
    const error = swallowedCommand({ option, word });
    return { ...argv, tokens: [], lacksCommand: false, commandError: error };
  }
  return argv;
}
