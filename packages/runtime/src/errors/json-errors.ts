// The wording of errors inside a JSON value. Their `origin` looks like `steps[0].name in --plan`.
import { defineError } from '../pipeline/parse-error.js';
import { didYouMean } from './quote.js';

export const unknownJsonKey = /* @__PURE__ */ defineError(
  'unknown-json-key',
  ({ origin, key, known }) => ({ problem: `unknown key ${origin}`, tip: didYouMean(key, known) }),
);

export const missingJsonKey = /* @__PURE__ */ defineError('missing-json-key', ({ origin }) => ({
  problem: `missing required ${origin}`,
}));

/** Completes "expected …" for an array or object of the wrong size. */
export function expectedSize(min: number, max: number, received: number): string {
  const limit = received < min ? min : max;
  const bound = min === max ? '' : `at ${received < min ? 'least' : 'most'} `;
  return `${bound}${limit} item${limit === 1 ? '' : 's'}, but got ${received}`;
}

export const nestedTooDeep = (limit: number): string => `nested more than ${limit} deep`;
