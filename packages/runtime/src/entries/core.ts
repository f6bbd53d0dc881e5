import { PORTABLE_FEATURES } from '../features/features.js';
import type { ParserSettings } from '../pipeline/settings.js';
import type { Parsed, Parser } from '../program/parsed.js';
import { createParser } from '../program/parser.js';
import { objectValues } from '../utils/objects.js';

export { UsageError } from '../errors/usage-error.js';
export { standaloneBackend } from '../parsing/core/tokenizer.js';
export type { Backend, KnownOptions, OptionSyntax, Token } from '../pipeline/backend.js';
export type { WordParser } from '../pipeline/settings.js';
export type { Parsed, Parser, ParserSettings };

/**
 * Creates a parser for a function's command line. It needs no process, so it works in browsers too.
 * @param _thunk A function that returns your function, as in `() => greet`. Neither is ever called.
 * @param schema Added by the compiler. Do not pass it yourself.
 */
export function parser<Thunk extends CallableFunction>(
  _thunk: Thunk,
  settings?: ParserSettings,
  schema?: unknown,
): Parser<Parsed<Thunk>> {
  // The compiler read the schema from this same type, so the results have that type.
  return createParser(schema, settings, objectValues(PORTABLE_FEATURES)) as Parser<Parsed<Thunk>>;
}
