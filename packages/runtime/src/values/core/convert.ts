// Converts a raw value that is a single item. Features handle collections and JSON.
import { invalidItem, TOO_LARGE_TIP } from '../../errors/value-errors.js';
import type { Effects } from '../../pipeline/effects.js';
import { fail } from '../../pipeline/parse-error.js';
import {
  type Converters,
  lastItem,
  type RawItem,
  type RawValue,
} from '../../pipeline/raw-value.js';
import type { Conversion, Stages } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import type { Accept, Value, WordType } from '../../schema/schema.js';
import { NUMBER_PATTERN } from '../kinds/number.js';

/**
 * Converts and checks a raw value, through all the program's features.
 * @param effects Leave it out to try a value without calling a parser or reading a file
 */
export function convertRawValue(
  raw: RawValue,
  valueType: Value,
  stages: Stages,
  effects?: Effects,
): unknown {
  return stages.convertValue({
    raw,
    valueType,
    declaredType: valueType,
    stages,
    effects,
    itemCounts: {},
  });
}

export function convertValue(conversion: Conversion): unknown {
  const { raw, valueType, stages } = conversion;
  const [wordType] = valueType.words;
  return wordType && stages.readItem(lastItem(raw) ?? '', wordType, conversion);
}

/** Returns `undefined` if the item is not of that kind. */
export function convertToKind(item: RawItem, accept: Accept, converters: Converters): unknown {
  return typeof item === 'string'
    ? converters[accept.kind]?.(item, accept)
    : item.convert(accept, converters);
}

/** Converts an item to the first member of its union type that accepts it. */
export function convertItem(
  item: RawItem,
  { accepts, expected }: WordType,
  { raw, stages }: Conversion,
): unknown {
  for (const accept of accepts) {
    const value = convertToKind(item, accept, stages.converters);
    if (value !== undefined) return value;
  }
  // A well-formed number can only have been rejected for its size.
  const isTooLarge =
    NUMBER_PATTERN.test(String(item)) && accepts.some(({ kind }) => kind === 'number');
  fail(invalidItem(item, raw, { expected, tip: isTooLarge ? TOO_LARGE_TIP : undefined }));
}

/**
 * Names a side effect on one item, for `once`. The name is the same each time that the call is bound,
 * and it differs between the two items of `--tag a --tag a`.
 */
export function effectId(purpose: string, item: RawItem, { raw, itemCounts }: Conversion): string {
  const key = `${purpose} ${paramId(raw.param)} ${String(item)}`;
  const count = (itemCounts[key] = (itemCounts[key] ?? 0) + 1);
  return `${count} ${key}`;
}
