// Reads parameters and properties: a type, with the comments and defaults that go with it.
import {
  type BindingElement,
  isIdentifier,
  isObjectBindingPattern,
  isStringLiteral,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { ModifierFlags, type Symbol, SymbolFlags, type Type } from 'typescript/sync';
import type { ParamDoc } from '../comments/doc-comment.js';
import { isJavaScript } from '../files.js';
import {
  isNullish,
  memberOf,
  type Doc,
  type Field,
  type Initializer,
  type Place,
  type Shape,
  type Union,
} from '../signature.js';
import { docBefore, mergeDocs } from './docs.js';
import { evaluate } from './constants/evaluate.js';
import type { Reader } from './reader.js';
import { unionOf } from './shapes.js';
import { partOf } from './syntax.js';
import { brokenShape, findUnresolved } from './unresolved.js';

/** Everything that is known of one parameter or property. */
export interface Slot {
  name: string;
  type: Type | undefined;
  optional: boolean;
  /** The parameter or the destructuring element, which may have a default and a pattern. */
  binding?: Node;
  /** The type as it was written for this very slot. */
  annotation?: Node;
  /** Syntax that spells out the type, nearest first. Empty where the type is inferred. */
  syntax: Node[];
  fallback?: Initializer;
  doc: Doc;
  /** The function's `@param` tags for what lies inside, by their names from here. */
  inner: ParamDoc[];
  place: Place;
  library: boolean;
  /** What `any` means where no type was written. */
  untyped: Shape;
}

export function untypedIn(node: Node, name: string, reader: Reader): Shape {
  if (reader.allowsUntyped(node)) return { kind: 'untyped', warn: true };
  return {
    kind: 'broken',
    message: `'${name}' implicitly has the type 'any'`,
    fix: 'give it a type; string, unknown and any all take the word as it is',
  };
}

export function docsInside(docs: ParamDoc[], name: string): ParamDoc[] {
  return docs
    .filter((doc) => doc.name.startsWith(`${name}.`))
    .map((doc) => ({ ...doc, name: doc.name.slice(name.length + 1) }));
}

export function toField(slot: Slot, reader: Reader): Field {
  const written = partOf(slot.binding, 'initializer');
  const initializer = written && evaluate(written, reader);
  let union: Union | undefined;
  const { name, optional, fallback, doc, place, library } = slot;
  const defaults = fallback ?? initializer;
  return {
    name,
    optional,
    doc,
    place,
    library,
    initializer,
    fallback,
    type: () => (union ??= readUnion(slot, defaults, reader)),
  };
}

function readUnion(slot: Slot, defaults: Initializer | undefined, reader: Reader): Union {
  const { name, syntax, annotation, type } = slot;
  const any: Shape = syntax.length ? { kind: 'any' } : slot.untyped;
  if (!type) return [any];
  if (slot.library) reader.isUnsure = true;
  const initializer = partOf(slot.binding, 'initializer');
  const union = unionOf(type, {
    reader,
    name,
    syntax: initializer ? [...syntax, initializer] : syntax,
    any,
    fieldsOf: (object) =>
      slotsOf(object, slot, reader).map((each) =>
        toField({ ...each, fallback: defaults && memberOf(defaults, each.name) }, reader),
      ),
  });
  if (!syntax.length && union.every(isNullish)) return [any, ...union];
  const isOffered = union.some((shape) => shape.kind !== 'unsupported' && !isNullish(shape));
  const unresolved =
    annotation && (isOffered || !union.length) && findUnresolved(annotation, reader);
  return unresolved ? [brokenShape(unresolved, name, reader)] : union;
}

/** The elements of a destructuring pattern, by the property that each takes. */
export function elementsByKey(binding: Node | undefined): Map<string, BindingElement> {
  const pattern = partOf(binding, 'name');
  const elements = new Map<string, BindingElement>();
  for (const element of pattern && isObjectBindingPattern(pattern) ? pattern.elements : []) {
    const key = element.propertyName ?? element.name;
    if (key && !element.dotDotDotToken && (isIdentifier(key) || isStringLiteral(key)))
      elements.set(key.text, element);
  }
  return elements;
}

export function isPublic(property: Symbol, declaration: Node | undefined): boolean {
  const flags: unknown = declaration && Reflect.get(declaration, 'modifierFlags');
  const isHidden = Number(flags) & ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !/^(__@|#)/.test(property.name);
}

function slotsOf(object: Type, parent: Slot, reader: Reader): Slot[] {
  const elements = elementsByKey(parent.binding);
  const slotFor = (
    name: string,
    type: Type | undefined,
    declarations: Node[],
    library: boolean,
  ): Slot => {
    const element = elements.get(name);
    const [declaration] = declarations;
    const annotation = partOf(declaration, 'type');
    const isBare =
      !annotation && (!declaration || declaration.kind === SyntaxKind.PropertySignature);
    const own =
      declaration && declaration.kind !== SyntaxKind.BindingElement
        ? [annotation ?? declaration]
        : [];
    const at = (library ? undefined : declaration) ?? element;
    const tagged = parent.inner.find((each) => each.name === name)?.doc;
    const docs = declarations.map(docBefore);
    return {
      name,
      type,
      optional: false,
      binding: element,
      annotation,
      syntax:
        annotation || (parent.syntax.length && !(isBare && declaration))
          ? [...own, ...parent.syntax]
          : [],
      doc: mergeDocs(docBefore(element), ...docs, tagged),
      inner: docsInside(parent.inner, name),
      place: at ? reader.placeOf(partOf(at, 'name') ?? at) : parent.place,
      library,
      untyped:
        at && parent.untyped.kind === 'broken' ? untypedIn(at, name, reader) : parent.untyped,
    };
  };

  // Properties that are inferred from a pattern come sorted by name.
  const order = parent.syntax.length ? [] : [...elements.keys()];
  const properties = object
    .getProperties()
    .filter((property) => isPublic(property, undefined))
    .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const types = reader.checker.getTypeOfSymbol(properties);
  const slots = properties.map((property, index): Slot => {
    const { declarations } = property;
    const library = declarations.length
      ? declarations.every(({ path }) => reader.isLibrary(path))
      : parent.library;
    const slot = slotFor(property.name, types[index], reader.nodesOf(declarations), library);
    const isUndeclared = !slot.syntax.length && slot.untyped.kind === 'untyped';
    return { ...slot, optional: isUndeclared || !!(property.flags & SymbolFlags.Optional) };
  });
  // JavaScript may destructure more than its comment declares.
  const { binding } = parent;
  if (!binding || !isJavaScript(binding.getSourceFile().fileName) || isOneOfSeveral(parent))
    return slots;
  for (const [name, { initializer }] of elements) {
    if (properties.some((property) => property.name === name)) continue;
    const { checker } = reader;
    const type =
      initializer &&
      checker.getWidenedType(
        checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(initializer)),
      );
    slots.push({ ...slotFor(name, type, [], false), syntax: [], optional: true });
  }
  return slots;
}

/** In a union of objects, a destructured name may belong to another member. */
function isOneOfSeveral({ type }: Slot): boolean {
  return !!type?.getNonNullableType().isUnionType();
}
