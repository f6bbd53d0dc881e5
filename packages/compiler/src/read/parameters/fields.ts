// Reads parameters and properties: a type, with the comments and defaults that go with it.
import { type Type, TypeFlags } from 'typescript/sync';
import {
  type Field,
  type Initializer,
  isNullish,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import { readAliasTags } from '../types/alias-tags.js';
import { evaluate } from '../constants/evaluate.js';
import { inheritDoc } from '../docs/doc-comments.js';
import { resolveInputs } from '../types/input-shapes.js';
import { readParsedUnion } from './apply-parsers.js';
import { PropertyLister } from './properties.js';
import type { Reader } from '../context/reader.js';
import { readUnion } from '../types/shapes.js';
import type { ParamDeclaration } from './param-declaration.js';
import { getChild } from '../../syntax/nodes.js';
import { reportUnresolved, findUnresolved } from '../types/unresolved.js';

/** A default of `undefined` lets the next one apply. */
function ignoreUndefined(code: Initializer | undefined): Initializer | undefined {
  return code?.kind === 'scalar' && code.value === undefined ? undefined : code;
}

function allowsOmission({ optional, type }: ParamDeclaration): boolean {
  const members = type?.isUnionType() ? type.getTypes() : [];
  return optional || members.some(({ flags }) => flags & TypeFlags.Undefined);
}

/** The first default on the value's way, where it is omitted. */
function readDefaults(
  slot: ParamDeclaration,
  reader: Reader,
): Pick<Field, 'initializer' | 'parentDefault'> {
  const parentDefault = ignoreUndefined(slot.parentDefault);
  const layers: ParamDeclaration['behind'] = slot.binding
    ? [{ binding: slot.binding }, ...slot.behind]
    : slot.behind;
  let omitted: Initializer | undefined;
  for (const { binding, isSeen, otherKeys } of layers) {
    const written = otherKeys ? undefined : getChild(binding, 'initializer');
    const code = written && evaluate(written, reader);
    omitted ??= code;
    if (!ignoreUndefined(code)) continue;
    return isSeen && !allowsOmission(slot)
      ? { parentDefault: parentDefault ?? code }
      : { parentDefault, initializer: code };
  }
  return { parentDefault, initializer: omitted };
}

/** @param path The properties that lead to it. Empty for a parameter */
export function readField(slot: ParamDeclaration, reader: Reader, path: string[] = []): Field {
  const { name, optional, span, library, annotation, syntax } = slot;
  const { initializer, parentDefault } = readDefaults(slot, reader);
  let union: Union | undefined;
  const field = {
    name,
    optional,
    doc: inheritDoc(slot.doc, readAliasTags(annotation, syntax, slot.doc, reader)),
    span,
    library,
    initializer,
    parentDefault,
  };
  const declared = (): Union => [
    ...readFieldType(slot, parentDefault ?? initializer, path, reader),
    ...(slot.isNullable ? [{ kind: 'null' } as const] : []),
  ];
  return { ...field, type: () => (union ??= resolveInputs(declared(), field)) };
}

function readFieldType(
  slot: ParamDeclaration,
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
    const slots = new PropertyLister(slot, defaults, reader).list(object);
    return slots.map((each) => readField(each, reader, [...owner, each.name]));
  };
  if (slot.isDotted)
    return [{ kind: 'object', id: reader.newObjectId(), origin: undefined, fields: fieldsOf }];
  const any: Shape = syntax.length ? { kind: 'any' } : slot.untyped;
  if (slot.library) reader.needsWholeProgram = true;
  const initializer = getChild(slot.binding, 'initializer');
  const site = {
    reader,
    name,
    syntax: initializer ? [...syntax, initializer] : syntax,
    any,
    fieldsOf,
  };
  const parsed = reader.parsers && readParsedUnion(slot, path, site, reader.parsers);
  if (!type) return parsed ?? [any];
  const union = parsed ?? readUnion(type, site);
  if (!syntax.length && union.every(isNullish)) return [any, ...union];
  const isOffered = union.some((shape) => shape.kind !== 'unsupported' && !isNullish(shape));
  const unresolved =
    annotation && (isOffered || !union.length) && findUnresolved(annotation, reader);
  return unresolved ? [reportUnresolved(unresolved, name, reader)] : union;
}
