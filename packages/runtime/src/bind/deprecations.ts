import type { Binding } from '../stages.js';
import type { Command, Param } from '../schema.js';

/** One warning for each deprecated command, argument or option that was used. */
export function deprecations({ line: { trail, target }, params, given }: Binding): string[] {
  const commands: (Command | Param)[] = trail.filter((command) => command !== target);
  return commands
    .concat(
      target,
      params.filter(({ name }) => given[name]),
    )
    .filter(({ deprecated }) => deprecated !== undefined)
    .map(({ name, deprecated }) => `${name} is deprecated${deprecated && `: ${deprecated}`}`);
}
