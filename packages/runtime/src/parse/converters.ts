import type { Accept, Literal } from '../schema.js';
import { toNumber } from './number.js';
import type { Features } from './types.js';

function choice(word: string, { values = [], names = [], exact }: Accept): Literal | undefined {
  const matching = (fold: (text: string) => string): Literal[] =>
    values.filter(
      (value, index) =>
        fold(String(value)) === fold(word) || (word && fold(names[index] ?? '') === fold(word)),
    );
  const typed = values.find((value) => String(value) === word) ?? matching(String)[0];
  if (typed !== undefined || exact) return typed;
  const loose = matching((text) => text.toLowerCase());
  return loose.length === 1 ? loose[0] : undefined;
}

/** The converters that every program has. */
export const basicConverters: Features = {
  choice,
  string: (word) => word,
  number(word, { exact }): number | undefined {
    const value = toNumber(word);
    return exact && String(value) !== word ? undefined : value;
  },
  boolean(word): boolean | undefined {
    const match = /^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(word);
    return match ? !!match[1] : undefined;
  },
};
