import { leftOutCommand } from '../mistakes/library-sentences.js';
import type { Line, Part } from '../stages.js';
import { namedBy } from './line.js';

declare module '../schema.js' {
  interface Command {
    /** Members that are no commands. The schema's `leftOut` says why. */
    unfit?: string[];
  }
}

/** Asking for a function that is left out gives its reason. */
export const unfitCommands: Part = (inner) => ({
  select(words, program): Line {
    const line = inner.select(words, program);
    const token = line.tokens.find(({ option }) => option === undefined);
    const word = token && token.index < line.end ? token.values[0] : undefined;
    if (word === undefined || !namedBy(line).unfit?.includes(word)) return line;
    const path = [...line.trail.slice(1).map(({ name }) => name), word].join(' ');
    const reason = program.schema.leftOut?.find(({ name }) => name === path)?.reason;
    const target = { name: word, usage: '' };
    return {
      ...line,
      target,
      tokens: [],
      lacksCommand: false,
      mistake: leftOutCommand(word, reason),
    };
  },
});
