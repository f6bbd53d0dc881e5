// Untyped JSON, as for `unknown`, has no `number` type to check its numbers. A long integer in it,
// such as an id, must still not reach the function with other digits.
import { TOO_LARGE_TIP } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { RawItem, RawValue } from '../../pipeline/raw-value.js';
import type { Feature } from '../../pipeline/stages.js';
import { isPlainObject, tryOrUndefined } from '../../utils/objects.js';
import { JsonNumber } from '../data/config-value.js';
import { parseJson } from '../data/json-parser.js';
import { toNumber } from '../kinds/number.js';
import { invalidData, type JsonMismatch } from './json-mismatch.js';

/** From here on, `toFixed` writes an exponent instead of every digit. */
const FIXED_LIMIT = 1e21;

function isRounded({ text }: JsonNumber): boolean {
  const magnitude = Math.abs(Number(text));
  if (magnitude < 2 ** 53) return false;
  const digits = text.replace(/^-|\.0+$/g, '');
  if (/e/i.test(digits)) return toNumber(digits) === undefined;
  return magnitude < FIXED_LIMIT
    ? magnitude.toFixed(0) !== digits
    : toNumber(`${digits}e0`) === undefined;
}

/** Finds the first number, at any depth, that is too large for a `number` to hold exactly. */
export function findRoundedNumber(data: unknown): JsonMismatch | undefined {
  if (data instanceof JsonNumber) {
    if (!isRounded(data)) return undefined;
    return invalidData(data, {
      reason: TOO_LARGE_TIP,
      tip: 'to pass it as text, put it in double quotes',
    });
  }
  if (Array.isArray(data)) {
    for (let index = 0; index < data.length; index++) {
      const found = findRoundedNumber(data[index]);
      if (found) return found.within(index);
    }
  } else if (isPlainObject(data)) {
    for (const key of Object.keys(data)) {
      const found = findRoundedNumber(data[key]);
      if (found) return found.within(key);
    }
  }
  return undefined;
}

/** @param item Where the data came from */
export function rejectRounded(data: unknown, item: RawItem, raw: RawValue): void {
  const found = findRoundedNumber(data);
  if (!found) return;
  const entryKey = typeof item === 'string' ? undefined : item.entryKey;
  const { origin } = typeof item === 'string' ? raw : item;
  fail((entryKey === undefined ? found : found.within(entryKey)).toError(raw.param, origin));
}

/** For text that `JSON.parse` has read, which rounds without a word. */
export function rejectRoundedInText(text: string, item: RawItem, raw: RawValue): void {
  rejectRounded(
    tryOrUndefined(() => parseJson(text)),
    item,
    raw,
  );
}

/** Checks the data that a variable or config gives for `unknown`, and a library's untyped arguments. */
export const roundedNumbers: Feature = (inner) => ({
  convertItem(item, wordType, conversion): unknown {
    const value = inner.convertItem(item, wordType, conversion);
    const { accepts } = wordType;
    if (typeof item !== 'string') {
      // A `bigint` in the union has kept every digit.
      if (typeof value !== 'bigint' && accepts.some(({ any }) => any))
        rejectRounded(item.data, item, conversion.raw);
    } else if (typeof value === 'object' && accepts.some(({ guesses }) => guesses)) {
      rejectRoundedInText(item, item, conversion.raw);
    }
    return value;
  },
});
