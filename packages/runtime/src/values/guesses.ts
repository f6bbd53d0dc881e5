import { staysText } from '../mistakes/library-sentences.js';
import { flatten } from '../portable/lists.js';
import { valuesOf } from '../portable/objects.js';
import type { Bound, Given, Part } from '../stages.js';
import { NUMBER } from './number.js';

declare module '../schema.js' {
  interface Accept {
    /** `string`, in a library's function that takes anything: a word that is JSON is read as JSON. */
    guesses?: true;
  }
}

function guess(word: string): unknown {
  try {
    const value: unknown = JSON.parse(word);
    return typeof value === 'number' && String(value) !== word ? word : value;
  } catch {
    return word;
  }
}

/** In `mean 10 20.50` a number was surely meant, but in `uniq 1.1 1.10` it was not. So it is said. */
function doubtsOf({ param, uses }: Given): string[] {
  if (!param.words.some(({ accepts }) => accepts.some((accept) => accept.guesses))) return [];
  const words = flatten(uses).filter((input) => typeof input === 'string');
  const areNumerals = words.length > 1 && words.every((word) => NUMBER.test(word));
  const text = areNumerals && words.find((word) => guess(word) === word);
  return text ? [staysText(text)] : [];
}

export const guesses: Part = (inner) => ({
  convert: (word, accept) => (accept.guesses ? guess(word) : inner.convert(word, accept)),
  bind(line): Bound {
    const bound = inner.bind(line);
    const doubts = valuesOf(bound.givens).map((given) => (given ? doubtsOf(given) : []));
    return { ...bound, warnings: [...bound.warnings, ...flatten(doubts)] };
  },
});
