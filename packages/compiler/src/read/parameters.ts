// Reads a signature's parameters, each with what the functions that receive it say.
import type { Node } from 'typescript/ast';
import {
  ElementFlags,
  type Signature,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import type { ParamDoc } from '../jsdoc/doc-comment.js';
import type { Field } from '../signature.js';
import { aliasTags } from './alias-tags.js';
import { docAround, withBorrowed } from './docs.js';
import { toField } from './fields.js';
import { type FunctionSite, isRest, nameOf, parameterSlot } from './parameter-slot.js';
import type { Reader } from './reader.js';
import { elementsOf } from './shapes.js';
import type { Slot } from './slot.js';
import { partOf } from './syntax.js';
import { layersOf, type ParameterLayer } from './wrappers/layers.js';
import { at, isCode, type Origin } from './wrappers/origins.js';

/** One parameter of a signature, where a rest tuple counts as its elements. */
interface Declared {
  type: Type;
  declaration: Node | undefined;
  /** For an element of a tuple that has no label. */
  name?: string;
  optional?: boolean;
  rest?: 'list' | 'item';
}

/** `[string, ...number[]]` is no list, but a parameter before one. */
function isMixed(tuple: TupleTypeReference, reader: Reader): boolean {
  const elements = elementsOf(tuple, reader);
  const rest = elements.at(-1);
  return (
    !!rest &&
    !!(rest.flags & ElementFlags.Rest) &&
    elements.some(({ type }) => !reader.checker.isTypeAssignableTo(rest.type, type))
  );
}

function declaredParameters(
  signature: Signature,
  tuple: Type | undefined,
  reader: Reader,
): Declared[] {
  const symbols = signature.getParameters();
  return symbols.flatMap((symbol, index): Declared[] => {
    const type = (index === symbols.length - 1 && tuple) || reader.checker.getTypeOfSymbol(symbol);
    const declaration = symbol.valueDeclaration?.resolve();
    if (!signature.hasRestParameter || index < symbols.length - 1) return [{ type, declaration }];
    // JavaScript that reads `arguments` gets a rest parameter that nobody declared.
    if (!type.isTupleType()) return declaration ? [{ type, declaration, rest: 'list' }] : [];
    const { labeledElementDeclarations: labels, elementFlags } = type.getTarget();
    const isList =
      !labels?.some(Boolean) &&
      elementFlags.some((flags) => flags & ElementFlags.Rest) &&
      !isMixed(type, reader);
    if (isList) return [{ type, declaration, rest: 'list' }];

    // `...args: Parameters<typeof f>`, as a wrapper has, stands for those parameters.
    return elementsOf(type, reader).map(({ type: each, flags }, position) => {
      const label = labels?.[position]?.resolve();
      return {
        type: each,
        declaration: label ?? declaration,
        name: label ? undefined : `${nameOf(declaration) ?? 'values'}${position + 1}`,
        optional: !!(flags & ElementFlags.Optional),
        rest: flags & ElementFlags.Rest ? 'item' : undefined,
      };
    });
  });
}

/** A wrapper whose `...args` may be anything takes what the function behind it takes. */
function withRestResolved(declared: Declared[], origins: Origin[], reader: Reader): Declared[] {
  const { checker } = reader;
  const last = declared.at(-1);
  const item = last?.rest === 'list' ? last.type.getNumberIndexType() : undefined;
  if (!item || !(item.flags & TypeFlags.AnyOrUnknown)) return declared;
  const resolved = declared.slice(0, -1);
  for (;;) {
    const { items } = layersOf(origins, resolved.length, reader);
    const receiver = items.find(({ isGeneric }) => !isGeneric);
    if (!receiver || receiver === items[0])
      return resolved.length < declared.length ? declared : resolved;
    const { binding: declaration } = receiver;
    const type = checker.getTypeAtLocation(declaration);
    if (isRest(declaration)) return [...resolved, { type, declaration, rest: 'list' }];
    resolved.push({ type, declaration });
  }
}

function docsOf({ via, node }: Origin, reader: Reader): ParamDoc[] {
  return [node, ...via].flatMap((each) => docAround(each, reader, node).params);
}

/** Adds what a function that the value is passed on to says of it. */
function withLayer(slot: Slot, layer: ParameterLayer, site: FunctionSite, reader: Reader): Slot {
  const { binding, owner, otherKeys } = layer;
  const own = reader.checker.getTypeAtLocation(binding);
  const { metUnannotated } = reader;
  const other = parameterSlot(
    own,
    binding,
    binding,
    { ...site, docs: docsOf(owner, reader) },
    reader,
  );
  reader.metUnannotated = metUnannotated;
  const { type, optional, annotation, syntax, untyped, isDotted, isNullable } = other;
  const isUntyped =
    !slot.annotation && !slot.isDotted && !!slot.type && slot.type.flags & TypeFlags.Any;
  // `Parameters<typeof f>[0]` says less than `f` does.
  const isTaken = !otherKeys && (isUntyped || slot.annotation?.getText().startsWith('Parameters<'));
  const aliased = aliasTags(annotation, syntax, other.doc, reader);
  return {
    ...slot,
    ...(isTaken && { annotation, syntax, untyped, isDotted, isNullable }),
    ...(isTaken && isUntyped && { type, optional }),
    behind: [...slot.behind, layer],
    doc: withBorrowed(slot.doc, withBorrowed(other.doc, aliased)),
    inner: [...slot.inner, ...other.inner],
  };
}

function readParameter(
  declared: Declared,
  layers: ParameterLayer[],
  site: FunctionSite,
  reader: Reader,
): Field {
  const { type, declaration, name, optional, rest } = declared;
  const fitting = layers.filter(({ binding }) => isRest(binding) === !!rest);
  const start = fitting.findIndex(({ isGeneric }) => !isGeneric);
  const [front, ...behind] = fitting.slice(Math.max(start, 0));
  const isInCode = !!declaration && isCode(declaration.parent);
  // An interface declares the type for its methods. Any other declaration may be a wrapper's.
  const isWrappers = !!name || isInCode || (layers[0]?.isGeneric && partOf(front?.binding, 'type'));
  const typed = front && isWrappers && !site.isOverload ? front.binding : declaration;
  const owner = front?.owner ?? (isInCode ? at(declaration.parent) : undefined);
  const docs = [...site.docs, ...(owner ? docsOf(owner, reader) : [])];
  const own = parameterSlot(type, typed, front?.binding ?? declaration, { ...site, docs }, reader);
  const slot = behind.reduce((outer, layer) => withLayer(outer, layer, site, reader), {
    ...own,
    ...(name && !front && { name }),
    optional: optional || own.optional,
  });
  const read = toField(slot, reader);
  // The code's default is for the signatures that may end before this parameter.
  const field = site.isOverload && !slot.optional ? { ...read, initializer: undefined } : read;
  if (rest !== 'item') return { ...field, ...(rest && { rest: true }) };
  return { ...field, rest: true, type: () => [{ kind: 'array', atLeast: 0, item: field.type }] };
}

/**
 * @param origins The functions that may be the one with this signature
 * @param tuple The side to take of a rest parameter that is a union
 */
export function readParameters(
  signature: Signature,
  origins: Origin[],
  site: FunctionSite,
  reader: Reader,
  tuple?: Type,
): { parameters: Field[]; isSure: boolean } {
  let isSure = true;
  const written = declaredParameters(signature, tuple, reader);
  const all = site.isOverload ? written : withRestResolved(written, origins, reader);
  const parameters = all.map((declared, position) => {
    const { declaration, name, rest } = declared;
    const { items, isSure: isFollowed } = layersOf(origins, position, reader);
    const isReached = !items.length || items.some(({ binding }) => isRest(binding) === !!rest);
    // Where the code was not reached, the label in a tuple may still be its parameter.
    const isLabelled = origins.length === 1 && !name && !!declaration && isCode(declaration.parent);
    const isOneOfSeveral = site.isOverload || !!tuple;
    isSure &&=
      (isFollowed && (isReached || isOneOfSeveral || !!items.at(-1)?.isGeneric)) || isLabelled;
    return readParameter(declared, items, site, reader);
  });
  return { parameters, isSure };
}
