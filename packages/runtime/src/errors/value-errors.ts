// The wording of errors in a value, whichever source it came from.
import { defineError, type ErrorFields, type ParseError } from '../pipeline/parse-error.js';
import type { RawItem, RawValue } from '../pipeline/raw-value.js';
import { quote } from './quote.js';

export const TOO_LARGE_TIP = 'it is too large to be exact';

export const invalidValue = /* @__PURE__ */ defineError(
  'invalid-value',
  ({ origin, text, expected, reason, tip }) => ({
    problem: `invalid value ${text === undefined ? '' : `${quote(text)} `}for ${origin}`,
    detail: expected === undefined ? reason : `expected ${expected}`,
    tip,
  }),
);

type InvalidValueDetails = Pick<ErrorFields['invalid-value'], 'expected' | 'reason' | 'tip'>;

/** An `invalid-value` error for one item. For a secret, it omits all that could reveal the value. */
export function invalidItem(
  item: RawItem,
  raw: RawValue,
  details: InvalidValueDetails,
): ParseError {
  const { origin } = typeof item === 'string' ? raw : item;
  return invalidValue(
    raw.param.secret
      ? { origin, expected: details.expected }
      : { origin, text: String(item), ...details },
  );
}

/** Replaces the tip of an `invalid-value` error. Any other error is returned as it is. */
export function withTip(error: ParseError, tip: string | undefined): ParseError {
  return error.code === 'invalid-value' ? invalidValue({ ...error.fields, tip }) : error;
}

export const wrongValueCount = /* @__PURE__ */ defineError(
  'wrong-value-count',
  ({ origin, needed, received, repeats }) => ({
    problem: `${origin} needs ${needed} values${repeats ? ' at a time' : ''}, but got ${received}`,
  }),
);

const describeCount = (limit: number, received: number): string =>
  `${limit} value${limit === 1 ? '' : 's'}, but got ${received}`;

export const tooFewItems = /* @__PURE__ */ defineError(
  'too-few-items',
  ({ origin, limit, received }) => ({
    problem: `${origin} needs at least ${describeCount(limit, received)}`,
  }),
);

export const tooManyItems = /* @__PURE__ */ defineError(
  'too-many-items',
  ({ origin, limit, received }) => ({
    problem: `${origin} takes at most ${describeCount(limit, received)}`,
  }),
);
