// Reads a signature's parameters, each with what the functions that receive it say.
import type { Node } from 'typescript/ast';
import {
  ElementFlags,
  type Signature,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import type { Field } from '../../signature/signature.js';
import { readAliasTags } from '../types/alias-tags.js';
import { readValueDoc, inheritDoc } from '../docs/doc-comments.js';
import { readField } from './fields.js';
import {
  type FunctionContext,
  isRestParameter,
  getParameterName,
  declareParameter,
} from './declare-parameter.js';
import type { Reader } from '../context/reader.js';
import { getTupleElements } from '../types/shapes.js';
import type { ParamDeclaration } from './param-declaration.js';
import { getChild } from '../../syntax/nodes.js';
import { findReceivers, type ParameterReceiver } from '../wrappers/chains.js';
import { definitionAt, isFunctionWithBody, type Definition } from '../wrappers/definitions.js';

/** One parameter of a signature, where a rest tuple counts as its elements. */
interface SignatureParameter {
  type: Type;
  declaration: Node | undefined;
  /** For an element of a tuple that has no label. */
  name?: string;
  optional?: boolean;
  rest?: 'list' | 'item';
}

/** `[string, ...number[]]` is no list, but a parameter before one. */
function hasLeadingParameters(tuple: TupleTypeReference, reader: Reader): boolean {
  const elements = getTupleElements(tuple, reader);
  const rest = elements.at(-1);
  return (
    !!rest &&
    !!(rest.flags & ElementFlags.Rest) &&
    elements.some(({ type }) => !reader.checker.isTypeAssignableTo(rest.type, type))
  );
}

function expandParameters(
  signature: Signature,
  tuple: Type | undefined,
  reader: Reader,
): SignatureParameter[] {
  const symbols = signature.getParameters();
  return symbols.flatMap((symbol, index): SignatureParameter[] => {
    const type = (index === symbols.length - 1 && tuple) || reader.checker.getTypeOfSymbol(symbol);
    const declaration = symbol.valueDeclaration?.resolve();
    if (!signature.hasRestParameter || index < symbols.length - 1) return [{ type, declaration }];
    // JavaScript that reads `arguments` gets a rest parameter that nobody declared.
    if (!type.isTupleType()) return declaration ? [{ type, declaration, rest: 'list' }] : [];
    const { labeledElementDeclarations: labels, elementFlags } = type.getTarget();
    const isList =
      !labels?.some(Boolean) &&
      elementFlags.some((flags) => flags & ElementFlags.Rest) &&
      !hasLeadingParameters(type, reader);
    if (isList) return [{ type, declaration, rest: 'list' }];

    // `...args: Parameters<typeof f>`, as a wrapper has, stands for those parameters.
    return getTupleElements(type, reader).map(({ type: each, flags }, position) => {
      const label = labels?.[position]?.resolve();
      return {
        type: each,
        declaration: label ?? declaration,
        name: label ? undefined : `${getParameterName(declaration) ?? 'values'}${position + 1}`,
        optional: !!(flags & ElementFlags.Optional),
        rest: flags & ElementFlags.Rest ? 'item' : undefined,
      };
    });
  });
}

/** A wrapper whose `...args` may be anything takes what the function behind it takes. */
function resolveUntypedRest(
  declared: SignatureParameter[],
  origins: Definition[],
  reader: Reader,
): SignatureParameter[] {
  const { checker } = reader;
  const last = declared.at(-1);
  const item = last?.rest === 'list' ? last.type.getNumberIndexType() : undefined;
  if (!item || !(item.flags & TypeFlags.AnyOrUnknown)) return declared;
  const resolved = declared.slice(0, -1);
  for (;;) {
    const { items } = findReceivers(origins, resolved.length, reader);
    const receiver = items.find(({ isGeneric }) => !isGeneric);
    if (!receiver || receiver === items[0])
      return resolved.length < declared.length ? declared : resolved;
    const { binding: declaration } = receiver;
    const type = checker.getTypeAtLocation(declaration);
    if (isRestParameter(declaration)) return [...resolved, { type, declaration, rest: 'list' }];
    resolved.push({ type, declaration });
  }
}

function readParamDocs({ via, node }: Definition, reader: Reader): ParamDoc[] {
  return [node, ...via].flatMap((each) => readValueDoc(each, reader, node).params);
}

/** Adds what a function that the value is passed on to says of it. */
function mergeReceiver(
  slot: ParamDeclaration,
  layer: ParameterReceiver,
  site: FunctionContext,
  reader: Reader,
): ParamDeclaration {
  const { binding, owner, otherKeys } = layer;
  const own = reader.checker.getTypeAtLocation(binding);
  const { hasUnannotatedParam: metUnannotated } = reader;
  const other = declareParameter(
    own,
    binding,
    binding,
    { ...site, docs: readParamDocs(owner, reader) },
    reader,
  );
  reader.hasUnannotatedParam = metUnannotated;
  const { type, optional, annotation, syntax, untyped, isDotted, isNullable } = other;
  const isUntyped =
    !slot.annotation && !slot.isDotted && !!slot.type && slot.type.flags & TypeFlags.Any;
  // `Parameters<typeof f>[0]` says less than `f` does.
  const isTaken = !otherKeys && (isUntyped || slot.annotation?.getText().startsWith('Parameters<'));
  const aliased = readAliasTags(annotation, syntax, other.doc, reader);
  return {
    ...slot,
    ...(isTaken && { annotation, syntax, untyped, isDotted, isNullable }),
    ...(isTaken && isUntyped && { type, optional }),
    behind: [...slot.behind, layer],
    doc: inheritDoc(slot.doc, inheritDoc(other.doc, aliased)),
    inner: [...slot.inner, ...other.inner],
  };
}

function readParameter(
  declared: SignatureParameter,
  layers: ParameterReceiver[],
  site: FunctionContext,
  reader: Reader,
): Field {
  const { type, declaration, name, optional, rest } = declared;
  const fitting = layers.filter(({ binding }) => isRestParameter(binding) === !!rest);
  const start = fitting.findIndex(({ isGeneric }) => !isGeneric);
  const [front, ...behind] = fitting.slice(Math.max(start, 0));
  const isInCode = !!declaration && isFunctionWithBody(declaration.parent);
  // An interface declares the type for its methods. Any other declaration may be a wrapper's.
  const isWrappers =
    !!name || isInCode || (layers[0]?.isGeneric && getChild(front?.binding, 'type'));
  const typed = front && isWrappers && !site.isOverload ? front.binding : declaration;
  const owner = front?.owner ?? (isInCode ? definitionAt(declaration.parent) : undefined);
  const docs = [...site.docs, ...(owner ? readParamDocs(owner, reader) : [])];
  const own = declareParameter(
    type,
    typed,
    front?.binding ?? declaration,
    { ...site, docs },
    reader,
  );
  const slot = behind.reduce((outer, layer) => mergeReceiver(outer, layer, site, reader), {
    ...own,
    ...(name && !front && { name }),
    optional: optional || own.optional,
  });
  const read = readField(slot, reader);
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
  origins: Definition[],
  site: FunctionContext,
  reader: Reader,
  tuple?: Type,
): { parameters: Field[]; isSure: boolean } {
  let isSure = true;
  const written = expandParameters(signature, tuple, reader);
  const all = site.isOverload ? written : resolveUntypedRest(written, origins, reader);
  const parameters = all.map((declared, position) => {
    const { declaration, name, rest } = declared;
    const { items, isSure: isFollowed } = findReceivers(origins, position, reader);
    const isReached =
      !items.length || items.some(({ binding }) => isRestParameter(binding) === !!rest);
    // Where the code was not reached, the label in a tuple may still be its parameter.
    const isLabelled =
      origins.length === 1 && !name && !!declaration && isFunctionWithBody(declaration.parent);
    const isOneOfSeveral = site.isOverload || !!tuple;
    isSure &&=
      (isFollowed && (isReached || isOneOfSeveral || !!items.at(-1)?.isGeneric)) || isLabelled;
    return readParameter(declared, items, site, reader);
  });
  return { parameters, isSure };
}
