// The `configFormats` setting: the author's parsers for config files that are not JSON.
import { nestedTooDeep } from '../../errors/json-errors.js';
import { quote, sanitize } from '../../errors/quote.js';
import { cannotRead } from '../../errors/source-errors.js';
import { fail, type ParseError } from '../../pipeline/parse-error.js';
import { allParams, allValues } from '../../schema/commands.js';
import { allWordTypes } from '../../schema/params.js';
import type { JsonType, Schema } from '../../schema/schema.js';
import { isPlainObject } from '../../utils/objects.js';
import { lineAt, MAX_DEPTH } from '../../values/data/json-parser.js';
import type { Settings } from '../core/settings.js';

export type ConfigFormat = [ending: string, parse: (text: string) => unknown];

/** The format with the longest matching ending, so that `.tool.yaml` beats `.yaml`. */
export function findFormat(
  path: string,
  { configFormats = {} }: Settings,
): ConfigFormat | undefined {
  return Object.entries(configFormats)
    .toSorted(([a], [b]) => b.length - a.length)
    .find(([ending]) => path.toLowerCase().endsWith(ending.toLowerCase()));
}

function hasSecretProperty({ forms = [] }: JsonType): boolean {
  return forms.some((form) => 'properties' in form && form.properties?.some((each) => each.secret));
}

/** Looks in every command, and at every depth of a JSON value. */
function hasSecret(schema: Schema): boolean {
  const jsonTypes = allValues(schema)
    .flatMap(allWordTypes)
    .flatMap(({ json = [] }) => json);
  return allParams(schema).some(({ secret }) => secret) || jsonTypes.some(hasSecretProperty);
}

/** Reads the line number from the errors of the common YAML, TOML and JSON5 parsers. */
function errorLine(error: unknown): number | undefined {
  const { line, lineNumber, linePos, mark } = Object(error);
  const found: unknown = linePos?.[0]?.line ?? (mark ? mark.line + 1 : (line ?? lineNumber));
  return typeof found === 'number' ? found : undefined;
}

function syntaxError(error: unknown, text: string, origin: string, schema: Schema): ParseError {
  const [firstLine = ''] = String(Object(error).message ?? error).split('\n');
  // The parser's message may quote the file, so it is hidden if the file could hold a secret.
  const reason = hasSecret(schema)
    ? 'it is not valid in its format'
    : sanitize(firstLine.replace(/:$/, ''));
  const noBreakSpace = text.indexOf('\u00a0');
  const tip =
    noBreakSpace < 0
      ? undefined
      : `line ${lineAt(text, noBreakSpace)} has a no-break space, which looks like a plain one`;
  return cannotRead({ origin, line: errorLine(error), reason, tip });
}

/** It goes level by level, since YAML aliases can make an object contain itself, or repeat one many times. */
function isTooDeep(data: unknown): boolean {
  let level = new Set([data]);
  for (let depth = 0; level.size && depth < MAX_DEPTH; depth++) {
    const next = new Set<unknown>();
    for (const node of level) {
      for (const child of Object.values(Object(node)))
        if (Array.isArray(child) || isPlainObject(child)) next.add(child);
    }
    level = next;
  }
  return level.size > 0;
}

export function parseWithFormat(
  [ending, parse]: ConfigFormat,
  text: string,
  origin: string,
  schema: Schema,
): unknown {
  let data: unknown;
  try {
    // Not every parser accepts CR or CRLF as the end of a line.
    data = parse(text.replace(/\r\n?/g, '\n')) ?? {};
  } catch (error) {
    fail(syntaxError(error, text, origin, schema));
  }
  if (data instanceof Promise) {
    data.catch(() => {});
    throw new Error(
      `configFormats: the reader for ${quote(ending)} must return its data, not a promise`,
    );
  }
  if (isPlainObject(data) && isTooDeep(data))
    fail(cannotRead({ origin, reason: nestedTooDeep(MAX_DEPTH) }));
  return data;
}
