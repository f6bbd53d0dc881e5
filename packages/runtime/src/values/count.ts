import type { Limits } from '../schema.js';
import type { Input, Part } from '../stages.js';

/** Each bare flag adds one; `--verbose=3` sets the count. */
export const count: Part = (inner) => ({
  readGiven(given, value, stages): unknown {
    if (!value.count) return inner.readGiven(given, value, stages);
    const read = (input: Input, limits?: Limits): unknown =>
      inner.readGiven({ ...given, uses: [[input]] }, { ...value, limits }, stages);
    let total: Input = '0';
    for (const [input = 'true'] of given.uses) {
      const word = String(input);
      if (word === 'true') total = String(Number(read(total)) + 1);
      else total = word === 'false' ? '0' : input;
    }
    return read(total, value.limits);
  },
});
