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
/** A tuple is checked by position as long as it has at most this many rest items. */
const LISTED_REST_ITEMS = 4;

/** The `definitions` section, for schemas that are repeated or recursive. */
export class Definitions {
  readonly all: Record<string, JsonSchema> = {};
  private readonly names = new Map<string, string>();
  private readonly tables = new Map<string, number>();

  /** Returns a `$ref`, and defines its target on first use. Equal schemas must have equal keys. */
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

  /** Equal type tables get the same id, as when several commands have the same option. */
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

/** Draft 7 ignores the siblings of a `$ref`, so an annotated reference is wrapped in `allOf`. */
export function annotated(schema: JsonSchema, annotations: JsonSchema): JsonSchema {
  const hasAnnotations = Object.values(annotations).some((annotation) => annotation !== undefined);
  return schema.$ref && hasAnnotations
    ? { ...annotations, allOf: [schema] }
    : { ...annotations, ...schema };
}

function arraySchema(items: JsonSchema, { minItems, maxItems }: Limits = {}): JsonSchema {
  return { type: 'array', items, minItems, maxItems };
}

function tupleSchema(items: JsonSchema[]): JsonSchema {
  const { length } = items;
  // Draft 7 does not allow an empty list of `items`.
  return { type: 'array', ...(length && { items }), minItems: length, maxItems: length };
}

/**
 * A tuple with optional or rest elements. Ajv's strict mode allows only tuples of a fixed length,
 * so each length is an alternative. In a longer array, any of the types may be at any position.
 */
function variableTupleSchema(
  elements: JsonSchema[],
  rest: JsonSchema | undefined,
  { minItems = 0, maxItems }: Limits,
): JsonSchema {
  const longestListed = elements.length + (rest ? LISTED_REST_ITEMS : 0);
  const forms: JsonSchema[] = [];
  for (let length = minItems; length <= Math.min(longestListed, maxItems ?? Infinity); length++)
    forms.push(tupleSchema(Array.from({ length }, (_, index) => elements[index] ?? rest ?? {})));
  if (rest && (maxItems ?? Infinity) > longestListed) {
    const limits = { minItems: Math.max(minItems, longestListed + 1), maxItems };
    forms.push(arraySchema(anyOf([...elements, rest]), limits));
  }
  return anyOf(forms);
}

/** Converts a JSON value's table of types, whose rows refer to each other by index. */
function jsonValueSchema(
  types: JsonType[],
  rootLimits: Limits | undefined,
  definitions: Definitions,
): JsonSchema {
  const table = definitions.tableId(types);
  const typeAt = (index: number, limits: Limits | undefined): JsonSchema => {
    const { scalar, null: isNullable, forms = [] } = types[index] ?? {};
    const make = (): JsonSchema =>
      anyOf([
        ...(scalar ? [scalarSchema(scalar, limits)] : []),
        ...forms.map((form) => formSchema(form, limits)),
        ...(isNullable ? [{ type: 'null' }] : []),
      ]);
    return forms.length
      ? definitions.refer(JSON.stringify([table, index, limits ?? {}]), make)
      : make();
  };
  const formSchema = (form: JsonForm, limits: Limits | undefined): JsonSchema => {
    const { minItems, maxItems } = limits ?? {};
    const itemAt = (index: number): JsonSchema => typeAt(index, itemLimits(limits));
    switch (form.kind) {
      case 'array':
      case 'set': {
        const rest = form.item === undefined ? undefined : itemAt(form.item);
        const size = {
          minItems: Math.max(form.atLeast ?? 0, minItems ?? 0) || undefined,
          maxItems,
        };
        return rest && !form.places?.length
          ? arraySchema(rest, size)
          : variableTupleSchema(form.places?.map(itemAt) ?? [], rest, size);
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
          additionalProperties: item === undefined ? false : itemAt(item),
          ...(key && { minProperties: minItems, maxProperties: maxItems }),
          propertyNames: keys && names.length ? anyOf([keys, { enum: names }]) : keys,
        };
      }
      default:
        return anyOf([{ type: 'object' }, ARRAY]);
    }
  };
  return typeAt(0, rootLimits);
}

function wordSchema(
  type: WordType,
  limits: Limits | undefined,
  definitions: Definitions,
): JsonSchema {
  const isWord = type.accepts.some(({ kind }) => kind !== 'json');
  return anyOf([
    ...(isWord ? [scalarSchema(type, limits, true)] : []),
    ...(type.json ? [jsonValueSchema(type.json, limits, definitions)] : []),
  ]);
}

/** A lone item may stand for a list, but an array is always read as the list itself. */
function singleItemSchema(item: JsonSchema, { words }: Value): JsonSchema {
  const mayBeArray = words.some(({ json, accepts }) => json ?? accepts.some(({ any }) => any));
  return mayBeArray ? { allOf: [item, { not: ARRAY }] } : item;
}

/** The schema of one item of a list, or of one value of a record. */
export function itemSchema(value: Value, definitions: Definitions): JsonSchema {
  const words = value.words.map((type) => wordSchema(type, itemLimits(value.limits), definitions));
  const [word = {}] = words;
  if (value.tuple) return tupleSchema(words);
  return value.lists ? anyOf([arraySchema(word), singleItemSchema(word, value)]) : word;
}

function valueForms(value: Value, definitions: Definitions): JsonSchema[] {
  const { words, collect, keyType, tuple, count, limits = {} } = value;
  const [type] = words;
  if (!collect && !tuple && type)
    return [wordSchema(type, limits, definitions), ...(count ? [{ type: 'boolean' }] : [])];
  const item = itemSchema(value, definitions);
  if (!collect) return [item];
  const { minItems = 0, maxItems = Infinity } = limits;
  const acceptsSingleItem = minItems <= 1 && maxItems >= 1 && !tuple;
  if (!keyType) {
    const only = value.lists && type ? wordSchema(type, limits, definitions) : item;
    return [
      arraySchema(item, limits),
      ...(acceptsSingleItem ? [singleItemSchema(only, value)] : []),
    ];
  }
  const propertyNames = keySchema(keyType);
  const record = {
    type: 'object',
    propertyNames,
    additionalProperties: item,
    minProperties: limits.minItems,
    maxProperties: limits.maxItems,
  };
  // A record of strings may also be written as on the command line, as `"key=value"`.
  const isText = !propertyNames && type?.accepts.some(({ kind }) => kind === 'string');
  const entry = { type: 'string', pattern: '^[^=]+=' };
  if (value.limits) return [record];
  return isText ? [record, entry, arraySchema(entry)] : [record, { ...ARRAY, maxItems: 0 }];
}

export function valueSchema(value: Value, definitions: Definitions): JsonSchema {
  const single = value.alone && scalarSchema(value.alone, value.limits, true);
  return anyOf([
    ...valueForms(value, definitions),
    ...(single ? [single, tupleSchema([single])] : []),
    ...(value.null ? [{ type: 'null' }] : []),
  ]);
}
