// Follows a type as far as JSON can give it. The result is a graph, since a type may hold itself.
import { LIMITS } from '../../support/limits.js';
import {
  isNullish,
  type Field,
  type ObjectShape,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import { describeShape } from '../values/plan-value.js';
import { isScalar } from '../values/word-type.js';

/** What stands in the way: the steps that lead to it, like `.run` or `[]`, and what completes "it is …". */
export interface Obstacle {
  path: string[];
  reason: string;
}

export interface Alternatives {
  scalars: Union;
  isNullable: boolean;
  forms: Form[];
}

/** One alternative that is no scalar. */
export interface Form {
  shape: Shape;
  kind: 'array' | 'set' | 'object' | 'map' | 'any-object';
  places: Alternatives[];
  atLeast: number;
  properties: Property[];
  key?: Union;
  item?: Alternatives;
  obstacle?: Obstacle;
}

export interface Property {
  field: Field;
  type: Alternatives;
  required: boolean;
}

export class TooLarge extends Error {}

/** Types within types. No data is deeper than 100, and real types are far from either. */
const MAX_DEPTH = 64;
export const NO_VALUES: Obstacle = { path: [], reason: 'of a type with no values to choose from' };

/** A parser can take a part of the data, but not the place of a list, and no part is a file. */
function isData(shape: Shape): boolean {
  return isScalar(shape) && !(shape.kind === 'derived' && (shape.marks.input ?? shape.marks.many));
}

/** Nothing where JSON can give the type. Of `Function | null`, null alone does not count. */
export function obstacleOf({ scalars, isNullable, forms }: Alternatives): Obstacle | undefined {
  if (scalars.length || forms.some(({ obstacle }) => !obstacle)) return undefined;
  return forms[0]?.obstacle ?? (isNullable ? undefined : NO_VALUES);
}

function obstacleIn({ places, atLeast, properties, item }: Form): Obstacle | undefined {
  for (const { field, type, required } of properties) {
    const found = required && !type.isNullable && obstacleOf(type);
    if (found) return { ...found, path: [`.${field.name}`, ...found.path] };
  }
  const needed = places.slice(0, atLeast).filter(({ isNullable }) => !isNullable);
  if (item && !properties.length && !places.length) needed.push(item);
  const found = needed.map(obstacleOf).find(Boolean);
  return found && { ...found, path: ['[]', ...found.path] };
}

export class JsonGraph {
  /** Properties and types read so far. */
  size = 0;
  private readonly byId = new Map<number, Form>();
  private readonly forms: Form[] = [];
  private readonly origins: (number | undefined)[] = [];

  constructor(private readonly budget: number) {}

  /** Throws `TooLarge` past the budget. */
  read(type: Union): Alternatives {
    const root = this.alternativesOf(type);
    this.markEndless();
    // A form that was still being read looked fit to those inside it.
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      for (const form of this.forms.filter(({ obstacle }) => !obstacle)) {
        form.obstacle = obstacleIn(form);
        if (form.obstacle) isSettled = false;
      }
    }
    return root;
  }

  private spend(amount: number): void {
    this.size += amount;
    if (this.size > this.budget || this.origins.length > MAX_DEPTH) throw new TooLarge();
  }

  private alternativesOf(type: Union): Alternatives {
    const members = type.filter((shape) => !isNullish(shape));
    if (members.length > LIMITS.union) throw new TooLarge();
    return {
      scalars: members.filter(isData),
      isNullable: type.some(({ kind }) => kind === 'null'),
      forms: members.filter((shape) => !isData(shape)).map((shape) => this.formOf(shape)),
    };
  }

  private formOf(given: Shape): Form {
    const shape = (given.kind === 'unsupported' && given.asJson) || given;
    const id = 'id' in shape ? shape.id : undefined;
    const known = id === undefined ? undefined : this.byId.get(id);
    if (known) return known;
    const form: Form = { shape: given, kind: 'array', places: [], atLeast: 0, properties: [] };
    if (id !== undefined) this.byId.set(id, form);
    this.forms.push(form);
    this.origins.push(shape.kind === 'object' ? shape.origin : undefined);
    this.spend(1);
    switch (shape.kind) {
      case 'any-object':
        form.kind = shape.kind;
        break;
      case 'array':
      case 'set':
        Object.assign(form, { kind: shape.kind, atLeast: shape.atLeast });
        form.item = this.alternativesOf(shape.item());
        break;
      case 'tuple':
      case 'open-tuple':
        form.places = shape.items().map((each) => this.alternativesOf(each));
        form.atLeast = shape.kind === 'tuple' ? form.places.length : shape.atLeast;
        if (shape.kind === 'open-tuple' && shape.rest)
          form.item = this.alternativesOf(shape.rest());
        break;
      case 'record':
      case 'map':
        form.kind = shape.kind === 'map' ? 'map' : 'object';
        this.addEntries(form, shape);
        break;
      case 'object':
        form.kind = shape.kind;
        this.addProperties(form, shape);
        break;
      case 'derived':
        form.obstacle = { path: [], reason: 'made from a word, and not from data' };
        break;
      default:
        form.obstacle = { path: [], reason: describeShape(given) };
    }
    this.origins.pop();
    // `Duration[]` and `number[]` may be one type, of which only the first has a parser.
    if (id !== undefined && shape.kind !== 'object') this.byId.delete(id);
    form.obstacle ??= obstacleIn(form);
    return form;
  }

  private addEntries(form: Form, entries: { key(): Union; item(): Union }): void {
    const key = entries.key().filter((shape) => isScalar(shape) && shape.kind !== 'derived');
    if (key.length) Object.assign(form, { key, item: this.alternativesOf(entries.item()) });
    else if (!form.properties.length)
      form.obstacle = { path: [], reason: 'a map whose keys cannot be typed' };
  }

  private addProperties(form: Form, object: ObjectShape): void {
    const instances = this.origins.filter((each) => each !== undefined && each === object.origin);
    if (instances.length > LIMITS.instances) {
      form.obstacle = { path: [], reason: 'recursive, with a new type at each step' };
      return;
    }
    this.spend(object.size?.() ?? 0);
    const fields = object.fields();
    const read = new Map<Field, Property>();
    // One method decides the matter, and saves reading all that is optional.
    for (const field of fields.toSorted((a, b) => Number(a.optional) - Number(b.optional))) {
      const union = field.type();
      const mayBeAbsent = union.some(({ kind }) => kind === 'undefined');
      const required = !field.optional && !field.initializer && !mayBeAbsent;
      const property = { field, type: this.alternativesOf(union), required };
      read.set(field, property);
      form.obstacle = obstacleIn({ ...form, properties: [property] });
      if (form.obstacle) return;
    }
    form.properties = fields.flatMap((field) => read.get(field) ?? []);
    if (object.index) this.addEntries(form, object.index);
    // `{}` and `Object` forbid no key.
    else if (!fields.length) form.kind = 'any-object';
  }

  /** No JSON is an `interface Chain { next: Chain }`. */
  private markEndless(): void {
    const open = new Set(this.forms.filter(({ obstacle }) => !obstacle));
    const ends = ({ scalars, isNullable, forms }: Alternatives): boolean =>
      scalars.length > 0 || isNullable || forms.some((form) => !open.has(form));
    for (let before = Infinity; open.size < before;) {
      before = open.size;
      for (const form of [...open].toReversed()) {
        const { properties, places, atLeast, item } = form;
        const needed = [
          ...properties.filter(({ required }) => required).map(({ type }) => type),
          ...places.slice(0, atLeast),
          ...(item && atLeast > places.length ? [item] : []),
        ];
        if (needed.every(ends)) open.delete(form);
      }
    }
    for (const form of open) form.obstacle = { path: [], reason: 'recursive, with no end' };
  }
}
