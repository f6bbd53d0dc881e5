// An error in what the user gave is data: a code and its fields. Code that reacts to an error looks
// at those, never at the message. The wording is in errors/, and is only produced for printing.
import type { Param } from '../schema/schema.js';

/** Something required that was not given: a param, or the params of a nested object or union. */
export type Requirement = Param | ObjectRequirement;

export interface ObjectRequirement {
  /** Giving everything in any one of these lists would complete the object. */
  readonly alternatives: readonly (readonly Requirement[])[];
  /** Like an error's `format`, it is here so that only programs with nested options carry it. */
  readonly describe: () => string;
}

/**
 * The fields of each error, by its code. An `origin` says where a value came from, for the message:
 * `--port`, `$PORT` or `key 'port' in config file 'app.json'`.
 */
export interface ErrorFields {
  'trailing-backslash': object;
  'unclosed-quote': { mark: string };
  'long-dash': { dashes: string; name: string };
  /** `typed` is the whole word, which may hold several options: `-xv`. */
  'unknown-option': { option: string; typed: string; known: string[]; takesArguments: boolean };
  'unexpected-value': { option: string };
  /** `dashedWord` is the next word, if it looks like an option but may have been meant as the value. */
  'missing-value': {
    option: string;
    param: Param;
    needed: number;
    received: number;
    dashedWord?: string;
  };
  /** `word` is absent if it may be part of a secret. `flag` is set if a flag came just before it. */
  'unexpected-argument': { word?: string; flag?: string };
  'missing-required': { missing: readonly Requirement[] };
  'missing-command': { commands: string[] };
  'unknown-command': { word: string; commands: string[]; known: string[] };
  'left-out-command': { word: string; reason?: string };
  /** A `@greedy` option took the command's name, `word`, as one of its values. */
  'swallowed-command': { option: string; word: string };
  'option-before-command': { option: string; commandPath: string };
  /** `text` is the value, which is absent for a secret. */
  'invalid-value': {
    origin: string;
    text?: string;
    expected?: string;
    reason?: string;
    tip?: string;
  };
  /** A tuple has the wrong number of words. */
  'wrong-value-count': { origin: string; needed: number; received: number; repeats: boolean };
  'too-few-items': { origin: string; limit: number; received: number };
  'too-many-items': { origin: string; limit: number; received: number };
  'too-many-arguments': { count: number };
  conflict: { origin: string; otherOrigin: string };
  /** `required` is absent if `@requires` names a key that this command does not have. */
  'unmet-requires': { origin: string; key: string; required?: Param };
  /** The option belongs to another overload than the one whose `usage` the arguments match. */
  'wrong-overload': { option: string; usage: string };
  'cannot-read': { origin: string; line?: number; reason: string; tip?: string };
  'stdin-used-twice': { first: string; second: string };
  'config-not-object': { origin: string };
  'config-in-config': { origin: string };
  /** `key` is the full dotted path. `typed` is the part of it to compare with `known`. */
  'unknown-config-key': { key: string; origin: string; typed: string; known: string[] };
  'unknown-json-key': { origin: string; key: string; known: string[] };
  'missing-json-key': { origin: string };
}

export type ErrorCode = keyof ErrorFields;

/** The lines of an error's message. */
export interface ErrorText {
  readonly problem: string;
  /** A second line, such as what was expected. */
  readonly detail?: string | false;
  readonly tip?: string | false;
}

/**
 * Each error carries its own formatter. A central `switch` would put every message in every bundle,
 * whereas this way a bundle only holds the messages of the errors that it can raise.
 */
export type ParseError<Code extends ErrorCode = ErrorCode> = {
  [Each in Code]: {
    readonly code: Each;
    readonly fields: ErrorFields[Each];
    readonly format: (fields: ErrorFields[Each]) => ErrorText;
  };
}[Code];

/** Returns a function that creates errors with this code. */
export function defineError<Code extends ErrorCode>(
  code: Code,
  format: (fields: ErrorFields[Code]) => ErrorText,
): (fields: ErrorFields[Code]) => ParseError<Code> {
  return (fields) => ({ code, fields, format });
}

export function errorText<Code extends ErrorCode>(error: ParseError<Code>): ErrorText {
  return error.format(error.fields);
}

/** @param betterTip Replaces the error's own tip */
export function errorMessage(error: ParseError, betterTip?: string | false): string {
  const { problem, detail, tip: ownTip } = errorText(error);
  const tip = betterTip || ownTip;
  return problem + (detail ? `\n  ${detail}` : '') + (tip ? `\n\n  tip: ${tip}` : '');
}

/**
 * What `fail` throws. It is a plain object and not a class, so that every copy of the runtime in a
 * process recognises it, and so that no stack trace is captured.
 */
interface ThrownError {
  readonly zeroargParseError: ParseError;
}

/** Stops parsing with an error. The explicit type lets the checker see that it never returns. */
export const fail: (error: ParseError) => never = (error) => {
  throw { zeroargParseError: error } satisfies ThrownError;
};

/** The error that `fail` threw, or `undefined` if something else was thrown. */
export function asParseError(thrown: unknown): ParseError | undefined {
  const wrapper: Partial<ThrownError> = Object(thrown);
  return wrapper.zeroargParseError;
}

export type Result<T> = { value: T; error?: never } | { value?: never; error: ParseError };

/** Returns the result of `work`, or the error that it failed with. Other exceptions pass through. */
export function attempt<T>(work: () => T): Result<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    const error = asParseError(thrown);
    if (!error) throw thrown;
    return { error };
  }
}
