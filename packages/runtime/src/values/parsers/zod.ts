// What the Standard Schema interface leaves out, and zod offers in its own way.
import type { WordParser } from '../../pipeline/settings.js';

/**
 * Validates in one asynchronous pass. Returns `undefined` if the parser is not a zod schema.
 *
 * zod's `~standard.validate` first tries a synchronous pass, and starts again when it meets a promise
 * or an exception. The author's code then runs twice, and the first promise rejects unhandled.
 */
export function validateWithZod(parser: WordParser, input: unknown): Promise<unknown> | undefined {
  const { safeParseAsync, '~standard': standard } = Object(parser);
  if (standard?.vendor !== 'zod' || typeof safeParseAsync !== 'function') return undefined;
  return safeParseAsync.call(parser, input).then((outcome: unknown) => {
    const { success, data, error } = Object(outcome);
    return success ? { value: data } : { issues: error.issues };
  });
}

/** True for `z.coerce.boolean()`, also inside `.optional()` or before `.transform()`. */
export function coercesToBoolean(schema: unknown): boolean {
  const { _zod: internals } = Object(schema);
  const { type, coerce, innerType, in: firstStep } = Object(internals?.def);
  const inner: unknown = innerType ?? firstStep;
  return inner ? coercesToBoolean(inner) : type === 'boolean' && !!coerce;
}
