// Values that arrive with a type of their own: from JSON, from a config file, or from the author's code.
import {
  type ConfigValue,
  type Converters,
  type Precedence,
  type RawItem,
  type RawValue,
  ValueSource,
} from '../../pipeline/raw-value.js';
import type { Accept, Kind, Param } from '../../schema/schema.js';
import { isPlainObject, setOwn } from '../../utils/objects.js';
import { onePerProcess } from '../../utils/one-per-process.js';
import type { ExtraKind } from '../kinds/converters.js';
import { convertWord } from '../kinds/basic-converters.js';

/** A JSON number, kept as it was written so that no digit is lost before its type is known. */
export interface JsonNumber {
  readonly text: string;
  toJSON(): number;
}

/** The yargs dialect reads JSON with its own copy of this module, and passes the numbers to ours. */
export const JsonNumber: new (text: string) => JsonNumber = /* @__PURE__ */ onePerProcess(
  'JsonNumber',
  () =>
    class {
      constructor(readonly text: string) {}

      toJSON(): number {
        return Number(this.text);
      }
    },
);

/**
 * Equal numbers up to this length share one object, to save memory. Longer numbers need no sharing,
 * since a file within the size limit cannot hold millions of them.
 */
export const SHARED_NUMBER_LENGTH = 4;

/** The kinds that a number or a boolean in the data can be converted to. */
const SCALAR_KINDS: Kind[] = ['number', 'bigint', 'boolean', 'choice'];

export function isNumberOrBoolean(data: unknown): boolean {
  return data instanceof JsonNumber || /^(number|bigint|boolean)$/.test(typeof data);
}

/** The text that errors show for some data. Arrays and objects are abbreviated. */
export function describeData(data: unknown): string {
  if (data instanceof JsonNumber) return data.text;
  if (Array.isArray(data)) return '[...]';
  return isPlainObject(data) ? '{...}' : String(data);
}

/** A deep copy in which each `JsonNumber` is an ordinary number. */
export function toPlainData(data: unknown): unknown {
  if (data instanceof JsonNumber) return data.toJSON();
  if (Array.isArray(data)) return data.map(toPlainData);
  if (!isPlainObject(data)) return data;
  const copy = {};
  for (const key of Object.keys(data)) setOwn(copy, key, toPlainData(data[key]));
  return copy;
}

type InstanceTest = (data: unknown) => boolean;

/** A YAML reader or the author's code may give a finished instance of a kind's class, such as a `Date`. */
const INSTANCE_TESTS: Partial<Record<Kind, InstanceTest>> = {
  bigint: undefined,
  template: undefined,
  date: (data) => data instanceof Date && !Number.isNaN(data.getTime()),
  url: (data) => data instanceof URL,
  regexp: (data) => data instanceof RegExp,
} satisfies Record<ExtraKind, InstanceTest | undefined>;

/** This is a class because a list in a config file may have millions of items, which share its methods. */
export class DataItem implements ConfigValue {
  constructor(
    readonly data: unknown,
    readonly origin: string,
    readonly entryKey?: string,
    readonly isEmptyList?: boolean,
  ) {}

  toString(): string {
    return describeData(this.data);
  }

  /** A string is read like a word. A number never becomes text, since `1.10` would turn into "1.1". */
  convert(accept: Accept, converters: Converters): unknown {
    const { data } = this;
    if (accept.any) return toPlainData(data);
    // The JSON parser has checked the number's form, so only a large number needs another check.
    const number = accept.kind === 'number' && data instanceof JsonNumber ? data.toJSON() : NaN;
    if (Math.abs(number) < 2 ** 53) return number;
    if (INSTANCE_TESTS[accept.kind]?.(data)) return data;
    const isScalarKind = SCALAR_KINDS.includes(accept.kind);
    if (typeof data === 'string') {
      // For `number | string`, the quotes in "5" say that text was meant.
      const staysText = accept.exact && isScalarKind && accept.kind !== 'choice';
      return staysText ? undefined : convertWord(data, accept, converters);
    }
    // A number this large came from another format's reader, which has already rounded it.
    const isRounded =
      typeof data === 'number' && accept.kind === 'bigint' && Math.abs(data) >= 2 ** 53;
    if (!isScalarKind || !isNumberOrBoolean(data) || isRounded) return undefined;
    const inexact = accept.exact ? { ...accept, exact: undefined } : accept;
    return convertWord(describeData(data), inexact, converters);
  }
}

/** Arranges data as occurrences of an option, so that it gets the same checks as the command line. */
export function rawFromData(
  param: Param,
  data: unknown,
  origin: string,
  { source, sectionDepth }: Precedence,
): RawValue {
  const sharedNumbers: Record<string, RawItem | undefined> = {};
  const toItem = (item: unknown, key?: string): RawItem =>
    item instanceof JsonNumber && item.text.length <= SHARED_NUMBER_LENGTH && key === undefined
      ? (sharedNumbers[item.text] ??= new DataItem(item, origin))
      : new DataItem(item, origin, key);
  const toItems = (list: unknown, key?: string): RawItem[] =>
    (Array.isArray(list) ? list : [list]).map((item) => toItem(item, key));
  const toListEntry = (list: unknown, key: string): RawItem[] =>
    Array.isArray(list) && !list.length
      ? [new DataItem(list, origin, key, true)]
      : toItems(list, key);

  let occurrences: RawItem[][] = [[new DataItem(data, origin)]];
  let arrayForm: RawValue['arrayForm'];
  if (param.keyType && isPlainObject(data)) {
    occurrences = Object.keys(data).map((key) =>
      param.lists ? toListEntry(data[key], key) : [new DataItem(data[key], origin, key)],
    );
  } else if (Array.isArray(data) && (param.collect || param.tuple)) {
    const hasRows = param.collect && (param.tuple || param.lists);
    occurrences = hasRows ? data.map((row) => toItems(row)) : [toItems(data)];
    if (source !== ValueSource.CommandLine)
      arrayForm = hasRows && data.some(Array.isArray) ? 'rows' : 'list';
  }
  return { param, origin, occurrences, source, sectionDepth, isNull: data === null, arrayForm };
}
