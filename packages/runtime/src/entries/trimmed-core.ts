// What `zeroarg/core` is in a bundle. Each call brings the parts that it needs.
import type { Parser } from '../portable/parsed.js';
import { createParser } from '../portable/parser.js';
import type { ParserSettings } from '../program/settings.js';
import type { Part } from '../stages.js';

export { UsageError } from '../mistakes/usage-error.js';
export { standaloneBackend } from '../scan/scanner.js';

export function parser(
  _thunk: unknown,
  settings?: ParserSettings,
  schema?: unknown,
  parts?: Part[],
): Parser<unknown> {
  // Without its parts a schema would be misread, so the call counts as not compiled.
  return createParser(parts && schema, settings, parts);
}
