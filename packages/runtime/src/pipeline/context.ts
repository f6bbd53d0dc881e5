// Questions about the command that was resolved.
import type { Command, Param } from '../schema/schema.js';
import { last } from '../utils/arrays.js';
import type { CommandContext } from './stages.js';

/** The command's own options, followed by the global ones. */
export function activeOptions({ command, program }: CommandContext): Param[] {
  return [...(command.options?.params ?? []), ...(program.schema.globals?.params ?? [])];
}

/** The command's positional arguments, followed by its `activeOptions`. */
export function activeParams(context: CommandContext): Param[] {
  return [...(context.command.positionals ?? []), ...activeOptions(context)];
}

/** The last subcommand that was named, or else the program. A default command does not count. */
export function namedCommand({ chain, command }: CommandContext): Command {
  return last(chain) ?? command;
}

/** The program and its named subcommands as the user would type them, such as `git remote add`. */
export function commandPath({ chain }: CommandContext): string {
  return chain.map(({ name }) => name).join(' ');
}
