import { refuse } from '../mistakes/mistake.js';
import { invalidValue, tooFew, tooMany } from '../mistakes/sentences.js';
import type { Limits, Value } from '../schema.js';
import type { Given, Part } from '../stages.js';

/** Checks each word's value against the tags, and the size of a collection. */
export const limits: Part = (inner) => ({
  readWord(input, type, subject): unknown {
    const { given, value } = subject;
    const result = inner.readWord(input, type, subject);
    const expected = value.limits && type !== value.keyType && unmet(result, value.limits);
    if (expected) refuse(invalidValue(input, given, expected));
    return result;
  },
  readGiven(given, value, stages): unknown {
    const result = inner.readGiven(given, value, stages);
    if (value.limits && value.collect) checkSize(result, value, given);
    return result;
  },
});

export function unmet(
  result: unknown,
  { minimum, maximum, integer, pattern }: Limits,
): string | false {
  if (typeof result === 'string') {
    return (
      pattern !== undefined && !new RegExp(pattern).test(result) && `text that matches /${pattern}/`
    );
  }
  if (typeof result !== 'number' && typeof result !== 'bigint') return false;
  if (integer && typeof result === 'number' && result % 1) return 'an integer';
  // The checker knows no comparison with digits, but the language does.
  if (minimum !== undefined && result < (minimum as number)) return `at least ${minimum}`;
  return maximum !== undefined && result > (maximum as number) && `at most ${maximum}`;
}

/** A size is the outermost collection's. The other limits are each item's. */
export function itemLimits(all: Limits | undefined): Limits | undefined {
  return all && { ...all, minItems: undefined, maxItems: undefined };
}

export function checkSize(result: unknown, value: Value, given: Given): void {
  const { minItems = 0, maxItems = Infinity } = value.limits ?? {};
  const hasSize = value.collect === 'set' || value.collect === 'map';
  if (typeof result !== 'object' || !result) return;
  const size = hasSize && 'size' in result ? Number(result.size) : Object.keys(result).length;
  if (size < minItems) refuse(tooFew(given.from, minItems, size));
  if (size > maxItems) refuse(tooMany(given.from, maxItems, size));
}
