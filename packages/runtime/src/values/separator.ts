import { flatten } from '../portable/lists.js';
import type { Input, Part } from '../stages.js';

declare module '../schema.js' {
  interface Value {
    /** Each word of a list or record is split here. */
    separator?: string;
  }
}

/** `@separator`. Data is a list already, and so is a default: their items stay whole. */
export const separator: Part = (inner) => ({
  readGiven(given, value, stages): unknown {
    const mark = value.separator;
    if (!mark || given.uses === value.default) return inner.readGiven(given, value, stages);
    const split = (input: Input): Input[] => {
      if (typeof input !== 'string') return [input];
      return input ? input.split(mark) : [];
    };
    const uses = given.uses.map((use) => flatten(use.map(split)));
    return inner.readGiven({ ...given, uses }, value, stages);
  },
});
