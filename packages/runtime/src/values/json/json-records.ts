// A record takes a JSON object in place of `key=value`: `--labels '{"url":"/p?x=1"}'`.
import { invalidValue } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import { type RawItem, type RawValue, ValueSource } from '../../pipeline/raw-value.js';
import type { Feature } from '../../pipeline/stages.js';
import { flatten } from '../../utils/arrays.js';
import { rawFromData } from '../data/config-value.js';
import { JsonSyntaxError, tryParseJson } from '../data/json-parser.js';
import { looksLikeJsonObject } from '../data/object-word.js';

/** The entries in an item that is a JSON object. Any other item is one entry already. */
export function expandJsonObject(item: RawItem, raw: RawValue): RawItem[] {
  const text = typeof item === 'string' ? item : item.entryKey === undefined && item.data;
  if (typeof text !== 'string' || !looksLikeJsonObject(text)) return [item];
  const { origin } = typeof item === 'string' ? raw : item;
  const data = tryParseJson(text);
  if (data instanceof JsonSyntaxError)
    fail(invalidValue({ origin, reason: `it is not JSON: ${data.message}` }));
  return flatten(rawFromData(raw.param, data, origin, raw).occurrences);
}

export const jsonRecords: Feature = (inner) => ({
  convertValue(conversion): unknown {
    const { raw, valueType } = conversion;
    if (!valueType.keyType || raw.source === ValueSource.Default)
      return inner.convertValue(conversion);
    const items = flatten(raw.occurrences);
    // For `string | Record<string, string>`, a lone word is the string, whatever it looks like.
    if (items.length === 1 && valueType.alone?.accepts.some(({ kind }) => kind === 'string'))
      return inner.convertValue(conversion);
    // The type of this member of a union decides how the entries are arranged.
    const own = {
      ...raw,
      param: { ...raw.param, keyType: valueType.keyType, lists: valueType.lists },
    };
    const entries = flatten(items.map((item) => expandJsonObject(item, own)));
    return inner.convertValue({ ...conversion, raw: { ...raw, occurrences: [entries] } });
  },
});
