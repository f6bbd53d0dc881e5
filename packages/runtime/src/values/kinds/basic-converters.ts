import type { Converters } from '../../pipeline/raw-value.js';
import type { Accept } from '../../schema/schema.js';
import { toBoolean } from './boolean.js';
import { toChoice } from './choice.js';
import { toNumber } from './number.js';

/** The converters that every program has. The rest are in converters.ts. */
export const BASIC_CONVERTERS = {
  string: (word: string): string => word,
  boolean: toBoolean,
  choice: toChoice,
  // In a union with `string`, a word is a number only if it prints back the same: `007` stays text.
  number(word: string, { exact }: Accept): number | undefined {
    const number = toNumber(word);
    return exact && String(number) !== word ? undefined : number;
  },
} satisfies Converters;

/** Returns `undefined` if the word is not of that kind. */
export function convertWord(word: string, accept: Accept, converters: Converters): unknown {
  return converters[accept.kind]?.(word, accept);
}
