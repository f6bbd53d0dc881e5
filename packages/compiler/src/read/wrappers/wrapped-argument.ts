// Uses types to tell which argument a wrapper wraps, for wrappers whose code cannot be followed:
//
//   declare function retry<F extends Function>(times: number, fn: F): F;
//   zeroarg(() => retry(3, deploy));
//
// The result of the call has the parameters of `deploy`, so `deploy` is the wrapped argument.
import {
  type CallExpression,
  isFunctionLike,
  isIdentifier,
  isTypeParameterDeclaration,
  type Node,
} from 'typescript/ast';
import { ElementFlags, type Signature } from 'typescript/sync';
import { getChild, getChildren, getParameters, walk } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { getTupleElements } from '../context/type-queries.js';

interface WrappedArgument {
  argument: Node;
  /** How many of the argument's leading parameters the wrapper supplies by itself. */
  suppliedCount: number;
}

export function getCallSignature(node: Node, { checker }: Reader): Signature | undefined {
  return checker.getTypeAtLocation(node).getCallSignatures()[0];
}

/**
 * A rest tuple counts as its elements. A rest element's id is negated, to tell `...T[]` from `T`.
 */
function getParameterTypeIds(signature: Signature, reader: Reader): number[] {
  const types = reader.checker.getTypeOfSymbol(signature.getParameters());
  return types.flatMap((type, index) => {
    const isSpread = signature.hasRestParameter && index === types.length - 1;
    if (!isSpread || !type.isTupleType()) return type.getNonNullableType().id;
    return getTupleElements(type, reader).map(({ type: each, flags }) =>
      flags & ElementFlags.Rest ? -each.id : each.getNonNullableType().id,
    );
  });
}

function getIdentifierNames(node: Node | undefined): string[] {
  const names: string[] = [];
  if (node) walk(node, (each) => void (isIdentifier(each) && names.push(each.text)));
  return names;
}

/** For each parameter of the wrapper, how many type parameters it shares with the return type. */
function countSharedTypeParameters(call: CallExpression, reader: Reader): number[] {
  const handle = reader.checker.getResolvedSignature(call).declaration;
  const [wrapper] = reader.resolveNodes(handle ? [handle] : []);
  if (!wrapper || !isFunctionLike(wrapper)) return [];
  const returned = getIdentifierNames(getChild(wrapper, 'type'));
  const sharedWithResult = getChildren(wrapper)
    .filter(isTypeParameterDeclaration)
    .filter(({ name }) => returned.includes(name.text));
  return getParameters(wrapper).map(
    ({ type }) =>
      sharedWithResult.filter(({ name }) => getIdentifierNames(type).includes(name.text)).length,
  );
}

/** The argument that has the same parameters as the call's result. Undefined if there is a tie. */
export function inferWrappedArgument(
  call: CallExpression,
  reader: Reader,
): WrappedArgument | undefined {
  const result = call.arguments.length ? getCallSignature(call, reader) : undefined;
  if (!result) return undefined;
  const wanted = getParameterTypeIds(result, reader);
  const matches = call.arguments.flatMap((argument, index) => {
    const signature = getCallSignature(argument, reader);
    if (!signature) return [];
    const types = getParameterTypeIds(signature, reader);
    // A wrapper may supply a context before the other arguments, or a callback after them.
    const suppliedCount = [types.length - wanted.length, 0].find(
      (count) => count >= 0 && wanted.every((id, position) => types[count + position] === id),
    );
    return suppliedCount === undefined ? [] : [{ argument, suppliedCount, index }];
  });
  if (matches.length < 2) return matches[0];
  const scores = countSharedTypeParameters(call, reader);
  const bestScore = Math.max(...matches.map(({ index }) => scores[index] ?? 0));
  const [best, tie] = matches.filter(({ index }) => (scores[index] ?? 0) === bestScore);
  return tie ? undefined : best;
}
