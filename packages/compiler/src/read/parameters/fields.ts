// Turns a `ParamDeclaration` into the `Field` that the schema builder reads: its type as shapes,
// its default as a value, and its doc with the tags that its type's aliases add.
import { type Type, TypeFlags } from 'typescript/sync';
import { camelCase } from '../../schema/support/names.js';
import { hasTag } from '../../schema/tags/query.js';
import {
  type Field,
  type Initializer,
  isNullish,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import { getChild } from '../../syntax/nodes.js';
import { evaluate } from '../constants/evaluate.js';
import type { Reader } from '../context/reader.js';
import { inheritDoc } from '../docs/merge.js';
import { readAliasTags } from '../types/alias-tags.js';
import { resolveInputs } from '../types/input-shapes.js';
import { readUnion } from '../types/shapes.js';
import { findUnresolved, reportUnresolved } from '../types/unresolved.js';
import type { Receiver } from '../wrappers/chains.js';
import { readParsedUnion } from './apply-parsers.js';
import type { ParamDeclaration } from './param-declaration.js';
import { PropertyLister } from './properties.js';

/** A default of `undefined` lets the next one apply. */
function ignoreUndefined(value: Initializer | undefined): Initializer | undefined {
  return value?.kind === 'scalar' && value.value === undefined ? undefined : value;
}

function allowsOmission({ optional, type }: ParamDeclaration): boolean {
  const members = type?.isUnionType() ? type.getTypes() : [];
  return optional || members.some(({ flags }) => flags & TypeFlags.Undefined);
}

/** Finds the default that an omitted value gets: the first one on its way through the wrappers. */
function readDefaults(
  param: ParamDeclaration,
  reader: Reader,
): Pick<Field, 'initializer' | 'parentDefault'> {
  const parentDefault = ignoreUndefined(param.parentDefault);
  const receivers: Receiver[] = param.binding
    ? [{ binding: param.binding }, ...param.forwardedTo]
    : param.forwardedTo;
  let omitted: Initializer | undefined;
  for (const { binding, isReadEarlier, overriddenKeys } of receivers) {
    const written = overriddenKeys ? undefined : getChild(binding, 'initializer');
    const value = written && evaluate(written, reader);
    omitted ??= value;
    if (!ignoreUndefined(value)) continue;
    // A wrapper that reads the value first would see `undefined`, so we must pass the default in.
    return isReadEarlier && !allowsOmission(param)
      ? { parentDefault: parentDefault ?? value }
      : { parentDefault, initializer: value };
  }
  return { parentDefault, initializer: omitted };
}

/** @param path The names of the properties that lead to it. Empty for a parameter */
export function readField(param: ParamDeclaration, reader: Reader, path: string[] = []): Field {
  const { name, optional, span, library, annotation, typeSyntax } = param;
  const { initializer, parentDefault } = readDefaults(param, reader);
  let union: Union | undefined;
  const field = {
    name,
    optional,
    doc: inheritDoc(param.doc, readAliasTags(annotation, typeSyntax, param.doc, reader)),
    span,
    library,
    allowsTwin: reader.mayHaveBackend,
    initializer,
    parentDefault,
  };
  const declared = (): Union => [
    ...readFieldType(param, parentDefault ?? initializer, path, reader),
    ...(param.isNullable ? [{ kind: 'null' } as const] : []),
  ];
  return { ...field, type: () => (union ??= resolveInputs(declared(), field)) };
}

/** `'a-b'` and `aB` are one option, so a parser for either key serves both if their types agree. */
function chooseParserKey(
  property: ParamDeclaration,
  siblings: ParamDeclaration[],
  owner: string[],
  { parsers }: Reader,
): string {
  const hasParser = ({ name }: ParamDeclaration): boolean =>
    !!parsers?.byKey.has([...owner, name].join('.'));
  if (!parsers || property.library || hasParser(property)) return property.name;
  const isTwin = ({ name, type, doc }: ParamDeclaration): boolean =>
    camelCase(name) === camelCase(property.name) &&
    type?.id === property.type?.id &&
    ![doc, property.doc].some((each) => hasTag(each, 'rename'));
  return (siblings.filter(hasParser).find(isTwin) ?? property).name;
}

function readFieldType(
  param: ParamDeclaration,
  defaults: Initializer | undefined,
  path: string[],
  reader: Reader,
): Union {
  const { name, typeSyntax, annotation, type } = param;
  // A parser's key such as `db.port` names an option. The properties of a list's items are not
  // options, so their path gets a step that matches no option.
  const isItem = (object: Type | undefined): boolean =>
    !!object &&
    !!type &&
    !!reader.parsers &&
    !reader.checker.isTypeAssignableTo(object, type) &&
    !type.isTypeParameter();
  const readFields = (object?: Type): Field[] => {
    const owner = isItem(object) ? [...path, '*'] : path;
    const properties = new PropertyLister(param, defaults, reader).list(object);
    return properties.map((each) =>
      readField(each, reader, [...owner, chooseParserKey(each, properties, owner, reader)]),
    );
  };
  if (param.isJsdocObject)
    return [{ kind: 'object', id: reader.newObjectId(), origin: undefined, fields: readFields }];
  const anyShape: Shape = typeSyntax.length ? { kind: 'any' } : param.implicitAny;
  if (param.library) reader.needsWholeProgram = true;
  const initializer = getChild(param.binding, 'initializer');
  const context = {
    reader,
    name,
    typeSyntax: initializer ? [...typeSyntax, initializer] : typeSyntax,
    anyShape,
    readFields,
  };
  const parsed = reader.parsers && readParsedUnion(param, path, context, reader.parsers);
  if (!type) return parsed ?? [anyShape];
  const union = parsed ?? readUnion(type, context);
  // `(value = null)` does not mean that the value can only be null.
  if (!typeSyntax.length && union.every(isNullish)) return [anyShape, ...union];
  const isUsable = union.some((shape) => shape.kind !== 'unsupported' && !isNullish(shape));
  const unresolved =
    annotation && (isUsable || !union.length) && findUnresolved(annotation, reader);
  return unresolved ? [reportUnresolved(unresolved, name, reader)] : union;
}
