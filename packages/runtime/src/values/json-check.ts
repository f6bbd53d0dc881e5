// Checks data against a JSON type, in depth, and converts it. It serves words, files and variables.
import { attempt } from '../mistakes/mistake.js';
import { didYouMean, TOO_LARGE } from '../mistakes/sentences.js';
import {
  type Complaint,
  missingJsonKey,
  sizeBetween,
  unfitJson,
  unknownJsonKey,
} from '../mistakes/signature-sentences.js';
import { isPlainObject, setOwn } from '../portable/objects.js';
import type { Accept, Limits, WordType } from '../schema.js';
import { DataInput, Numeral, withoutNumerals } from '../sources/data.js';
import type { Stages, Subject } from '../stages.js';
import type { JsonForm, JsonList, JsonObject, JsonProperty, JsonType } from './json-type.js';
import { itemLimits, unmet } from './limits.js';

type Fields = Record<string, unknown>;

/** Why data does not fit, and where inside it. */
export class Fault {
  constructor(
    readonly complain: Complaint,
    readonly path: readonly (string | number)[] = [],
    readonly isSecret = false,
  ) {}

  under(step: string | number, isSecret = false): Fault {
    return new Fault(this.complain, [step, ...this.path], this.isSecret || isSecret);
  }
}

function unfit(data: unknown, expected: string, tip?: string | false): Fault {
  const shown = typeof data === 'string' ? JSON.stringify(data) : String(new DataInput(data, ''));
  return new Fault(unfitJson(shown, expected, tip));
}

function ownValue(object: Fields, key: string): unknown {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined;
}

/** JSON says what it is, so unlike a word, `"5"` is no number and `1` is not true. */
function toScalar(data: unknown, accept: Accept, stages: Stages): unknown {
  const { kind, values = [], names = [] } = accept;
  if (kind === 'choice') {
    const plain = data instanceof Numeral ? data.toJSON() : data;
    const named = values.find((_, index) => plain && names[index] === plain);
    return values.find((value) => value === plain) ?? (accept.exact ? undefined : named);
  }
  if (kind === 'boolean') return typeof data === 'boolean' ? data : undefined;
  if (kind === 'number' && typeof data === 'string') return undefined;
  return new DataInput(data, '').convert(accept, stages);
}

function tipFor(data: unknown, { accepts }: WordType): string | false | undefined {
  if (typeof data === 'string') return didYouMean(data, (accepts[0]?.values ?? []).map(String));
  return data instanceof Numeral && accepts.some(({ kind }) => kind === 'number') && TOO_LARGE;
}

function sizeFault(data: unknown, size: number, least = 0, most = Infinity): Fault | undefined {
  return size < least || size > most ? unfit(data, sizeBetween(least, most, size)) : undefined;
}

export class JsonChecker {
  /** What was found for each type under a union, whose sides would else repeat each other's work. */
  private known: Map<unknown, Record<string, unknown>> | undefined;

  constructor(
    private readonly types: readonly JsonType[],
    private readonly subject: Subject,
  ) {}

  /** The converted value, or a `Fault`. */
  check(data: unknown, index = 0, limits?: Limits): unknown {
    const type = this.types[index] ?? { expected: 'nothing' };
    if (data === null && type.null) return null;
    const isCollection = Array.isArray(data) || isPlainObject(data);
    for (const accept of type.scalar?.accepts ?? []) {
      if (accept.parser && type.scalar && (accept.any || !isCollection))
        return this.parsed(data, type.scalar, limits);
      const value = toScalar(data, accept, this.subject.stages);
      if (value === undefined) continue;
      const expected = limits && unmet(value, limits);
      return expected ? unfit(data, expected) : value;
    }
    if (!isCollection) return unfit(data, type.expected, type.scalar && tipFor(data, type.scalar));

    const results = this.known?.get(data) ?? {};
    const key = limits ? index + JSON.stringify(limits) : index;
    this.known?.set(data, results);
    return (results[key] ??= this.checkForms(data, type, limits));
  }

  /** The author's parser reads it as it would the value of a config's key. */
  private parsed(data: unknown, type: WordType, limits: Limits | undefined): unknown {
    const { given, stages } = this.subject;
    const own = { given, stages, value: { words: [type], limits } };
    const { value, mistake } = attempt(() => stages.readWord(new DataInput(data, ''), type, own));
    if (!mistake) return value;
    const { complain } = unfit(data, type.expected);
    return new Fault((spot) => ({ ...complain(spot), detail: !spot.isSecret && mistake.detail }));
  }

  private checkForms(data: unknown[] | Fields, type: JsonType, limits?: Limits): unknown {
    const isList = ({ kind }: JsonForm): boolean => kind === 'array' || kind === 'set';
    const alike = (type.forms ?? []).filter(
      (form) => form.kind === 'any-object' || isList(form) === Array.isArray(data),
    );
    if (alike.length > 1 && typeof Map === 'function') this.known ??= new Map();
    const forms = alike.length > 1 && !Array.isArray(data) ? this.chosen(data, alike) : alike;
    if (forms instanceof Fault) return forms;
    let closest: Fault | undefined;
    for (const form of forms) {
      const result = this.checkForm(data, form, limits);
      if (!(result instanceof Fault)) return result;
      if (!closest || result.path.length > closest.path.length) closest = result;
    }
    return closest ?? unfit(data, type.expected);
  }

  /** The sides of a union that the data's discriminants allow. */
  private chosen(data: Fields, forms: JsonForm[]): JsonForm[] | Fault {
    const propertiesOf = (form: JsonForm): JsonProperty[] =>
      (form.kind === 'object' && form.properties) || [];
    const isPresent = ({ key }: JsonProperty): boolean => ownValue(data, key) !== undefined;
    const objections = forms.map((form) =>
      propertiesOf(form).find((property) => {
        const type = this.types[property.type];
        const isTag = !type?.forms && type?.scalar?.accepts.every(({ kind }) => kind === 'choice');
        return (
          isTag &&
          isPresent(property) &&
          this.check(data[property.key], property.type) instanceof Fault
        );
      }),
    );
    const [first] = objections;
    const allowed = forms.filter((_, index) => !objections[index]);
    if (allowed.length || !first) return allowed;
    const choices = objections
      .map((each) => each?.key === first.key && this.types[each.type]?.expected)
      .filter((text, index, all) => text && all.indexOf(text) === index);
    return unfit(data[first.key], choices.join(', or ')).under(first.key, first.secret);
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
        return withoutNumerals(data);
    }
  }

  private checkList(data: unknown[], form: JsonList, limits?: Limits): unknown {
    const { places = [], item, atLeast } = form;
    const most = item === undefined ? places.length : Infinity;
    const misfit = sizeFault(data, data.length, atLeast, most);
    if (misfit) return misfit;
    const inner = itemLimits(limits);
    const items: unknown[] = [];
    for (let index = 0; index < data.length; index++) {
      const result = this.check(data[index], places[index] ?? item, inner);
      if (result instanceof Fault) return result.under(index);
      items.push(result);
    }
    const set = form.kind === 'set' ? new Set(items) : undefined;
    const size = set?.size ?? items.length;
    return sizeFault(data, size, limits?.minItems, limits?.maxItems) ?? set ?? items;
  }

  private checkObject(data: Fields, form: JsonObject, limits?: Limits): unknown {
    const { properties = [], key: keyType } = form;
    const map = form.kind === 'map' ? new Map<unknown, unknown>() : undefined;
    const object = {};
    const names = Object.keys(data).filter((name) => data[name] !== undefined);
    const inner = itemLimits(limits);
    for (const name of names) {
      const property = properties.find(({ key }) => key === name);
      const key = property ? name : keyType && this.toKey(name, keyType);
      if (key === undefined) {
        const known = properties.map((each) => each.key);
        const isRecord = keyType && !known.length;
        return isRecord
          ? unfit(name, `as a key ${keyType.expected}`)
          : new Fault(unknownJsonKey(name, known), [name]);
      }
      const result = property
        ? this.check(data[name], property.type, property.limits)
        : this.check(data[name], form.item, inner);
      if (result instanceof Fault) return result.under(name, property?.secret);
      if (map) map.set(key, result);
      else setOwn(object, name, result);
    }
    const missing = properties.find(
      ({ key, required }) => required && ownValue(data, key) === undefined,
    );
    if (missing) return new Fault(missingJsonKey, [missing.key]);
    const misfit = keyType && sizeFault(data, names.length, limits?.minItems, limits?.maxItems);
    return misfit ?? map ?? object;
  }

  private toKey(name: string, { accepts }: WordType): unknown {
    return accepts
      .map((accept) => this.subject.stages.convert(name, accept))
      .find((key) => key !== undefined);
  }
}
