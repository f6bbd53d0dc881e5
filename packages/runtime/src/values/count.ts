import type { Given, Input, WordReader } from '../stages.js';
import type { Value } from '../schema.js';

/** Each bare flag adds one; `--verbose=3` sets the count. */
export function count({ uses }: Given, { words: [type] }: Value, readWord: WordReader): unknown {
  if (!type) return undefined;
  let total: Input = '0';
  for (const [input = 'true'] of uses) {
    const word = String(input);
    if (word === 'true') total = String(Number(readWord(total, type)) + 1);
    else total = word === 'false' ? '0' : input;
  }
  return readWord(total, type);
}
