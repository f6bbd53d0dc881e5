import type { Given, Input, WordReader } from '../parse/types.js';
import type { Value } from '../schema.js';

/** The inputs of all uses, in order. */
export function inputsOf(uses: Input[][]): Input[] {
  const inputs: Input[] = [];
  for (const use of uses) for (const input of use) inputs.push(input);
  return inputs;
}

/** Stands in for `collections` in a program whose only collections are arrays of single words. */
export function arrays({ uses }: Given, { words: [type] }: Value, readWord: WordReader): unknown {
  return type && inputsOf(uses).map((input) => readWord(input, type));
}
