// Values that arrive with a type of their own: from a config file, or from the author's code.
import { isPlainObject, setOwn } from '../portable/objects.js';
import type { Accept, Kind, Param } from '../schema.js';
import type { Datum, Given, Input, Stages } from '../stages.js';

/** A number as it was written, so that no digit is lost before its type is known. */
export class Numeral {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

/** Only numerals as short as this can come by the million, so equal ones are shared. */
export const SHORT_NUMERAL = 4;

const SCALAR_KINDS: Kind[] = ['number', 'bigint', 'boolean', 'choice'];

function textOfData(data: unknown): string {
  if (data instanceof Numeral) return data.text;
  if (Array.isArray(data)) return '[...]';
  return isPlainObject(data) ? '{...}' : String(data);
}

export function withoutNumerals(data: unknown): unknown {
  if (data instanceof Numeral) return data.toJSON();
  if (Array.isArray(data)) return data.map(withoutNumerals);
  if (!isPlainObject(data)) return data;
  const copy = {};
  for (const key of Object.keys(data)) setOwn(copy, key, withoutNumerals(data[key]));
  return copy;
}

function isInstance(data: unknown, { kind }: Accept): boolean {
  if (kind === 'date') return data instanceof Date && !Number.isNaN(data.getTime());
  return kind === 'url' ? data instanceof URL : kind === 'regexp' && data instanceof RegExp;
}

/** A class, since a list in a config file may have millions of items. */
export class DataInput implements Datum {
  constructor(
    readonly data: unknown,
    readonly from: string,
    readonly entry?: string,
  ) {}

  toString(): string {
    return textOfData(this.data);
  }

  /** A string is read like a word. A number or boolean never becomes text: `1.10` is not "1.1". */
  convert(accept: Accept, stages: Stages): unknown {
    const { data } = this;
    if (accept.any) return withoutNumerals(data);
    // JSON has checked its form, so only a large number needs another look.
    const number = accept.kind === 'number' && data instanceof Numeral ? data.toJSON() : NaN;
    if (Math.abs(number) < 2 ** 53) return number;
    if (isInstance(data, accept)) return data;
    const scalarKind = SCALAR_KINDS.includes(accept.kind);
    if (typeof data === 'string') {
      const staysText = accept.exact && scalarKind && accept.kind !== 'choice';
      return staysText ? undefined : stages.convert(data, accept);
    }
    // Another format's reader has rounded such a number already.
    const isRounded =
      typeof data === 'number' && accept.kind === 'bigint' && Math.abs(data) >= 2 ** 53;
    if (!scalarKind || !isScalar(data) || isRounded) return undefined;
    return stages.convert(
      textOfData(data),
      accept.exact ? { ...accept, exact: undefined } : accept,
    );
  }
}

export function isScalar(data: unknown): boolean {
  return data instanceof Numeral || /^(number|bigint|boolean)$/.test(typeof data);
}

/** Shapes data as uses of the option, so that it is checked as a flag would be. */
export function givenFromData(param: Param, data: unknown, from: string, rank?: number): Given {
  const shared: Record<string, Input | undefined> = {};
  const inputOf = (item: unknown, entry?: string): Input =>
    item instanceof Numeral && item.text.length <= SHORT_NUMERAL && entry === undefined
      ? (shared[item.text] ??= new DataInput(item, from))
      : new DataInput(item, from, entry);
  const listOf = (list: unknown, entry?: string): Input[] =>
    (Array.isArray(list) ? list : [list]).map((item) => inputOf(item, entry));
  let uses: Input[][] = [[new DataInput(data, from)]];
  let written: Given['written'];
  if (param.keyType && isPlainObject(data)) {
    uses = Object.keys(data).map((key) =>
      param.lists ? listOf(data[key], key) : [new DataInput(data[key], from, key)],
    );
  } else if (Array.isArray(data) && (param.collect || param.tuple)) {
    const nested = param.collect && (param.tuple || param.lists);
    uses = nested ? data.map((item) => listOf(item)) : [listOf(data)];
    if (rank) written = nested && data.some(Array.isArray) ? 'rows' : 'list';
  }
  return { param, from, uses, rank, isNull: data === null, written };
}
