import { expectedSize } from '../../errors/json-errors.js';
import { sanitize } from '../../errors/quote.js';
import { invalidValue } from '../../errors/value-errors.js';
import type { ParseError } from '../../pipeline/parse-error.js';
import type { Param } from '../../schema/schema.js';
import { describeData } from '../data/config-value.js';

/** Creates the error, once the full path and the secrecy of the value are known. */
type ErrorFactory = (origin: string, isSecret: boolean) => ParseError;

/** Why some data does not match its JSON type. It is returned and not thrown, since unions try many types. */
export class JsonMismatch {
  constructor(
    private readonly createError: ErrorFactory,
    readonly path: readonly (string | number)[] = [],
    private readonly isSecret = false,
  ) {}

  /** The same mismatch, as seen from the array or object that holds the data. */
  within(step: string | number, isSecret = false): JsonMismatch {
    return new JsonMismatch(this.createError, [step, ...this.path], this.isSecret || isSecret);
  }

  /** @param origin Names the option or file that the whole JSON value came from */
  toError(param: Param, origin: string): ParseError {
    const steps = this.path.map((step) =>
      /^[A-Za-z_$][\w$-]*$/.test(String(step)) ? `.${step}` : `[${JSON.stringify(step)}]`,
    );
    const location = `${sanitize(param.key + steps.join(''))} in ${origin}`;
    return this.createError(location, this.isSecret || !!param.secret);
  }
}

/** For a secret, the error shows only what was expected. */
export function invalidData(
  data: unknown,
  details: { expected?: string; reason?: string; tip?: string },
): JsonMismatch {
  const text = typeof data === 'string' ? JSON.stringify(data) : describeData(data);
  return new JsonMismatch((origin, isSecret) =>
    invalidValue(isSecret ? { origin, expected: details.expected } : { origin, text, ...details }),
  );
}

export function sizeMismatch(
  data: unknown,
  size: number,
  min = 0,
  max = Infinity,
): JsonMismatch | undefined {
  if (size >= min && size <= max) return undefined;
  return invalidData(data, { expected: expectedSize(min, max, size) });
}
