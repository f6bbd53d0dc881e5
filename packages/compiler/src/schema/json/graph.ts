// Follows a type as far as JSON can give it. The result is a graph, because a type can be
// recursive.
import {
  type Field,
  isNullish,
  type ObjectShape,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import { ITEM, NO_VALUES, type Obstacle } from '../model/obstacle.js';
import { describeShape } from '../values/plan-value.js';
import { isScalar } from '../values/word-type.js';

/** A type in the graph. */
export interface UnionNode {
  scalars: Union;
  isNullable: boolean;
  forms: FormNode[];
}

/** A member of a union that is not a scalar. */
export interface FormNode {
  shape: Shape;
  kind: 'array' | 'set' | 'object' | 'map' | 'any-object';
  /** The types of a tuple's fixed elements. */
  elements: UnionNode[];
  atLeast: number;
  properties: PropertyNode[];
  /** The types of the keys and items beyond the `elements` and `properties`. */
  key?: Union;
  item?: UnionNode;
  /** Why JSON cannot give this form. The path starts at the form. */
  obstacle?: Obstacle;
}

export interface PropertyNode {
  field: Field;
  type: UnionNode;
  required: boolean;
}

export class TypeTooLargeError extends Error {}

/**
 * How deeply types may nest. The runtime reads data to a depth of 100, and real types need far
 * less.
 */
const MAX_DEPTH = 64;

/**
 * A parser can convert a scalar in the data. Data cannot name a file, or expand to several items.
 */
function isJsonScalar(shape: Shape): boolean {
  return isScalar(shape) && !(shape.kind === 'derived' && (shape.marks.input ?? shape.marks.many));
}

/**
 * Returns why JSON cannot give a type. `Function | null` has an obstacle, although null is JSON.
 */
export function findObstacle({ scalars, isNullable, forms }: UnionNode): Obstacle | undefined {
  if (scalars.length || forms.some(({ obstacle }) => !obstacle)) return undefined;
  return forms[0]?.obstacle ?? (isNullable ? undefined : { path: [], reason: NO_VALUES });
}

/** Looks for an obstacle in the parts that a form cannot do without. */
function findInnerObstacle(form: FormNode): Obstacle | undefined {
  const { elements, atLeast, properties, item } = form;
  for (const { field, type, required } of properties) {
    const found = required && !type.isNullable && findObstacle(type);
    if (found) return { ...found, path: [field.name, ...found.path] };
  }
  const needed = elements.slice(0, atLeast).filter(({ isNullable }) => !isNullable);
  if (item && !properties.length && !elements.length) needed.push(item);
  const found = needed.map(findObstacle).find(Boolean);
  return found && { ...found, path: [ITEM, ...found.path] };
}

export class JsonGraph {
  /** The number of properties and types read so far. */
  size = 0;
  private readonly formsById = new Map<number, FormNode>();
  private readonly forms: FormNode[] = [];
  /** The generic origin, if any, of each form that is being read, from the outermost. */
  private readonly enclosingOrigins: (number | undefined)[] = [];

  constructor(private readonly maxSize: number) {}

  /** @throws TypeTooLargeError */
  read(type: Union): UnionNode {
    const root = this.readUnion(type);
    this.markEndlessForms();
    this.propagateObstacles();
    return root;
  }

  private grow(amount: number): void {
    this.size += amount;
    if (this.size > this.maxSize || this.enclosingOrigins.length > MAX_DEPTH)
      throw new TypeTooLargeError();
  }

  private readUnion(type: Union): UnionNode {
    const members = type.filter((shape) => !isNullish(shape));
    if (members.length > LIMITS.union) throw new TypeTooLargeError();
    return {
      scalars: members.filter(isJsonScalar),
      isNullable: type.some(({ kind }) => kind === 'null'),
      forms: members.filter((shape) => !isJsonScalar(shape)).map((shape) => this.readForm(shape)),
    };
  }

  private readForm(declared: Shape): FormNode {
    const shape = (declared.kind === 'unsupported' && declared.asJson) || declared;
    const id = 'id' in shape ? shape.id : undefined;
    const known = id === undefined ? undefined : this.formsById.get(id);
    if (known) return known;
    const form: FormNode = {
      shape: declared,
      kind: 'array',
      elements: [],
      atLeast: 0,
      properties: [],
    };
    if (id !== undefined) this.formsById.set(id, form);
    this.forms.push(form);
    this.enclosingOrigins.push(shape.kind === 'object' ? shape.origin : undefined);
    this.grow(1);
    switch (shape.kind) {
      case 'any-object':
        form.kind = shape.kind;
        break;
      case 'array':
      case 'set':
        form.kind = shape.kind;
        form.atLeast = shape.atLeast;
        form.item = this.readUnion(shape.item());
        break;
      case 'tuple':
      case 'open-tuple':
        form.elements = shape.items().map((element) => this.readUnion(element));
        form.atLeast = shape.kind === 'tuple' ? form.elements.length : shape.atLeast;
        if (shape.kind === 'open-tuple' && shape.rest) form.item = this.readUnion(shape.rest());
        break;
      case 'record':
      case 'map':
        form.kind = shape.kind === 'map' ? 'map' : 'object';
        this.readEntries(form, shape);
        break;
      case 'object':
        form.kind = shape.kind;
        this.readProperties(form, shape);
        break;
      case 'derived':
        form.obstacle = { path: [], reason: 'made from a word, and not from data' };
        break;
      default:
        form.obstacle = { path: [], reason: describeShape(declared) };
    }
    this.enclosingOrigins.pop();
    // Only objects are shared once they are read. To the checker, `Duration[]` and `number[]` can
    // be the same type, although only the first has a parser.
    if (id !== undefined && shape.kind !== 'object') this.formsById.delete(id);
    form.obstacle ??= findInnerObstacle(form);
    return form;
  }

  private readEntries(form: FormNode, entries: { key(): Union; item(): Union }): void {
    const key = entries.key().filter((shape) => isScalar(shape) && shape.kind !== 'derived');
    if (key.length) {
      form.item = this.readUnion(entries.item());
      form.key = key;
    } else if (!form.properties.length) {
      form.obstacle = { path: [], reason: 'a map whose keys cannot be typed' };
    }
  }

  private readProperties(form: FormNode, object: ObjectShape): void {
    const instances = this.enclosingOrigins.filter(
      (origin) => origin !== undefined && origin === object.origin,
    );
    if (instances.length > LIMITS.instances) {
      form.obstacle = { path: [], reason: 'recursive, with a new type at each step' };
      return;
    }
    this.grow(object.size?.() ?? 0);
    const fields = object.fields();
    const properties = new Map<Field, PropertyNode>();
    // Required fields go first: a required method rules out the object and saves reading the rest.
    for (const field of fields.toSorted((a, b) => Number(a.optional) - Number(b.optional))) {
      const type = field.type();
      const allowsUndefined = type.some(({ kind }) => kind === 'undefined');
      const required = !field.optional && !field.initializer && !allowsUndefined;
      const property = { field, type: this.readUnion(type), required };
      properties.set(field, property);
      form.obstacle = findInnerObstacle({ ...form, properties: [property] });
      if (form.obstacle) return;
    }
    form.properties = fields.flatMap((field) => properties.get(field) ?? []);
    if (object.index) this.readEntries(form, object.index);
    // `{}` and `Object` allow every key.
    else if (!fields.length) form.kind = 'any-object';
  }

  /** Marks the forms that no finite data can match, such as `interface Chain { next: Chain }`. */
  private markEndlessForms(): void {
    const endless = new Set(this.forms.filter(({ obstacle }) => !obstacle));
    const canEnd = ({ scalars, isNullable, forms }: UnionNode): boolean =>
      scalars.length > 0 || isNullable || forms.some((form) => !endless.has(form));
    let sizeBefore = Infinity;
    while (endless.size < sizeBefore) {
      sizeBefore = endless.size;
      for (const form of [...endless].toReversed())
        if (listRequiredParts(form).every(canEnd)) endless.delete(form);
    }
    for (const form of endless) form.obstacle = { path: [], reason: 'recursive, with no end' };
  }

  /** While a form is being read, the forms inside it cannot know that it will get an obstacle. */
  private propagateObstacles(): void {
    let hasChanged = true;
    while (hasChanged) {
      hasChanged = false;
      for (const form of this.forms.filter(({ obstacle }) => !obstacle)) {
        form.obstacle = findInnerObstacle(form);
        if (form.obstacle) hasChanged = true;
      }
    }
  }
}

function listRequiredParts({ properties, elements, atLeast, item }: FormNode): UnionNode[] {
  return [
    ...properties.filter(({ required }) => required).map(({ type }) => type),
    ...elements.slice(0, atLeast),
    ...(item && atLeast > elements.length ? [item] : []),
  ];
}
