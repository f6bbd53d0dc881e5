// Tuples, sets, records, maps, lists of lists, and a single value that may stand in for one of them.
import { refuse } from '../mistakes/mistake.js';
import { invalidValue, wrongCount } from '../mistakes/sentences.js';
import { flatten } from '../portable/lists.js';
import { setOwn } from '../portable/objects.js';
import type { Value, WordType } from '../schema.js';
import type { Given, Input, Part, Subject } from '../stages.js';
import { aloneOr } from './alone.js';

/** Whether a value takes more than `arrays` can read. */
export function isCollection({ collect = 'array', tuple, lists, alone }: Value): boolean {
  return collect !== 'array' || !!(tuple || lists || alone);
}

function readItems(inputs: readonly Input[], subject: Subject): unknown[] {
  const { words: types, collect, tuple } = subject.value;
  if (collect ? inputs.length % types.length : inputs.length !== types.length)
    refuse(wrongCount(subject.given.from, types.length, inputs.length, !!collect));
  const items: unknown[] = [];
  for (let start = 0; start < inputs.length; start += types.length) {
    const item = types.map((type, offset) =>
      subject.stages.readWord(inputs[start + offset] ?? '', type, subject),
    );
    items.push(tuple ? item : item[0]);
  }
  return items;
}

function splitEntry(input: Input, given: Given): [key: string, item: Input] {
  if (typeof input !== 'string' && input.entry !== undefined) return [input.entry, input];
  const word = typeof input === 'string' ? input : String(input.data);
  const equals = word.indexOf('=');
  if (equals < 1) refuse(invalidValue(input, given, 'key=value'));
  return [word.slice(0, equals), word.slice(equals + 1)];
}

function readEntries(inputs: Input[], keyType: WordType, subject: Subject): unknown {
  const { given, value, stages } = subject;
  const map = value.collect === 'map' && new Map<unknown, unknown>();
  const record = {};
  const lists: Record<string, unknown[] | undefined> = Object.create(null);
  for (const input of inputs) {
    const [word, text] = splitEntry(input, given);
    const key = stages.readWord(word, keyType, subject);
    let [item] = readItems([text], subject);
    if (value.lists) {
      // The mark keeps `__proto__` an ordinary key in every engine.
      const list = (lists[`=${String(key)}`] ??= []);
      list.push(item);
      item = list;
    }
    if (map) map.set(key, item);
    else setOwn(record, String(key), item);
  }
  return map || record;
}

function readMany(inputs: Input[], subject: Subject): unknown {
  const { given, value } = subject;
  const { collect, keyType, lists, tuple, words } = value;
  if (!collect) return readItems(inputs, subject)[0];
  if (keyType) return readEntries(inputs, keyType, subject);
  const misfit =
    tuple && given.written === 'rows' && given.uses.find((row) => row.length !== words.length);
  if (misfit) refuse(wrongCount(given.from, words.length, misfit.length, false));
  const items = lists
    ? given.uses.map((use) => readItems(use, subject))
    : readItems(inputs, subject);
  return collect === 'set' ? new Set(items) : items;
}

function readCollection(subject: Subject): unknown {
  const { given, value } = subject;
  const inputs = flatten(value.collect ? given.uses : given.uses.slice(-1));
  return aloneOr(inputs, subject, () => readMany(inputs, subject));
}

export const collections: Part = (inner) => ({
  readGiven: (given, value, stages) =>
    isCollection(value)
      ? readCollection({ given, value, stages })
      : inner.readGiven(given, value, stages),
});
