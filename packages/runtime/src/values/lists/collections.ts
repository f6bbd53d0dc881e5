// Every collection but a plain array: tuples, sets, records, maps and arrays of arrays.
import { invalidItem, wrongValueCount } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { RawItem, RawValue } from '../../pipeline/raw-value.js';
import type { Conversion, Feature } from '../../pipeline/stages.js';
import type { Value, WordType } from '../../schema/schema.js';
import { flatten } from '../../utils/arrays.js';
import { objectEntries, setOwn } from '../../utils/objects.js';
import { convertSingleOrCollection } from './single-value.js';

/** False for a single value and for a plain array, which do not need this feature. */
export function needsCollections({ collect = 'array', tuple, lists, alone }: Value): boolean {
  return collect !== 'array' || !!(tuple || lists || alone);
}

/** Converts items to elements. A tuple takes several items for each element. */
function convertElements(items: readonly RawItem[], conversion: Conversion): unknown[] {
  const { raw, valueType, stages } = conversion;
  const { words: wordTypes, collect, tuple } = valueType;
  const [needed, received] = [wordTypes.length, items.length];
  if (collect ? received % needed : received !== needed)
    fail(wrongValueCount({ origin: raw.origin, needed, received, repeats: !!collect }));
  const elements: unknown[] = [];
  for (let start = 0; start < received; start += needed) {
    const values = wordTypes.map((wordType, offset) =>
      stages.readItem(items[start + offset] ?? '', wordType, conversion),
    );
    elements.push(tuple ? values : values[0]);
  }
  return elements;
}

/** Splits `key=value`. An entry from a config already has its key. */
function splitEntry(item: RawItem, raw: RawValue): [key: string, value: RawItem] {
  if (typeof item !== 'string' && item.entryKey !== undefined) return [item.entryKey, item];
  const word = typeof item === 'string' ? item : String(item.data);
  const equals = word.indexOf('=');
  if (equals < 1) fail(invalidItem(item, raw, { expected: 'key=value' }));
  return [word.slice(0, equals), word.slice(equals + 1)];
}

function convertEntries(items: RawItem[], keyType: WordType, conversion: Conversion): unknown {
  const { raw, valueType, stages } = conversion;
  const map = valueType.collect === 'map' && new Map<unknown, unknown>();
  const record = {};
  const listsByKey: Record<string, unknown[] | undefined> = Object.create(null);
  for (const item of items) {
    const [keyWord, valueItem] = splitEntry(item, raw);
    const key = stages.readItem(keyWord, keyType, conversion);
    const isEmptyList = typeof item !== 'string' && item.isEmptyList;
    let [value] = isEmptyList ? [] : convertElements([valueItem], conversion);
    if (valueType.lists) {
      // The prefix makes `__proto__` an ordinary key in every engine.
      const list = (listsByKey[`=${String(key)}`] ??= []);
      if (!isEmptyList) list.push(value);
      value = list;
    }
    if (map) map.set(key, value);
    else setOwn(record, String(key), value);
  }
  return map || record;
}

function convertCollection(items: RawItem[], conversion: Conversion): unknown {
  const { origin, occurrences, arrayForm } = conversion.raw;
  const { collect, keyType, lists, tuple, words } = conversion.valueType;
  if (!collect) return convertElements(items, conversion)[0];
  if (keyType) return convertEntries(items, keyType, conversion);
  // Rows that a config wrote out must not be regrouped: `[[1], [2, 3, 4]]` is not two pairs.
  const badRow =
    tuple && arrayForm === 'rows' && occurrences.find((row) => row.length !== words.length);
  if (badRow)
    fail(
      wrongValueCount({ origin, needed: words.length, received: badRow.length, repeats: false }),
    );
  const elements = lists
    ? occurrences.map((occurrence) => convertElements(occurrence, conversion))
    : convertElements(items, conversion);
  return collect === 'set' ? new Set(elements) : elements;
}

/** For `Record<string, T | T[]>`: replaces each list that has one item with that item. */
function unwrapLoneItems(collection: unknown, { collect }: Value): void {
  if (typeof collection !== 'object' || !collection) return;
  const unwrap = (list: unknown[]): unknown => (list.length === 1 ? list[0] : list);
  if (collect === 'map' && collection instanceof Map) {
    collection.forEach((list, key) => collection.set(key, unwrap(list)));
  } else {
    for (const [key, list] of objectEntries<unknown[]>(Object(collection)))
      setOwn(collection, key, unwrap(list));
  }
}

export const collections: Feature = (inner) => ({
  convertValue(conversion): unknown {
    const { raw, valueType } = conversion;
    if (!needsCollections(valueType)) return inner.convertValue(conversion);
    const items = flatten(valueType.collect ? raw.occurrences : raw.occurrences.slice(-1));
    const value = convertSingleOrCollection(items, conversion, () =>
      convertCollection(items, conversion),
    );
    if (valueType.loneItems) unwrapLoneItems(value, valueType);
    return value;
  },
});
