import type { Given, WordReader } from '../stages.js';
import { flatten } from '../portable/lists.js';
import type { Value } from '../schema.js';

/** Stands in for `collections` in a program whose only collections are arrays of single words. */
export function arrays({ uses }: Given, { words: [type] }: Value, readWord: WordReader): unknown {
  return type && flatten(uses).map((input) => readWord(input, type));
}
