// Reads a signature's parameters. For a wrapper, each parameter is merged with those that receive
// its value, so `retries` gets its name, comment and default from `deploy` here:
//
//   function deploy(/** How often to retry */ retries = 3) {}
//   zeroarg(() => (...args: Parameters<typeof deploy>) => deploy(...args));
import { isTypeReferenceNode, type Node } from 'typescript/ast';
import {
  ElementFlags,
  type Signature,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import type { Field } from '../../signature/signature.js';
import { getChild, getDottedName, getLeadingNodes } from '../../syntax/nodes.js';
import { isBuiltIn } from '../context/built-ins.js';
import type { Reader } from '../context/reader.js';
import { getTupleElements } from '../context/type-queries.js';
import { readValueDoc } from '../docs/doc-comments.js';
import { inheritDoc } from '../docs/merge.js';
import { readAliasTags } from '../types/alias-tags.js';
import { findReceivers, type ParameterReceiver } from '../wrappers/chains.js';
import { type Definition, definitionAt, isFunctionWithBody } from '../wrappers/definitions.js';
import {
  declareParameter,
  type FunctionContext,
  getParameterName,
  hasPattern,
  isRestParameter,
} from './declare-parameter.js';
import { readField } from './fields.js';
import type { ParamDeclaration } from './param-declaration.js';

/** One parameter of a signature. Each element of a rest tuple counts as a parameter. */
interface SignatureParameter {
  type: Type;
  declaration: Node | undefined;
  /** A generated name, for a tuple element that has no label. */
  name?: string;
  optional?: boolean;
  /** For a rest parameter, whether `type` is the type of the whole list or of one item. */
  rest?: 'list' | 'item';
}

/** `[string, ...number[]]` is not one list. It is a parameter followed by a list. */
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
    // If JavaScript reads `arguments`, the checker adds a rest parameter that has no declaration.
    if (!type.isTupleType()) return declaration ? [{ type, declaration, rest: 'list' }] : [];
    const { labeledElementDeclarations: labels, elementFlags } = type.getTarget();
    const isList =
      !labels?.some(Boolean) &&
      elementFlags.some((flags) => flags & ElementFlags.Rest) &&
      !hasLeadingParameters(type, reader);
    if (isList) return [{ type, declaration, rest: 'list' }];

    // A wrapper's `...args: Parameters<typeof f>` stands for the parameters of `f`.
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

/** Replaces a wrapper's `...args: any[]` with the parameters of the function that it wraps. */
function resolveUntypedRest(
  declared: SignatureParameter[],
  definitions: Definition[],
  reader: Reader,
): SignatureParameter[] {
  const { checker } = reader;
  const last = declared.at(-1);
  const item = last?.rest === 'list' ? last.type.getNumberIndexType() : undefined;
  if (!item || !(item.flags & TypeFlags.AnyOrUnknown)) return declared;
  const resolved = declared.slice(0, -1);
  // Each turn finds the parameter that receives the next argument, until none does.
  for (;;) {
    const { items } = findReceivers(definitions, resolved.length, reader);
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

/** True for `Parameters<typeof f>[0]`, which has lost the aliases in the annotation in `f`. */
function usesParametersType(annotation: Node | undefined, reader: Reader): boolean {
  const isParameters = (node: Node): boolean =>
    isTypeReferenceNode(node) &&
    !!node.typeArguments &&
    getDottedName(node.typeName) === 'Parameters' &&
    isBuiltIn(reader.getSymbolAt(node.typeName));
  return !!annotation && getLeadingNodes(annotation).some(isParameters);
}

/** Adds what a wrapped function says about the value to what its wrapper says. */
function mergeReceiver(
  param: ParamDeclaration,
  receiver: ParameterReceiver,
  context: FunctionContext,
  reader: Reader,
): ParamDeclaration {
  const { binding, owner, overriddenKeys } = receiver;
  const innerType = reader.checker.getTypeAtLocation(binding);
  const innerContext = { ...context, docs: readParamDocs(owner, reader) };
  // A missing annotation in a wrapped function does not mean that the command lacks types.
  const { hasUnannotatedParam } = reader;
  const inner = declareParameter(innerType, binding, binding, innerContext, reader);
  reader.hasUnannotatedParam = hasUnannotatedParam;

  const { type, optional, annotation, typeSyntax, implicitAny, isJsdocObject, isNullable } = inner;
  const isUntyped =
    !param.annotation &&
    !param.isJsdocObject &&
    !!param.type &&
    !!(param.type.flags & TypeFlags.Any);
  const usesInnerAnnotation =
    !overriddenKeys && (isUntyped || usesParametersType(param.annotation, reader));
  const aliasDoc = readAliasTags(annotation, typeSyntax, inner.doc, reader);
  return {
    ...param,
    ...(usesInnerAnnotation && { annotation, typeSyntax, implicitAny, isJsdocObject, isNullable }),
    ...(usesInnerAnnotation && isUntyped && { type, optional }),
    forwardedTo: [...param.forwardedTo, receiver],
    doc: inheritDoc(param.doc, inheritDoc(inner.doc, aliasDoc)),
    nestedDocs: [...param.nestedDocs, ...inner.nestedDocs],
  };
}

function readParameter(
  declared: SignatureParameter,
  receivers: ParameterReceiver[],
  context: FunctionContext,
  reader: Reader,
): Field {
  const { type, declaration, name, optional, rest } = declared;
  // A rest parameter is matched only with rest parameters, and a plain one with plain ones.
  const matching = receivers.filter(({ binding }) => isRestParameter(binding) === !!rest);
  // The first receiver that says something about the value gives it its name.
  const start = matching.findIndex(({ isGeneric }) => !isGeneric);
  const [primary, ...forwardedTo] = matching.slice(Math.max(start, 0));
  const isInCode = !!declaration && isFunctionWithBody(declaration.parent);
  // If an interface declares the signature, its annotation wins. A declaration in code or in a
  // generic wrapper may be the wrapper's own, so the receiver's annotation is used instead.
  const prefersReceiver =
    !!name || isInCode || (receivers[0]?.isGeneric && getChild(primary?.binding, 'type'));
  const annotated =
    primary && prefersReceiver && !context.isOverload ? primary.binding : declaration;
  const owner = primary?.owner ?? (isInCode ? definitionAt(declaration.parent) : undefined);
  const docs = [...context.docs, ...(owner ? readParamDocs(owner, reader) : [])];
  const own = declareParameter(
    type,
    annotated,
    primary?.binding ?? declaration,
    { ...context, docs },
    reader,
  );
  const param = forwardedTo.reduce(
    (outer, receiver) => mergeReceiver(outer, receiver, context, reader),
    {
      ...own,
      ...(name && !primary && { name }),
      optional: optional || own.optional,
    },
  );
  const withDefault = { ...readField(param, reader), isDestructured: hasPattern(param.binding) };
  // The implementation's default applies only to overloads in which this parameter is optional.
  const field =
    context.isOverload && !param.optional
      ? { ...withDefault, initializer: undefined }
      : withDefault;
  if (rest !== 'item') return { ...field, ...(rest && { rest: true }) };
  return { ...field, rest: true, type: () => [{ kind: 'array', atLeast: 0, item: field.type }] };
}

/**
 * @param definitions The functions that may implement this signature
 * @param tuple Which member to use, if the rest parameter is a union of tuples
 * @returns `isComplete` is false if there may be defaults in code that was not found
 */
export function readParameters(
  signature: Signature,
  definitions: Definition[],
  context: FunctionContext,
  reader: Reader,
  tuple?: Type,
): { parameters: Field[]; isComplete: boolean } {
  let isComplete = true;
  const written = expandParameters(signature, tuple, reader);
  const all = context.isOverload ? written : resolveUntypedRest(written, definitions, reader);
  const parameters = all.map((declared, position) => {
    const { declaration, name, rest } = declared;
    const { items, isComplete: isFollowed } = findReceivers(definitions, position, reader);
    const isReached =
      !items.length || items.some(({ binding }) => isRestParameter(binding) === !!rest);
    // Even if the code was not found, a tuple's label may be the parameter in that code.
    const isLabelled =
      definitions.length === 1 && !name && !!declaration && isFunctionWithBody(declaration.parent);
    const isOneOfSeveral = context.isOverload || !!tuple;
    const isAccountedFor = isReached || isOneOfSeveral || !!items.at(-1)?.isGeneric;
    isComplete &&= (isFollowed && isAccountedFor) || isLabelled;
    return readParameter(declared, items, context, reader);
  });
  return { parameters, isComplete };
}
