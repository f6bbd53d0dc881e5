import type { Converters } from '../../pipeline/raw-value.js';
import type { Accept } from '../../schema/schema.js';
import { toBoolean } from './boolean.js';
import { toNumber } from './number.js';

/** The converters that every program has. The rest are in choice.ts and converters.ts. */
export const BASIC_CONVERTERS = {
  string: (word: string): string => word,
  boolean: toBoolean,
  number: toNumber,
} satisfies Converters;

/** Returns `undefined` if the word is not of that kind. */
export function convertWord(word: string, accept: Accept, converters: Converters): unknown {
  return converters[accept.kind]?.(word, accept);
}
