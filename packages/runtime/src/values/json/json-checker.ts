// Checks data against a JSON type at every depth, and converts it. The data may come from a word, a
// file or a variable.
import { missingJsonKey, unknownJsonKey } from '../../errors/json-errors.js';
import { didYouMean } from '../../errors/quote.js';
import { TOO_LARGE_TIP } from '../../errors/value-errors.js';
import { attempt, errorText } from '../../pipeline/parse-error.js';
import type { Converters } from '../../pipeline/raw-value.js';
import type { Conversion } from '../../pipeline/stages.js';
import type {
  Accept,
  JsonForm,
  JsonList,
  JsonObject,
  JsonProperty,
  JsonType,
  Limits,
  WordType,
} from '../../schema/schema.js';
import { isPlainObject, setOwn } from '../../utils/objects.js';
import { brokenLimit, itemLimits } from '../core/limits.js';
import { DataItem, JsonNumber, toPlainData } from '../data/config-value.js';
import { convertWord } from '../kinds/basic-converters.js';
import { invalidData, JsonMismatch, sizeMismatch } from './json-mismatch.js';
import { findRoundedNumber } from './rounded-numbers.js';

type Fields = Record<string, unknown>;

function ownValue(object: Fields, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}

/** JSON has types of its own, so this is stricter than for words: `"5"` is not a number, nor `1` a boolean. */
function convertScalar(data: unknown, accept: Accept, converters: Converters): unknown {
  const { kind, values = [], names = [] } = accept;
  if (kind === 'choice') {
    const plain = data instanceof JsonNumber ? data.toJSON() : data;
    const byName = values.find((_, index) => plain && names[index] === plain);
    return values.find((value) => value === plain) ?? (accept.exact ? undefined : byName);
  }
  if (kind === 'boolean') return typeof data === 'boolean' ? data : undefined;
  if (kind === 'number' && typeof data === 'string') return undefined;
  return new DataItem(data, '').convert(accept, converters);
}

function scalarTip(data: unknown, { accepts }: WordType): string | undefined {
  if (typeof data === 'string') return didYouMean(data, (accepts[0]?.values ?? []).map(String));
  const isTooLarge = data instanceof JsonNumber && accepts.some(({ kind }) => kind === 'number');
  return isTooLarge ? TOO_LARGE_TIP : undefined;
}

/** Each `check…` method returns the converted value, or a `JsonMismatch`. */
export class JsonChecker {
  /**
   * Results by data and type. It is created at the first union, because each member of a union checks
   * the same nested data again, which would take exponential time in a recursive type.
   */
  private cache: Map<unknown, Record<string, unknown>> | undefined;

  constructor(
    private readonly types: readonly JsonType[],
    private readonly conversion: Conversion,
  ) {}

  check(data: unknown, typeIndex = 0, limits?: Limits): unknown {
    const type = this.types[typeIndex] ?? { expected: 'nothing' };
    if (data === null && type.null) return null;
    const isCollection = Array.isArray(data) || isPlainObject(data);
    for (const accept of type.scalar?.accepts ?? []) {
      const rounded = accept.any && findRoundedNumber(data);
      if (rounded) return rounded;
      if (accept.parser && type.scalar && (accept.any || !isCollection))
        return this.checkWithParser(data, type.scalar, limits);
      const value = convertScalar(data, accept, this.conversion.stages.converters);
      if (value === undefined) continue;
      const expected = limits && brokenLimit(value, limits);
      return expected ? invalidData(data, { expected }) : value;
    }
    if (!isCollection) {
      const tip = type.scalar && scalarTip(data, type.scalar);
      return invalidData(data, { expected: type.expected, tip });
    }

    const results = this.cache?.get(data) ?? {};
    const key = limits ? typeIndex + JSON.stringify(limits) : typeIndex;
    this.cache?.set(data, results);
    return (results[key] ??= this.checkCollection(data, type, limits));
  }

  /** The author's parser receives the data just as it would receive a value from a config file. */
  private checkWithParser(data: unknown, wordType: WordType, limits: Limits | undefined): unknown {
    const conversion = { ...this.conversion, valueType: { words: [wordType], limits } };
    const { value, error } = attempt(() =>
      conversion.stages.readItem(new DataItem(data, ''), wordType, conversion),
    );
    return error ? invalidData(data, { reason: errorText(error).detail || undefined }) : value;
  }

  /** If no member of the union matches, the deepest mismatch is reported: it is the closest. */
  private checkCollection(data: unknown[] | Fields, type: JsonType, limits?: Limits): unknown {
    const isList = ({ kind }: JsonForm): boolean => kind === 'array' || kind === 'set';
    const candidates = (type.forms ?? []).filter(
      (form) => form.kind === 'any-object' || isList(form) === Array.isArray(data),
    );
    const isUnion = candidates.length > 1;
    if (isUnion && typeof Map === 'function') this.cache ??= new Map();
    const forms = isUnion && !Array.isArray(data) ? this.narrow(data, candidates) : candidates;
    if (forms instanceof JsonMismatch) return forms;
    let deepest: JsonMismatch | undefined;
    for (const form of forms) {
      const result = this.checkForm(data, form, limits);
      if (!(result instanceof JsonMismatch)) return result;
      if (!deepest || result.path.length > deepest.path.length) deepest = result;
    }
    return deepest ?? invalidData(data, { expected: type.expected });
  }

  /** Keeps the members of a union whose discriminants, such as `kind: 'copy'`, match the data. */
  private narrow(data: Fields, forms: JsonForm[]): JsonForm[] | JsonMismatch {
    const isWrongDiscriminant = (property: JsonProperty): boolean => {
      const type = this.types[property.type];
      const isDiscriminant =
        !type?.forms && type?.scalar?.accepts.every(({ kind }) => kind === 'choice');
      return (
        !!isDiscriminant &&
        ownValue(data, property.key) !== undefined &&
        this.check(data[property.key], property.type) instanceof JsonMismatch
      );
    };
    const wrongProperties = forms.map((form) =>
      form.kind === 'object' ? form.properties?.find(isWrongDiscriminant) : undefined,
    );
    const [first] = wrongProperties;
    const matching = forms.filter((_, index) => !wrongProperties[index]);
    if (matching.length || !first) return matching;
    const expected = wrongProperties
      .map((each) => each?.key === first.key && this.types[each.type]?.expected)
      .filter((text, index, all) => text && all.indexOf(text) === index)
      .join(', or ');
    return invalidData(data[first.key], { expected }).within(first.key, first.secret);
  }

  private checkForm(data: unknown[] | Fields, form: JsonForm, limits?: Limits): unknown {
    switch (form.kind) {
      case 'array':
      case 'set':
        return Array.isArray(data) && this.checkList(data, form, limits);
      case 'object':
      case 'map':
        return !Array.isArray(data) && this.checkObject(data, form, limits);
      default:
        return findRoundedNumber(data) ?? toPlainData(data);
    }
  }

  private checkList(data: unknown[], form: JsonList, limits?: Limits): unknown {
    const { places = [], item, atLeast } = form;
    const maxLength = item === undefined ? places.length : Infinity;
    const wrongLength = sizeMismatch(data, data.length, atLeast, maxLength);
    if (wrongLength) return wrongLength;
    const limitsOfItems = itemLimits(limits);
    const items: unknown[] = [];
    for (let index = 0; index < data.length; index++) {
      const result = this.check(data[index], places[index] ?? item, limitsOfItems);
      if (result instanceof JsonMismatch) return result.within(index);
      items.push(result);
    }
    const set = form.kind === 'set' ? new Set(items) : undefined;
    const size = set?.size ?? items.length;
    return sizeMismatch(data, size, limits?.minItems, limits?.maxItems) ?? set ?? items;
  }

  private checkObject(data: Fields, form: JsonObject, limits?: Limits): unknown {
    const { properties = [], key: keyType } = form;
    const map = form.kind === 'map' ? new Map<unknown, unknown>() : undefined;
    const object = {};
    const names = Object.keys(data).filter((name) => data[name] !== undefined);
    const limitsOfItems = itemLimits(limits);
    for (const name of names) {
      const property = properties.find(({ key }) => key === name);
      const key = property ? name : keyType && this.convertKey(name, keyType);
      if (key === undefined) {
        const known = properties.map((each) => each.key);
        const isRecord = keyType && !known.length;
        return isRecord
          ? invalidData(name, { expected: `as a key ${keyType.expected}` })
          : new JsonMismatch((origin) => unknownJsonKey({ origin, key: name, known }), [name]);
      }
      const result = property
        ? this.check(data[name], property.type, property.limits)
        : this.check(data[name], form.item, limitsOfItems);
      if (result instanceof JsonMismatch) return result.within(name, property?.secret);
      if (map) map.set(key, result);
      else setOwn(object, name, result);
    }
    const missing = properties.find(
      ({ key, required }) => required && ownValue(data, key) === undefined,
    );
    if (missing) return new JsonMismatch((origin) => missingJsonKey({ origin }), [missing.key]);
    const wrongSize =
      keyType && sizeMismatch(data, names.length, limits?.minItems, limits?.maxItems);
    return wrongSize ?? map ?? object;
  }

  private convertKey(name: string, { accepts }: WordType): unknown {
    return accepts
      .map((accept) => convertWord(name, accept, this.conversion.stages.converters))
      .find((key) => key !== undefined);
  }
}
