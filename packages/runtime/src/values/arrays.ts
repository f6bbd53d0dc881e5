import { flatten } from '../portable/lists.js';
import type { Part } from '../stages.js';

/** Arrays of single words: all the collections that most programs have. */
export const arrays: Part = (inner) => ({
  readGiven(given, value, stages): unknown {
    const [type] = value.words;
    if (!value.collect || !type) return inner.readGiven(given, value, stages);
    return flatten(given.uses).map((input) =>
      stages.readWord(input, type, { given, value, stages }),
    );
  },
});
