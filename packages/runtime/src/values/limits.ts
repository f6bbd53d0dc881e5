import { fail } from '../mistakes/suggest.js';
import type { Given, Input } from '../stages.js';
import { refuse } from './read.js';
import type { Limits, Value } from '../schema.js';

/** Checks one word's value against the tags, or, with no `input`, the size of a collection. */
export function limits(
  result: unknown,
  value: Value,
  input: Input | undefined,
  given: Given,
): void {
  if (!value.limits) return;
  if (input === undefined) return checkSize(result, value, given);
  const expected = unmet(result, value.limits);
  if (expected) refuse(input, given, expected);
}

function unmet(result: unknown, { minimum, maximum, integer, pattern }: Limits): string | false {
  if (typeof result === 'string') {
    return (
      pattern !== undefined && !new RegExp(pattern).test(result) && `text that matches /${pattern}/`
    );
  }
  if (typeof result !== 'number' && typeof result !== 'bigint') return false;
  if (integer && typeof result === 'number' && result % 1) return 'an integer';
  if (minimum !== undefined && result < minimum) return `at least ${minimum}`;
  return maximum !== undefined && result > maximum && `at most ${maximum}`;
}

function checkSize(result: unknown, value: Value, given: Given): void {
  const { minItems = 0, maxItems = Infinity } = value.limits ?? {};
  const hasSize = value.collect === 'set' || value.collect === 'map';
  if (typeof result !== 'object' || !result) return;
  const size = hasSize && 'size' in result ? Number(result.size) : Object.keys(result).length;
  const values = (count: number): string =>
    `${count} value${count === 1 ? '' : 's'}, but got ${size}`;
  if (size < minItems) fail(`${given.from} needs at least ${values(minItems)}`);
  if (size > maxItems) fail(`${given.from} takes at most ${values(maxItems)}`);
}
