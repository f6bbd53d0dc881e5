import { namedCommand } from '../pipeline/context.js';
import type { ParsedArgv, Program } from '../pipeline/stages.js';
import type { Command } from '../schema/schema.js';
import { flatten } from '../utils/arrays.js';

/** The commands that can be named after this command, including those of its default group. */
export function reachableSubcommands({ commands = [], fallback }: Command): Command[] {
  const inherited = fallback ? reachableSubcommands(fallback) : [];
  const isShadowed = ({ name }: Command): boolean =>
    commands.some((own) => own.name === name || own.aliases?.includes(name));
  return [...commands, ...inherited.filter((command) => !isShadowed(command))];
}

/**
 * Resolves the program and then each subcommand, as if the user had typed only its name. The results
 * therefore have the same options as a real run, after all settings and features are applied.
 */
export function resolveAllCommands(
  program: Program,
  words: string[] = [],
): [ParsedArgv, ...ParsedArgv[]] {
  const argv = program.stages.resolve(words, program);
  const descendants = reachableSubcommands(namedCommand(argv)).map(({ name }) =>
    resolveAllCommands(program, [...words, name]),
  );
  return [argv, ...flatten(descendants)];
}
