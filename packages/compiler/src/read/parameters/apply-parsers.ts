// Puts the author's parsers in the place of the types that they give.
import { type Type, TypeFlags } from 'typescript/sync';
import { kebabCase } from '../../schema/support/names.js';
import { isNullish, type Shape, type Union } from '../../signature/signature.js';
import { AliasWalker, type TypeLeaf } from '../types/alias-walker.js';
import { sortBySourceOrder } from '../types/source-order.js';
import type { Parser, ParserTable } from '../settings/parsers.js';
import { getUnionMembers } from '../context/type-queries.js';
import { getIndexSignature, type TypeContext, readUnion } from '../types/shapes.js';
import type { ParamDeclaration } from './param-declaration.js';
import { getChild } from '../../syntax/nodes.js';

interface ParserSearch {
  site: TypeContext;
  parsers: ParserTable;
}

interface ParserMatch {
  parser: Parser;
  claimed: Type;
}

/** A type inside a collection. Its `step` is how a `Leaf`'s position gets there. */
interface ElementType {
  step: string;
  type: Type;
}

const isNullishType = ({ flags }: Type): boolean =>
  !!(flags & (TypeFlags.Null | TypeFlags.Undefined));

function useParser(parser: Parser, { parsers }: ParserSearch, many = false): Shape {
  const { key, takes, result } = parser;
  const given = (many && result.getNonNullableType().getNumberIndexType()) || result;
  const numeric = getUnionMembers(given).some(
    ({ flags }) => flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.Any),
  );
  const mayOmit = getUnionMembers(result).some(
    ({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void),
  );
  parsers.markUsed(parser);
  return {
    kind: 'derived',
    takes: takes.length ? takes : [{ kind: 'any' }],
    marks: {
      parser: key,
      ...(numeric && { numeric }),
      ...(mayOmit && { mayOmit }),
      ...(many && { many }),
      ...(!takes.length && { takesJson: true }),
    },
    ...(!takes.length && { expected: 'JSON' }),
  };
}

/** A collection's key and item, or a tuple's elements. */
function getElementTypes(shape: Shape, type: Type, { reader }: TypeContext): ElementType[] {
  if (shape.kind === 'record') {
    const index = getIndexSignature(type);
    return index
      ? [
          { step: 'k', type: index.keyType },
          { step: '*', type: index.valueType },
        ]
      : [];
  }
  const isList = /^(array|set|map|tuple)$/.test(shape.kind) && type.isTypeReference();
  const types = isList ? reader.checker.getTypeArguments(type) : [];
  const at = (index: number, step: string): ElementType[] =>
    types.slice(index, index + 1).map((each) => ({ step, type: each }));
  if (shape.kind === 'map') return [...at(0, 'k'), ...at(1, '*')];
  if (!type.isTupleType()) return at(0, '*');
  const { length } = type.getTarget().elementFlags;
  return shape.kind === 'array'
    ? at(length - 1, `${length - 1}*`)
    : types.slice(0, length).map((each, index) => ({ step: String(index), type: each }));
}

/** The collection, with what is inside it read in another way. */
function replaceElements(
  shape: Shape,
  inside: ElementType[],
  read: (each: ElementType) => Union,
): Shape {
  const [first, last] = [inside[0], inside.at(-1)];
  if (!first || !last) return shape;
  if (shape.kind === 'tuple') return { ...shape, items: () => inside.map(read) };
  if ('key' in shape) return { ...shape, key: () => read(first), item: () => read(last) };
  return 'item' in shape ? { ...shape, item: () => read(last) } : shape;
}

/** The types here that have a parser: by a name in the syntax, or by one that the checker kept. */
function matchParsersByTypeName(
  type: Type,
  leaves: TypeLeaf[],
  { site, parsers }: ParserSearch,
): ParserMatch[] {
  const named = leaves.flatMap(({ name, node }): [string, Type][] =>
    name ? [[name, site.reader.checker.getTypeAtLocation(node)]] : [],
  );
  const kept = [type.getNonNullableType(), ...getUnionMembers(type)].flatMap((each) =>
    [each.getAliasSymbol(), each.getSymbol()].flatMap((symbol): [string, Type][] =>
      symbol ? [[symbol.name, each]] : [],
    ),
  );
  const open = new Set(getUnionMembers(type).map(({ id }) => id));
  const claims: ParserMatch[] = [];
  for (const [name, claimed] of [...named, ...kept]) {
    const parser = parsers.byKey.get(name);
    parsers.validKeys.add(name);
    const ids = getUnionMembers(claimed)
      .filter((each) => !isNullishType(each))
      .map(({ id }) => id);
    const isHere = ids.some((id) => open.has(id));
    if (parser && isHere && !claims.some((claim) => claim.parser === parser))
      claims.push({ parser, claimed });
  }
  return claims;
}

function applyParsersByType(
  declared: Type,
  position: string,
  all: TypeLeaf[],
  search: ParserSearch,
): Union {
  const { site, parsers } = search;
  const { checker } = site.reader;
  const isGeneric = getUnionMembers(declared).some(
    ({ flags }) => flags & TypeFlags.InstantiableNonPrimitive,
  );
  const type = (isGeneric && checker.getBaseConstraintOfType(declared)) || declared;
  const leaves = all.filter((leaf) => leaf.position === position);
  const claims = matchParsersByTypeName(type, leaves, search);
  for (const { parser, claimed } of claims)
    if (!parsers.isAssignable(parser, claimed)) parsers.reportMismatch(parser, 'the type', claimed);
  const isClaimed = (member: Type): boolean =>
    !isNullishType(member) &&
    claims.some(({ claimed }) => getUnionMembers(claimed).some(({ id }) => id === member.id));
  // The checker drops the `0` of `Duration | 0`, which needs no parser.
  const absorbed = leaves
    .filter(({ name }) => claims.length && !name)
    .map(({ node }) => checker.getTypeAtLocation(node))
    .filter((each) => each.flags & TypeFlags.Primitive && !isNullishType(each))
    .filter((each) => claims.some(({ claimed }) => checker.isTypeAssignableTo(each, claimed)));
  const others = [
    ...getUnionMembers(type).filter((member) => !isClaimed(member)),
    ...absorbed,
  ].flatMap((member) =>
    readUnion(member, site).map((shape) =>
      replaceElements(shape, getElementTypes(shape, member, site), (each) =>
        applyParsersByType(each.type, position + each.step, all, search),
      ),
    ),
  );
  const alias = site.reader.resolveNodes(type.getAliasSymbol()?.declarations ?? []);
  return [
    ...sortBySourceOrder(others, [...site.syntax, ...alias], site.reader),
    ...claims.map(({ parser }) => useParser(parser, search)),
  ];
}

/** The collection in a type whose items the parser gives, if it has one. */
function applyParserToItems(
  type: Type,
  parser: Parser,
  search: ParserSearch,
  depth = 0,
): Shape | undefined {
  const { site, parsers } = search;
  // A result that says nothing, as that of `JSON.parse`, is an item only of a plain list.
  const kinds = parser.result.flags & TypeFlags.Any ? /^(array|set)$/ : /./;
  for (const member of getUnionMembers(type)) {
    const shape = readUnion(member, site).find(({ kind }) => kinds.test(kind));
    const inside = shape ? getElementTypes(shape, member, site) : [];
    const items = inside.filter(({ step }) => step !== 'k');
    const itemOf = ({ type: item }: ElementType): Shape | undefined => {
      if (parsers.isAssignable(parser, item)) return useParser(parser, search);
      return depth ? undefined : applyParserToItems(item, parser, search, 1);
    };
    if (shape && items.length && items.every(itemOf)) {
      return replaceElements(shape, inside, (each) =>
        each.step === 'k' ? readUnion(each.type, site) : [itemOf(each) ?? shape],
      );
    }
  }
  return undefined;
}

function applyParserByName(slot: ParamDeclaration, parser: Parser, search: ParserSearch): Union {
  const { site, parsers } = search;
  const { checker } = site.reader;
  const type = slot.type ?? checker.getAnyType();
  const declared = readUnion(type, site);
  const mayGiveBoolean = getUnionMembers(parser.result).some(
    ({ flags }) => flags & TypeFlags.BooleanLike,
  );
  const isSwitch = (shape: Shape): boolean =>
    shape.kind === 'literal' && typeof shape.value === 'boolean' && !mayGiveBoolean;
  const kept = declared.filter((shape) => isNullish(shape) || isSwitch(shape));
  const list = applyParserToItems(type, parser, search);
  if (list) return [...kept, list];
  if (!parsers.isAssignable(parser, type))
    parsers.reportMismatch(parser, `'${slot.name}'`, type.getNonNullableType());
  const array = declared.find((shape) => shape.kind === 'array');
  if (array?.kind !== 'array' || !checker.isArrayType(parser.result))
    return [...kept, useParser(parser, search)];
  const item = useParser(parser, search, true);
  return [...kept, { ...array, item: () => [item] }];
}

/** A generic wrapper says only `T`, so the names are those of the function behind it. */
function findTypeLeaves(
  { annotation, syntax, binding, behind }: ParamDeclaration,
  { site, parsers }: ParserSearch,
): TypeLeaf[] {
  const walk = new AliasWalker(
    site.reader,
    (name) => parsers.validKeys.add(name) && parsers.byKey.has(name),
  );
  const isGeneric = ({ node }: TypeLeaf): boolean =>
    !!(
      site.reader.checker.getTypeAtLocation(node).flags &
      (TypeFlags.TypeParameter | TypeFlags.AnyOrUnknown)
    );
  const others = [binding, ...behind.map((layer) => layer.binding)].map((each) =>
    getChild(each, 'type'),
  );
  for (const written of [annotation ?? walk.getMappedValueType(syntax[0]), ...others]) {
    const leaves = walk.findLeaves(written, syntax);
    if (!leaves.every(isGeneric)) return leaves;
  }
  return [];
}

/** @param path The properties that lead to it. Empty for a parameter */
export function readParsedUnion(
  slot: ParamDeclaration,
  path: string[],
  site: TypeContext,
  parsers: ParserTable,
): Union | undefined {
  const { type } = slot;
  const parts = path.length ? path : [slot.name];
  const names = [parts.join('.'), parts.map(kebabCase).join('.')];
  parsers.validKeys.add(parts.join('.'));
  // In `(config: { config: Path })`, the key is the option's.
  const holdsNamesake = (parser: Parser): boolean =>
    !path.length &&
    !!type?.getNonNullableType().getProperty(slot.name) &&
    !parsers.isAssignable(parser, type) &&
    readUnion(type, site).some(({ kind }) => kind === 'object');
  const parser = names.map((name) => parsers.byKey.get(name)).find(Boolean);
  if (parser && !holdsNamesake(parser)) return applyParserByName(slot, parser, { site, parsers });
  if (!type) return undefined;
  const leaves = findTypeLeaves(slot, { site, parsers });
  // The item of a wrapper's rest tuple is declared as the whole list.
  const isItem = leaves.every(({ position }) => position) && !!(type.flags & TypeFlags.Primitive);
  return applyParsersByType(type, isItem ? '*' : '', leaves, { site, parsers });
}
