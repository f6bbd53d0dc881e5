import { fail } from '../mistakes/suggest.js';
import type { Given, Input, WordReader } from '../stages.js';
import { refuse, setOwn } from './read.js';
import { flatten } from '../portable/lists.js';
import type { Value } from '../schema.js';
import { UsageError } from '../mistakes/usage-error.js';

/** Reads tuples, arrays, sets, records and maps. */
export function collections(given: Given, value: Value, readWord: WordReader): unknown {
  const { words: types, collect } = value;
  const inputs = flatten(collect ? given.uses : given.uses.slice(-1));
  const [only] = inputs;
  if (value.alone && only !== undefined && inputs.length === 1) {
    try {
      return readWord(only, value.alone);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }

  const readItems = (words: Input[]): unknown[] => {
    if (collect ? words.length % types.length : words.length !== types.length) {
      const each = collect ? ' at a time' : '';
      fail(`${given.from} needs ${types.length} values${each}, but got ${words.length}`);
    }
    const items: unknown[] = [];
    for (let start = 0; start < words.length; start += types.length) {
      const item = types.map((type, offset) => readWord(words[start + offset] ?? '', type));
      items.push(value.tuple ? item : item[0]);
    }
    return items;
  };
  if (!collect) return readItems(inputs)[0];
  if (!value.keyType) {
    const items = value.lists ? given.uses.map(readItems) : readItems(inputs);
    return collect === 'set' ? new Set(items) : items;
  }

  const map = collect === 'map' && new Map<unknown, unknown>();
  const record = {};
  const lists: Record<string, unknown[] | undefined> = {};
  for (const input of inputs) {
    const [word, text] = splitEntry(input, given);
    const key = readWord(word, value.keyType);
    let [item] = readItems([text]);
    if (value.lists) {
      const list = (lists[`=${String(key)}`] ??= []);
      list.push(item);
      item = list;
    }
    if (map) map.set(key, item);
    else setOwn(record, String(key), item);
  }
  return map || record;
}

function splitEntry(input: Input, given: Given): [string, Input] {
  if (typeof input !== 'string' && input.entry !== undefined) return [input.entry, input];
  const word = typeof input === 'string' ? input : String(input.data);
  const equals = word.indexOf('=');
  if (equals < 1) refuse(input, given, 'key=value');
  return [word.slice(0, equals), word.slice(equals + 1)];
}
