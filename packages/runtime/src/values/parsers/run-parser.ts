// Calls one of the author's parsers, which is either a function or a Standard Schema.
import { describeIssue, type Issue } from '../../errors/issue.js';
import type { StandardSchema, WordParser } from '../../pipeline/settings.js';
import { isThenable } from '../../utils/objects.js';
import { expandUnions } from './union-issues.js';
import { validateWithZod } from './zod.js';

/** A value, or the messages that the parser threw or reported. */
export type ParserResult = { value: unknown; reasons?: never } | { reasons: string[] };

function fromReturnValue(value: unknown): ParserResult {
  // `Number` and `new Date` do not throw at a bad word. They return NaN or an invalid date.
  const isDate = value instanceof Date;
  const isInvalid = Number.isNaN(isDate ? value.getTime() : value);
  return isInvalid ? { reasons: [`expected a ${isDate ? 'date' : 'number'}`] } : { value };
}

function fromValidation(validation: unknown, input: unknown): ParserResult {
  const { value, issues }: { value?: unknown; issues?: readonly Issue[] } = Object(validation);
  if (!issues) return fromReturnValue(value);
  return { reasons: expandUnions(issues, input).map(describeIssue) };
}

function fromException(thrown: unknown): ParserResult {
  const { issues, message = thrown } = Object(thrown);
  return Array.isArray(issues) && issues.length
    ? fromValidation({ issues }, undefined)
    : { reasons: [String(message)] };
}

/** An arktype schema is also a function, so `typeof` cannot tell the two apart. */
function isStandardSchema(parser: WordParser): parser is StandardSchema {
  return '~standard' in parser;
}

/** @param canWait False in `parser()`, which needs the result at once */
export function runParser(
  parser: WordParser,
  input: unknown,
  canWait: boolean,
): ParserResult | PromiseLike<ParserResult> {
  const toResult = (output: unknown): ParserResult =>
    isStandardSchema(parser) ? fromValidation(output, input) : fromReturnValue(output);
  try {
    const output = isStandardSchema(parser)
      ? (canWait && validateWithZod(parser, input)) || parser['~standard'].validate(input)
      : parser(String(input));
    return isThenable(output) ? output.then(toResult, fromException) : toResult(output);
  } catch (thrown) {
    return fromException(thrown);
  }
}
