import { leftOutCommand } from '../../errors/command-line-errors.js';
import { namedCommand } from '../../pipeline/context.js';
import type { Feature, ParsedArgv } from '../../pipeline/stages.js';
import { isArgument } from '../core/parse-argv.js';

/** If the user names a library's function that could not become a command, the error says why. */
export const leftOutCommands: Feature = (inner) => ({
  resolve(words, program): ParsedArgv {
    const argv = inner.resolve(words, program);
    const token = argv.tokens.find(isArgument);
    const word = token && token.index < argv.optionsEnd ? token.values[0] : undefined;
    if (word === undefined || !namedCommand(argv).unfit?.includes(word)) return argv;
    const path = [...argv.chain.slice(1).map(({ name }) => name), word].join(' ');
    const reason = program.schema.leftOut?.find(({ name }) => name === path)?.reason;
    // With no tokens left, neither `--help` nor an unknown option can hide this error.
    return {
      ...argv,
      command: { name: word, usage: '' },
      tokens: [],
      lacksCommand: false,
      commandError: leftOutCommand({ word, reason }),
    };
  },
});
