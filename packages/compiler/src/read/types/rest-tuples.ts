// A rest parameter whose type is a union of tuples is read as one overload for each tuple:
//
//   function copy(...args: [file: string] | [from: string, to: string]) {}
import {
  isParenthesizedTypeNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  type Node,
} from 'typescript/ast';
import type { Signature, Type } from 'typescript/sync';
import { LIMITS } from '../../support/limits.js';
import { getChild } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';

/** The members of a union as they are written, through aliases. */
function getWrittenMembers(node: Node | undefined, reader: Reader, depth = 0): Node[] {
  if (!node || depth > LIMITS.depth) return [];
  const expand = (each: Node | undefined): Node[] => getWrittenMembers(each, reader, depth + 1);
  if (isUnionTypeNode(node)) return node.types.flatMap(expand);
  if (isParenthesizedTypeNode(node)) return expand(node.type);
  const symbol = isTypeReferenceNode(node) ? reader.getSymbolAt(node.typeName) : undefined;
  const [aliased] = reader.getDeclarations(symbol).map((each) => getChild(each, 'type'));
  return aliased ? expand(aliased) : [node];
}

/**
 * The tuples in source order, which the checker loses. Undefined for any other kind of signature.
 */
export function getRestTuples(signature: Signature, reader: Reader): Type[] | undefined {
  const { checker } = reader;
  const symbol = signature.hasRestParameter ? signature.getParameters().at(-1) : undefined;
  const type = symbol && checker.getTypeOfSymbol(symbol);
  const members = type?.isUnionType() ? type.getTypes() : [];
  if (!members.some((member) => member.isTupleType())) return undefined;
  const annotation = getChild(symbol?.valueDeclaration?.resolve(), 'type');
  const written = getWrittenMembers(annotation, reader).map((node) =>
    checker.getTypeAtLocation(node),
  );
  // An instantiated generic tuple is not the type that was written, but the two share a target.
  const getTargetId = (each: Type): number => (each.isTupleType() ? each.getTarget() : each).id;
  const getSourceIndex = (member: Type): number =>
    [
      written.findIndex(({ id }) => id === member.id),
      written.findIndex((each) => getTargetId(each) === getTargetId(member)),
    ].find((index) => index >= 0) ?? written.length;
  return members
    .map((member) => ({ member, index: getSourceIndex(member) }))
    .toSorted((a, b) => a.index - b.index)
    .map(({ member }) => member);
}
