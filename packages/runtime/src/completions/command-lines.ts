import { flatten } from '../portable/lists.js';
import { namedBy } from '../scan/line.js';
import type { Command } from '../schema.js';
import type { Line, Program } from '../stages.js';

/** The commands that can be named after this one. Those of its default group are among them. */
export function subcommandsOf({ commands = [], fallback }: Command): Command[] {
  const inherited = fallback ? subcommandsOf(fallback) : [];
  const isShadowed = ({ name }: Command): boolean =>
    commands.some((own) => own.name === name || own.aliases?.includes(name));
  return [...commands, ...inherited.filter((command) => !isShadowed(command))];
}

/** The program and each of its commands, as the runtime sees them when they are named. */
export function commandLines(program: Program, words: string[] = []): [Line, ...Line[]] {
  const line = program.stages.select(words, program);
  const below = subcommandsOf(namedBy(line)).map(({ name }) =>
    commandLines(program, [...words, name]),
  );
  return [line, ...flatten(below)];
}
