// Reads parameters and properties: a type, with the comments and defaults that go with it.
import { type Type, TypeFlags } from 'typescript/sync';
import { type Field, type Initializer, isNullish, type Shape, type Union } from '../signature.js';
import { aliasTags } from './alias-tags.js';
import { evaluate } from './constants/evaluate.js';
import { withBorrowed } from './docs.js';
import { withInputs } from './input-shapes.js';
import { parsedUnion } from './parsed-shapes.js';
import { Properties } from './properties.js';
import type { Reader } from './reader.js';
import { unionOf } from './shapes.js';
import type { Slot } from './slot.js';
import { partOf } from './syntax.js';
import { brokenShape, findUnresolved } from './unresolved.js';

/** A default of `undefined` lets the next one apply. */
function defined(code: Initializer | undefined): Initializer | undefined {
  return code?.kind === 'scalar' && code.value === undefined ? undefined : code;
}

function allowsOmission({ optional, type }: Slot): boolean {
  const members = type?.isUnionType() ? type.getTypes() : [];
  return optional || members.some(({ flags }) => flags & TypeFlags.Undefined);
}

/** The first default on the value's way, where it is omitted. */
function defaultsOf(slot: Slot, reader: Reader): Pick<Field, 'initializer' | 'fallback'> {
  const fallback = defined(slot.fallback);
  const layers: Slot['behind'] = slot.binding
    ? [{ binding: slot.binding }, ...slot.behind]
    : slot.behind;
  let omitted: Initializer | undefined;
  for (const { binding, isSeen, otherKeys } of layers) {
    const written = otherKeys ? undefined : partOf(binding, 'initializer');
    const code = written && evaluate(written, reader);
    omitted ??= code;
    if (!defined(code)) continue;
    return isSeen && !allowsOmission(slot)
      ? { fallback: fallback ?? code }
      : { fallback, initializer: code };
  }
  return { fallback, initializer: omitted };
}

/** @param path The properties that lead to it. Empty for a parameter */
export function toField(slot: Slot, reader: Reader, path: string[] = []): Field {
  const { name, optional, place, library, annotation, syntax } = slot;
  const { initializer, fallback } = defaultsOf(slot, reader);
  let union: Union | undefined;
  const field = {
    name,
    optional,
    doc: withBorrowed(slot.doc, aliasTags(annotation, syntax, slot.doc, reader)),
    place,
    library,
    initializer,
    fallback,
  };
  const declared = (): Union => [
    ...readUnion(slot, fallback ?? initializer, path, reader),
    ...(slot.isNullable ? [{ kind: 'null' } as const] : []),
  ];
  return { ...field, type: () => (union ??= withInputs(declared(), field)) };
}

function readUnion(
  slot: Slot,
  defaults: Initializer | undefined,
  path: string[],
  reader: Reader,
): Union {
  const { name, syntax, annotation, type } = slot;
  // The properties of a list's items are no options, so their path is that of none.
  const isItem = (object: Type | undefined): boolean =>
    !!object &&
    !!type &&
    !!reader.parsers &&
    !reader.checker.isTypeAssignableTo(object, type) &&
    !type.isTypeParameter();
  const fieldsOf = (object?: Type): Field[] => {
    const owner = isItem(object) ? [...path, '*'] : path;
    const slots = new Properties(slot, defaults, reader).of(object);
    return slots.map((each) => toField(each, reader, [...owner, each.name]));
  };
  if (slot.isDotted)
    return [{ kind: 'object', id: reader.newId(), origin: undefined, fields: fieldsOf }];
  const any: Shape = syntax.length ? { kind: 'any' } : slot.untyped;
  if (slot.library) reader.isUnsure = true;
  const initializer = partOf(slot.binding, 'initializer');
  const site = {
    reader,
    name,
    syntax: initializer ? [...syntax, initializer] : syntax,
    any,
    fieldsOf,
  };
  const parsed = reader.parsers && parsedUnion(slot, path, site, reader.parsers);
  if (!type) return parsed ?? [any];
  const union = parsed ?? unionOf(type, site);
  if (!syntax.length && union.every(isNullish)) return [any, ...union];
  const isOffered = union.some((shape) => shape.kind !== 'unsupported' && !isNullish(shape));
  const unresolved =
    annotation && (isOffered || !union.length) && findUnresolved(annotation, reader);
  return unresolved ? [brokenShape(unresolved, name, reader)] : union;
}
