// Carries raw values through yargs-parser's merging, so that they keep their origin and precedence.
import { wrongValueCount } from '../../errors/value-errors.js';
import { attempt, fail } from '../../pipeline/parse-error.js';
import type { RawItem, RawValue } from '../../pipeline/raw-value.js';
import type { Param } from '../../schema/schema.js';
import { isPlainObject } from '../../utils/objects.js';
import { expandJsonObject } from '../../values/json/json-records.js';

/** The class tells a raw value apart from the plain objects that yargs-parser builds around it. */
class Box {
  constructor(readonly raw: RawValue) {}
}

/** yargs-parser treats the returned array as one value, or concatenates it under `combine-arrays`. */
export function box(values: RawValue[]): Box[] {
  return values.map((raw) => new Box(raw));
}

/** Splits `key=value`. An entry from a config already has its key. A word with no `=` has an empty key. */
export function splitEntry(item: RawItem): [key: string, value: RawItem] {
  if (typeof item !== 'string') return [item.entryKey ?? '', item];
  const equals = item.indexOf('=');
  return [item.slice(0, Math.max(equals, 0)), item.slice(equals + 1)];
}

/** The check of a config's rows cannot wait for conversion, since combining mixes them with words. */
function checkRows({ param, origin, occurrences, arrayForm }: RawValue): void {
  if (!param.tuple || arrayForm !== 'rows') return;
  const needed = param.words.length;
  const badRow = occurrences.find((row) => row.length !== needed);
  if (badRow) fail(wrongValueCount({ origin, needed, received: badRow.length, repeats: false }));
}

/** A list gets the items of both sources. A record takes each key from the stronger source first. */
function combine(stronger: RawValue, weaker: RawValue): RawValue {
  const { param, occurrences } = stronger;
  if (!param.collect || stronger.isBareFlag || stronger.isNull || weaker.isNull) return stronger;
  [stronger, weaker].forEach(checkRows);
  const entryKey = (item: RawItem): string => splitEntry(item)[0];
  const entries = (param.keyType ? occurrences.flat() : []).flatMap(
    // The author's `coerce` may read a word that is not valid JSON, so that is not an error yet.
    (item) => attempt(() => expandJsonObject(item, stronger)).value ?? [],
  );
  const takenKeys = new Set(entries.map(entryKey));
  const added = weaker.occurrences.map((items) =>
    items.filter((item) => !takenKeys.has(entryKey(item))),
  );
  const arrayForm = param.tuple ? undefined : stronger.arrayForm;
  return { ...stronger, occurrences: [...occurrences, ...added], arrayForm };
}

function findBoxes(node: unknown): Box[] {
  if (node instanceof Box) return [node];
  return Array.isArray(node) || isPlainObject(node) ? Object.values(node).flatMap(findBoxes) : [];
}

/** Collects the raw values at any depth of yargs-parser's result, combined into one for each param. */
export function unbox(node: unknown): RawValue[] {
  const values = new Map<Param, RawValue>();
  for (const { raw } of findBoxes(node)) {
    const stronger = values.get(raw.param);
    values.set(raw.param, stronger ? combine(stronger, raw) : raw);
  }
  return [...values.values()];
}
