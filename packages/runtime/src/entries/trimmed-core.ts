// Replaces `zeroarg/core` in a bundle. It has no features: the compiler passes each call its own.
import type { ParserSettings } from '../pipeline/settings.js';
import type { Feature } from '../pipeline/stages.js';
import type { Parser } from '../program/parsed.js';
import { createParser } from '../program/parser.js';

export { UsageError } from '../errors/usage-error.js';
export { standaloneBackend } from '../parsing/core/tokenizer.js';

export function parser(
  _thunk: unknown,
  settings?: ParserSettings,
  schema?: unknown,
  features?: Feature[],
): Parser<unknown> {
  // A schema would be misread without its features, so such a call is treated as not compiled.
  return createParser(features && schema, settings, features);
}
