// The JSON Schema of an option's value in a config file.
import {
  itemLimits,
  type JsonForm,
  type JsonType,
  type Limits,
  type Value,
  type WordType,
} from '@zeroarg/runtime';
import { anyOf, type JsonSchema, keySchema, scalarSchema } from './scalars.js';

const ARRAY = { type: 'array' };

/** Schemas that are used in many places, or in themselves. */
export class Definitions {
  readonly all: Record<string, JsonSchema> = {};
  private readonly names = new Map<string, string>();
  private readonly tables = new Map<string, number>();

  /** @param key Equal for equal schemas */
  refer(key: string, make: () => JsonSchema): JsonSchema {
    let name = this.names.get(key);
    if (!name) {
      name = `t${this.names.size + 1}`;
      this.names.set(key, name);
      this.all[name] = {};
      this.all[name] = make();
    }
    return { $ref: `#/definitions/${name}` };
  }

  /** Equal for equal tables, as those of options that several commands have. */
  tableId(types: JsonType[]): number {
    const text = JSON.stringify(types);
    const id = this.tables.get(text) ?? this.tables.size;
    this.tables.set(text, id);
    return id;
  }

  share(schema: JsonSchema): JsonSchema {
    return this.refer(JSON.stringify(schema), () => schema);
  }
}

/** Draft 7 ignores what stands beside a reference. */
export function annotated(schema: JsonSchema, notes: JsonSchema): JsonSchema {
  const hasNotes = Object.values(notes).some((note) => note !== undefined);
  return schema.$ref && hasNotes ? { ...notes, allOf: [schema] } : { ...notes, ...schema };
}

function arraySchema(items: JsonSchema, { minItems, maxItems }: Limits = {}): JsonSchema {
  return { type: 'array', items, minItems, maxItems };
}

function tupleSchema(items: JsonSchema[]): JsonSchema {
  return { type: 'array', items, minItems: items.length, maxItems: items.length };
}

/** The one walk over a JSON value's types. */
function jsonValueSchema(
  types: JsonType[],
  whole: Limits | undefined,
  shared: Definitions,
): JsonSchema {
  const table = shared.tableId(types);
  const typeAt = (index: number, limits: Limits | undefined): JsonSchema => {
    const { scalar, null: isNullable, forms = [] } = types[index] ?? {};
    const make = (): JsonSchema =>
      anyOf([
        ...(scalar ? [scalarSchema(scalar, limits)] : []),
        ...forms.map((form) => formOf(form, limits)),
        ...(isNullable ? [{ type: 'null' }] : []),
      ]);
    return forms.length ? shared.refer(JSON.stringify([table, index, limits ?? {}]), make) : make();
  };
  const formOf = (form: JsonForm, limits: Limits | undefined): JsonSchema => {
    const { minItems, maxItems } = limits ?? {};
    const inside = (index: number): JsonSchema => typeAt(index, itemLimits(limits));
    switch (form.kind) {
      case 'array':
      case 'set': {
        const rest = form.item === undefined ? false : inside(form.item);
        const places = form.places?.map(inside);
        return {
          type: 'array',
          ...(places ? { items: places, additionalItems: rest } : { items: rest }),
          minItems: Math.max(form.atLeast ?? 0, minItems ?? 0) || undefined,
          maxItems,
        };
      }
      case 'object':
      case 'map': {
        const { properties = [], key, item } = form;
        const keys = key && keySchema(key);
        const names = properties.map((each) => each.key);
        const required = properties.filter((each) => each.required).map((each) => each.key);
        const members = properties.map((each) => [
          each.key,
          annotated(typeAt(each.type, each.limits), { description: each.about }),
        ]);
        return {
          type: 'object',
          ...(members.length && { properties: Object.fromEntries(members) }),
          ...(required.length && { required }),
          additionalProperties: item === undefined ? false : inside(item),
          ...(key && { minProperties: minItems, maxProperties: maxItems }),
          propertyNames: keys && names.length ? anyOf([keys, { enum: names }]) : keys,
        };
      }
      default:
        return anyOf([{ type: 'object' }, ARRAY]);
    }
  };
  return typeAt(0, whole);
}

function wordSchema(type: WordType, limits: Limits | undefined, shared: Definitions): JsonSchema {
  const isWord = type.accepts.some(({ kind }) => kind !== 'json');
  return anyOf([
    ...(isWord ? [scalarSchema(type, limits, true)] : []),
    ...(type.json ? [jsonValueSchema(type.json, limits, shared)] : []),
  ]);
}

/** An array is the list itself, and never its only item. */
function singleItemSchema(item: JsonSchema, { words }: Value): JsonSchema {
  const mayBeArray = words.some(({ json, accepts }) => json ?? accepts.some(({ any }) => any));
  return mayBeArray ? { allOf: [item, { not: ARRAY }] } : item;
}

/** One item of a list, or what one key of a record has. */
export function itemSchema(value: Value, shared: Definitions): JsonSchema {
  const words = value.words.map((type) => wordSchema(type, itemLimits(value.limits), shared));
  const [word = {}] = words;
  if (value.tuple) return tupleSchema(words);
  return value.lists ? anyOf([arraySchema(word), singleItemSchema(word, value)]) : word;
}

function valueForms(value: Value, shared: Definitions): JsonSchema[] {
  const { words, collect, keyType, tuple, count, limits = {} } = value;
  const [type] = words;
  if (!collect && !tuple && type)
    return [wordSchema(type, limits, shared), ...(count ? [{ type: 'boolean' }] : [])];
  const item = itemSchema(value, shared);
  if (!collect) return [item];
  const { minItems = 0, maxItems = Infinity } = limits;
  const takesOne = minItems <= 1 && maxItems >= 1 && !tuple;
  if (!keyType) {
    const only = value.lists && type ? wordSchema(type, limits, shared) : item;
    return [arraySchema(item, limits), ...(takesOne ? [singleItemSchema(only, value)] : [])];
  }
  const propertyNames = keySchema(keyType);
  const record = {
    type: 'object',
    propertyNames,
    additionalProperties: item,
    minProperties: limits.minItems,
    maxProperties: limits.maxItems,
  };
  // The words of the command line, where a pattern can tell that they fit.
  const isText = !propertyNames && type?.accepts.some(({ kind }) => kind === 'string');
  const entry = { type: 'string', pattern: '^[^=]+=' };
  if (value.limits) return [record];
  return isText ? [record, entry, arraySchema(entry)] : [record, { ...ARRAY, maxItems: 0 }];
}

export function valueSchema(value: Value, shared: Definitions): JsonSchema {
  const single = value.alone && scalarSchema(value.alone, value.limits, true);
  return anyOf([
    ...valueForms(value, shared),
    ...(single ? [single, tupleSchema([single])] : []),
    ...(value.null ? [{ type: 'null' }] : []),
  ]);
}
