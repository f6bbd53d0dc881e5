// The resolve step for a program with no subcommands. The `commands` feature builds on it.
import type { Token } from '../../pipeline/backend.js';
import { activeOptions } from '../../pipeline/context.js';
import type {
  CommandContext,
  ParsedArgv,
  Program,
  Spelling,
  Spellings,
} from '../../pipeline/stages.js';

/** The index of `--`, or the number of words if there is no `--`. */
export function findOptionsEnd(words: readonly string[]): number {
  return words.concat('--').indexOf('--');
}

export function parseArgv(context: CommandContext, words: readonly string[]): ParsedArgv {
  const { builtins, stages } = context.program;
  // It has no prototype, since any word that the user types may be looked up in it.
  const spellings: Record<string, Spelling> = Object.create(null);
  // The author's options come last, so that an option such as `-h, --host` overrides a built-in one.
  for (const param of [...builtins, ...activeOptions(context)]) {
    for (const name of param.spellings ?? [])
      spellings[name] = { param, words: param.flag ? 0 : param.words.length };
    for (const name of param.negations ?? []) spellings[name] = { param, words: 0, negated: true };
  }
  return {
    ...context,
    words,
    spellings,
    optionsEnd: findOptionsEnd(words),
    tokens: stages.tokenize(words, spellings, context),
  };
}

export function resolve(words: readonly string[], program: Program): ParsedArgv {
  const { schema } = program;
  const context = { program, chain: [schema], command: schema, keys: schema.keys ?? [] };
  return program.stages.parseArgv(context, words);
}

/** True for a positional argument. */
export function isArgument({ option }: Token): boolean {
  return option === undefined;
}

/** A copy that a feature can add spellings to. */
export function copySpellings(spellings: Spellings): Record<string, Spelling | undefined> {
  return Object.assign(Object.create(null), spellings);
}
