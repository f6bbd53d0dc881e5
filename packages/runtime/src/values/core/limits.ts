import { invalidItem, tooFewItems, tooManyItems } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { Conversion, Feature } from '../../pipeline/stages.js';
import type { Limits } from '../../schema/schema.js';

/** If the value breaks a limit, returns text that completes "expected …". */
export function brokenLimit(
  value: unknown,
  { minimum, maximum, integer, pattern }: Limits,
): string | false {
  if (typeof value === 'string') {
    return (
      pattern !== undefined && !new RegExp(pattern).test(value) && `text that matches /${pattern}/`
    );
  }
  if (typeof value !== 'number' && typeof value !== 'bigint') return false;
  if (integer && typeof value === 'number' && value % 1) return 'an integer';
  // A bound may be a string of digits. JavaScript compares that correctly, but TypeScript forbids it.
  if (minimum !== undefined && value < (minimum as number)) return `at least ${minimum}`;
  return maximum !== undefined && value > (maximum as number) && `at most ${maximum}`;
}

/** The limits for each item of a collection: all but those on the collection's own size. */
export function itemLimits(all: Limits | undefined): Limits | undefined {
  return all && { ...all, minItems: undefined, maxItems: undefined };
}

export function checkSize(collection: unknown, { raw: { origin }, valueType }: Conversion): void {
  if (typeof collection !== 'object' || !collection) return;
  const { minItems = 0, maxItems = Infinity } = valueType.limits ?? {};
  const hasSize = valueType.collect === 'set' || valueType.collect === 'map';
  const received =
    hasSize && 'size' in collection ? Number(collection.size) : Object.keys(collection).length;
  if (received < minItems) fail(tooFewItems({ origin, limit: minItems, received }));
  if (received > maxItems) fail(tooManyItems({ origin, limit: maxItems, received }));
}

/** `@minimum`, `@maximum`, `@integer`, `@pattern`, `@minItems` and `@maxItems`. */
export const limits: Feature = (inner) => ({
  convertItem(item, wordType, conversion): unknown {
    const { raw, valueType } = conversion;
    const value = inner.convertItem(item, wordType, conversion);
    // A record's limits apply to its values, not to its keys.
    const expected =
      valueType.limits && wordType !== valueType.keyType && brokenLimit(value, valueType.limits);
    if (expected) fail(invalidItem(item, raw, { expected }));
    return value;
  },
  convertValue(conversion): unknown {
    const value = inner.convertValue(conversion);
    if (conversion.valueType.limits && conversion.valueType.collect) checkSize(value, conversion);
    return value;
  },
});
