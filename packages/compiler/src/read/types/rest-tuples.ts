// A rest parameter that is a union of tuples stands for one signature for each.
import {
  isParenthesizedTypeNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  type Node,
} from 'typescript/ast';
import type { Signature, Type } from 'typescript/sync';
import { LIMITS } from '../../support/limits.js';
import type { Reader } from '../context/reader.js';
import { getChild } from '../../syntax/nodes.js';

/** The members of a union as they are written, through aliases. */
function getWrittenMembers(node: Node | undefined, reader: Reader, depth = 0): Node[] {
  if (!node || depth > LIMITS.depth) return [];
  const inside = (each: Node | undefined): Node[] => getWrittenMembers(each, reader, depth + 1);
  if (isUnionTypeNode(node)) return node.types.flatMap(inside);
  if (isParenthesizedTypeNode(node)) return inside(node.type);
  const symbol = isTypeReferenceNode(node) ? reader.getSymbolAt(node.typeName) : undefined;
  const [aliased] = reader
    .resolveNodes(symbol?.declarations ?? [])
    .map((each) => getChild(each, 'type'));
  return aliased ? inside(aliased) : [node];
}

/** The tuples in the order written, which the checker forgets. Nothing for any other signature. */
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
  // An instance of a generic alias is another type than the one written, but has its target.
  const targetOf = (each: Type): number => (each.isTupleType() ? each.getTarget() : each).id;
  const rank = (member: Type): number =>
    [
      written.findIndex(({ id }) => id === member.id),
      written.findIndex((each) => targetOf(each) === targetOf(member)),
    ].find((index) => index >= 0) ?? written.length;
  return members
    .map((member) => ({ member, at: rank(member) }))
    .toSorted((a, b) => a.at - b.at)
    .map(({ member }) => member);
}
