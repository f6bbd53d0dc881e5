// A function with several signatures is called by the first that takes all the words.
import { attempt, refuse } from '../mistakes/mistake.js';
import { unique } from '../portable/lists.js';
import { commandPath } from '../scan/line.js';
import type { Command } from '../schema.js';
import type { Bound, HelpPage, Line, Part } from '../stages.js';
import { closestMistake, type Miss, missOf } from './closest.js';

declare module '../schema.js' {
  interface Command {
    /** In the order to try. The command's own params are then those of all, for help. */
    overloads?: Overload[];
  }
}

export type Overload = Pick<
  Command,
  'usage' | 'positionals' | 'options' | 'signals' | 'deprecated'
>;

/** The line as one signature reads it. */
export function lineFor(overload: Overload, line: Line): Line {
  const { name, keys, deprecated, exported, showsInstances } = line.target;
  // A deprecated command on the trail warns by itself.
  const isSaid = deprecated !== undefined && line.trail.includes(line.target);
  const target = {
    name,
    keys,
    exported,
    showsInstances,
    ...overload,
    ...(isSaid && { deprecated: undefined }),
  };
  return line.program.stages.scan({ ...line, target }, line.words);
}

export const overloads: Part = (inner) => ({
  bind(line): Bound {
    if (!line.target.overloads) return inner.bind(line);
    const misses: Miss[] = [];
    for (const overload of line.target.overloads) {
      const own = lineFor(overload, line);
      const { value: bound, mistake } = attempt(() => inner.bind(own));
      if (!mistake) return bound;
      misses.push(missOf(own, line, mistake));
    }
    return refuse(closestMistake(misses));
  },
  helpPage(line): HelpPage {
    const page = inner.helpPage(line);
    const others = (line.target.overloads ?? []).filter(({ usage }) => usage !== line.target.usage);
    const lines = others.map(({ usage }) => `${commandPath(line)} ${usage}`.trim());
    const usage = unique([page.usage, ...lines]);
    return { ...page, usage: usage.join('\n') };
  },
});
