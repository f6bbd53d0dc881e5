// Calls one of the author's parsers, which is a function or a Standard Schema.
import { describeIssue, type Issue } from '../mistakes/issue.js';
import { noResult } from '../mistakes/source-sentences.js';
import type { StandardSchema, WordParser } from '../program/settings.js';
import { isThenable } from './work.js';

/** The reasons are what the parser threw or reported. */
export type Verdict = { value: unknown; reasons?: never } | { reasons: string[] };

function fromValue(value: unknown): Verdict {
  // `Number` and `new Date` report a bad word in this way.
  const isInvalid = Number.isNaN(value instanceof Date ? value.getTime() : value);
  return isInvalid ? { reasons: [noResult(value instanceof Date)] } : { value };
}

function fromReport(report: unknown): Verdict {
  const { value, issues }: { value?: unknown; issues?: readonly Issue[] } = Object(report);
  // Array.from, since arktype's list is a subclass with methods of its own.
  return issues ? { reasons: Array.from(issues, describeIssue) } : fromValue(value);
}

function fromThrown(thrown: unknown): Verdict {
  const { issues, message = thrown } = Object(thrown);
  return Array.isArray(issues) && issues.length
    ? fromReport({ issues })
    : { reasons: [String(message)] };
}

/** arktype's schemas are functions too, so this comes first. */
function isSchema(parser: WordParser): parser is StandardSchema {
  return '~standard' in parser;
}

export function runParser(parser: WordParser, input: unknown): Verdict | PromiseLike<Verdict> {
  const judge = isSchema(parser) ? fromReport : fromValue;
  try {
    const result = isSchema(parser) ? parser['~standard'].validate(input) : parser(String(input));
    return isThenable(result) ? result.then(judge, fromThrown) : judge(result);
  } catch (thrown) {
    return fromThrown(thrown);
  }
}
