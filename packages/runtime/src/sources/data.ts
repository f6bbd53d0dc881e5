// Values that arrive with a type of their own: from a config file, or from the author's code.
import { isPlainObject, setOwn } from '../portable/objects.js';
import type { Accept, Kind, Param } from '../schema.js';
import type { Datum, Given, Input } from '../stages.js';

/** A number as it was written, so that no digit is lost before its type is known. */
export class Numeral {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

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

/** A string is read like a word. A number or boolean never becomes text: `1.10` is not "1.1". */
function toDatum(data: unknown, from: string, entry?: string): Datum {
  const text = textOfData(data);
  const isScalar = data instanceof Numeral || /^(number|bigint|boolean)$/.test(typeof data);
  return {
    toString: () => text,
    from,
    data,
    entry,
    convert(accept, stages): unknown {
      if (accept.any) return withoutNumerals(data);
      if (isInstance(data, accept)) return data;
      const scalarKind = SCALAR_KINDS.includes(accept.kind);
      if (typeof data === 'string') {
        const staysText = accept.exact && scalarKind && accept.kind !== 'choice';
        return staysText ? undefined : stages.convert(text, accept);
      }
      return isScalar && scalarKind
        ? stages.convert(text, { ...accept, exact: undefined })
        : undefined;
    },
  };
}

/** Shapes data as uses of the option, so that it is checked as a flag would be. */
export function givenFromData(param: Param, data: unknown, from: string, rank?: number): Given {
  const listOf = (list: unknown, entry?: string): Input[] =>
    (Array.isArray(list) ? list : [list]).map((item) => toDatum(item, from, entry));
  let uses: Input[][] = [[toDatum(data, from)]];
  if (param.keyType && isPlainObject(data)) {
    uses = Object.keys(data).map((key) =>
      param.lists ? listOf(data[key], key) : [toDatum(data[key], from, key)],
    );
  } else if (Array.isArray(data) && (param.collect || param.tuple)) {
    const nested = param.collect && (param.tuple || param.lists);
    uses = nested ? data.map((item) => listOf(item)) : [listOf(data)];
  }
  return { param, from, uses, rank, isNull: data === null };
}
