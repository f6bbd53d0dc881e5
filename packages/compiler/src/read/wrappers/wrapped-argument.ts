// Where a wrapper's code cannot be followed, its types tell which argument it stands for.
import {
  type CallExpression,
  isFunctionLike,
  isIdentifier,
  isTypeParameterDeclaration,
  type Node,
} from 'typescript/ast';
import { ElementFlags, type Signature } from 'typescript/sync';
import type { Reader } from '../context/reader.js';
import { getTupleElements } from '../types/shapes.js';
import { getChildren, getParameters, getChild, walk } from '../../syntax/nodes.js';

interface WrappedArgument {
  argument: Node;
  /** How many of its first parameters the wrapper supplies. */
  supplied: number;
}

export function getCallSignature(node: Node, { checker }: Reader): Signature | undefined {
  return checker.getTypeAtLocation(node).getCallSignatures()[0];
}

/** An id for each parameter's type. A rest tuple counts as its elements. */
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

/** For each argument, how many of the type parameters in the wrapper's result come from it. */
function countSharedTypeParameters(call: CallExpression, reader: Reader): number[] {
  const handle = reader.checker.getResolvedSignature(call).declaration;
  const [wrapper] = reader.resolveNodes(handle ? [handle] : []);
  if (!wrapper || !isFunctionLike(wrapper)) return [];
  const returned = getIdentifierNames(getChild(wrapper, 'type'));
  const carried = getChildren(wrapper)
    .filter(isTypeParameterDeclaration)
    .filter(({ name }) => returned.includes(name.text));
  return getParameters(wrapper).map(
    ({ type }) => carried.filter(({ name }) => getIdentifierNames(type).includes(name.text)).length,
  );
}

/** The one argument whose parameters the result of a call has. */
export function inferWrappedArgument(
  call: CallExpression,
  reader: Reader,
): WrappedArgument | undefined {
  const result = call.arguments.length ? getCallSignature(call, reader) : undefined;
  if (!result) return undefined;
  const wanted = getParameterTypeIds(result, reader);
  const fitting = call.arguments.flatMap((argument, index) => {
    const signature = getCallSignature(argument, reader);
    const types = signature ? getParameterTypeIds(signature, reader) : undefined;
    // A wrapper supplies a context before the others, or a callback after them.
    const supplied = (types ? [types.length - wanted.length, 0] : []).find(
      (count) => count >= 0 && wanted.every((id, position) => types?.[count + position] === id),
    );
    return supplied === undefined ? [] : [{ argument, supplied, index }];
  });
  if (fitting.length < 2) return fitting[0];
  const weightOf = countSharedTypeParameters(call, reader);
  const most = Math.max(...fitting.map(({ index }) => weightOf[index] ?? 0));
  const [best, tie] = fitting.filter(({ index }) => (weightOf[index] ?? 0) === most);
  return tie ? undefined : best;
}
