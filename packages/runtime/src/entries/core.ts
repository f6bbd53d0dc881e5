import { PORTABLE_PARTS } from '../parts.js';
import type { Parsed, Parser } from '../portable/parsed.js';
import { createParser } from '../portable/parser.js';
import { partsIn } from '../program/parts-in.js';
import type { ParserSettings } from '../program/settings.js';

export { UsageError } from '../mistakes/usage-error.js';
export type { WordParser } from '../program/settings.js';
export type { Backend, KnownOptions, OptionSyntax, Token } from '../scan/backend.js';
export { standaloneBackend } from '../scan/scanner.js';
export type { Parsed, Parser, ParserSettings };

/**
 * Makes a parser for the function that the thunk gives, and calls neither.
 * @param schema Added by the compiler.
 */
export function parser<Thunk extends CallableFunction>(
  _thunk: Thunk,
  settings?: ParserSettings,
  schema?: unknown,
): Parser<Parsed<Thunk>> {
  // The schema was read from this same type.
  return createParser(schema, settings, partsIn(PORTABLE_PARTS)) as Parser<Parsed<Thunk>>;
}
