// Puts the author's parsers in the place of the types that they give.
import { type Type, TypeFlags } from 'typescript/sync';
import { kebabCase } from '../schema/names.js';
import { isNullish, type Shape, type Union } from '../signature.js';
import { AliasWalk, type Leaf } from './alias-walk.js';
import { inSourceOrder } from './order.js';
import type { Parser, Parsers } from './parsers.js';
import { sidesOf } from './results.js';
import { indexOf, type Site, unionOf } from './shapes.js';
import type { Slot } from './slot.js';
import { partOf } from './syntax.js';

interface Search {
  site: Site;
  parsers: Parsers;
}

interface Claim {
  parser: Parser;
  claimed: Type;
}

/** A type inside a collection. Its `step` is how a `Leaf`'s position gets there. */
interface Inside {
  step: string;
  type: Type;
}

const isAbsent = ({ flags }: Type): boolean => !!(flags & (TypeFlags.Null | TypeFlags.Undefined));

function shapeFor(parser: Parser, { parsers }: Search, many = false): Shape {
  const { key, takes, result } = parser;
  const given = (many && result.getNonNullableType().getNumberIndexType()) || result;
  const numeric = sidesOf(given).some(
    ({ flags }) => flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.Any),
  );
  const mayOmit = sidesOf(result).some(
    ({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void),
  );
  parsers.use(parser);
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
function insideOf(shape: Shape, type: Type, { reader }: Site): Inside[] {
  if (shape.kind === 'record') {
    const index = indexOf(type);
    return index
      ? [
          { step: 'k', type: index.keyType },
          { step: '*', type: index.valueType },
        ]
      : [];
  }
  const isList = /^(array|set|map|tuple)$/.test(shape.kind) && type.isTypeReference();
  const types = isList ? reader.checker.getTypeArguments(type) : [];
  const at = (index: number, step: string): Inside[] =>
    types.slice(index, index + 1).map((each) => ({ step, type: each }));
  if (shape.kind === 'map') return [...at(0, 'k'), ...at(1, '*')];
  if (!type.isTupleType()) return at(0, '*');
  const { length } = type.getTarget().elementFlags;
  return shape.kind === 'array'
    ? at(length - 1, `${length - 1}*`)
    : types.slice(0, length).map((each, index) => ({ step: String(index), type: each }));
}

/** The collection, with what is inside it read in another way. */
function refilled(shape: Shape, inside: Inside[], read: (each: Inside) => Union): Shape {
  const [first, last] = [inside[0], inside.at(-1)];
  if (!first || !last) return shape;
  if (shape.kind === 'tuple') return { ...shape, items: () => inside.map(read) };
  if ('key' in shape) return { ...shape, key: () => read(first), item: () => read(last) };
  return 'item' in shape ? { ...shape, item: () => read(last) } : shape;
}

/** The types here that have a parser: by a name in the syntax, or by one that the checker kept. */
function claimsOn(type: Type, leaves: Leaf[], { site, parsers }: Search): Claim[] {
  const named = leaves.flatMap(({ name, node }): [string, Type][] =>
    name ? [[name, site.reader.checker.getTypeAtLocation(node)]] : [],
  );
  const kept = [type.getNonNullableType(), ...sidesOf(type)].flatMap((each) =>
    [each.getAliasSymbol(), each.getSymbol()].flatMap((symbol): [string, Type][] =>
      symbol ? [[symbol.name, each]] : [],
    ),
  );
  const open = new Set(sidesOf(type).map(({ id }) => id));
  const claims: Claim[] = [];
  for (const [name, claimed] of [...named, ...kept]) {
    const parser = parsers.byKey.get(name);
    parsers.offered.add(name);
    const ids = sidesOf(claimed)
      .filter((each) => !isAbsent(each))
      .map(({ id }) => id);
    const isHere = ids.some((id) => open.has(id));
    if (parser && isHere && !claims.some((claim) => claim.parser === parser))
      claims.push({ parser, claimed });
  }
  return claims;
}

function byType(declared: Type, position: string, all: Leaf[], search: Search): Union {
  const { site, parsers } = search;
  const { checker } = site.reader;
  const isGeneric = sidesOf(declared).some(
    ({ flags }) => flags & TypeFlags.InstantiableNonPrimitive,
  );
  const type = (isGeneric && checker.getBaseConstraintOfType(declared)) || declared;
  const leaves = all.filter((leaf) => leaf.position === position);
  const claims = claimsOn(type, leaves, search);
  for (const { parser, claimed } of claims)
    if (!parsers.fits(parser, claimed)) parsers.misfit(parser, 'the type', claimed);
  const isClaimed = (member: Type): boolean =>
    !isAbsent(member) &&
    claims.some(({ claimed }) => sidesOf(claimed).some(({ id }) => id === member.id));
  // The checker drops the `0` of `Duration | 0`, which needs no parser.
  const absorbed = leaves
    .filter(({ name }) => claims.length && !name)
    .map(({ node }) => checker.getTypeAtLocation(node))
    .filter((each) => each.flags & TypeFlags.Primitive && !isAbsent(each))
    .filter((each) => claims.some(({ claimed }) => checker.isTypeAssignableTo(each, claimed)));
  const others = [...sidesOf(type).filter((member) => !isClaimed(member)), ...absorbed].flatMap(
    (member) =>
      unionOf(member, site).map((shape) =>
        refilled(shape, insideOf(shape, member, site), (each) =>
          byType(each.type, position + each.step, all, search),
        ),
      ),
  );
  const alias = site.reader.nodesOf(type.getAliasSymbol()?.declarations ?? []);
  return [
    ...inSourceOrder(others, [...site.syntax, ...alias], site.reader),
    ...claims.map(({ parser }) => shapeFor(parser, search)),
  ];
}

/** The collection in a type whose items the parser gives, if it has one. */
function listOf(type: Type, parser: Parser, search: Search, depth = 0): Shape | undefined {
  const { site, parsers } = search;
  // A result that says nothing, as that of `JSON.parse`, is an item only of a plain list.
  const kinds = parser.result.flags & TypeFlags.Any ? /^(array|set)$/ : /./;
  for (const member of sidesOf(type)) {
    const shape = unionOf(member, site).find(({ kind }) => kinds.test(kind));
    const inside = shape ? insideOf(shape, member, site) : [];
    const items = inside.filter(({ step }) => step !== 'k');
    const itemOf = ({ type: item }: Inside): Shape | undefined => {
      if (parsers.fits(parser, item)) return shapeFor(parser, search);
      return depth ? undefined : listOf(item, parser, search, 1);
    };
    if (shape && items.length && items.every(itemOf)) {
      return refilled(shape, inside, (each) =>
        each.step === 'k' ? unionOf(each.type, site) : [itemOf(each) ?? shape],
      );
    }
  }
  return undefined;
}

function byName(slot: Slot, parser: Parser, search: Search): Union {
  const { site, parsers } = search;
  const { checker } = site.reader;
  const type = slot.type ?? checker.getAnyType();
  const declared = unionOf(type, site);
  const mayGiveBoolean = sidesOf(parser.result).some(({ flags }) => flags & TypeFlags.BooleanLike);
  const isSwitch = (shape: Shape): boolean =>
    shape.kind === 'literal' && typeof shape.value === 'boolean' && !mayGiveBoolean;
  const kept = declared.filter((shape) => isNullish(shape) || isSwitch(shape));
  const list = listOf(type, parser, search);
  if (list) return [...kept, list];
  if (!parsers.fits(parser, type))
    parsers.misfit(parser, `'${slot.name}'`, type.getNonNullableType());
  const array = declared.find((shape) => shape.kind === 'array');
  if (array?.kind !== 'array' || !checker.isArrayType(parser.result))
    return [...kept, shapeFor(parser, search)];
  const item = shapeFor(parser, search, true);
  return [...kept, { ...array, item: () => [item] }];
}

/** A generic wrapper says only `T`, so the names are those of the function behind it. */
function leavesOf(
  { annotation, syntax, binding, behind }: Slot,
  { site, parsers }: Search,
): Leaf[] {
  const walk = new AliasWalk(
    site.reader,
    (name) => parsers.offered.add(name) && parsers.byKey.has(name),
  );
  const isGeneric = ({ node }: Leaf): boolean =>
    !!(
      site.reader.checker.getTypeAtLocation(node).flags &
      (TypeFlags.TypeParameter | TypeFlags.AnyOrUnknown)
    );
  const others = [binding, ...behind.map((layer) => layer.binding)].map((each) =>
    partOf(each, 'type'),
  );
  for (const written of [annotation ?? walk.memberType(syntax[0]), ...others]) {
    const leaves = walk.from(written, syntax);
    if (!leaves.every(isGeneric)) return leaves;
  }
  return [];
}

/** @param path The properties that lead to it. Empty for a parameter */
export function parsedUnion(
  slot: Slot,
  path: string[],
  site: Site,
  parsers: Parsers,
): Union | undefined {
  const { type } = slot;
  const parts = path.length ? path : [slot.name];
  const names = [parts.join('.'), parts.map(kebabCase).join('.')];
  parsers.offered.add(parts.join('.'));
  // In `(config: { config: Path })`, the key is the option's.
  const holdsNamesake = (parser: Parser): boolean =>
    !path.length &&
    !!type?.getNonNullableType().getProperty(slot.name) &&
    !parsers.fits(parser, type) &&
    unionOf(type, site).some(({ kind }) => kind === 'object');
  const parser = names.map((name) => parsers.byKey.get(name)).find(Boolean);
  if (parser && !holdsNamesake(parser)) return byName(slot, parser, { site, parsers });
  if (!type) return undefined;
  const leaves = leavesOf(slot, { site, parsers });
  // The item of a wrapper's rest tuple is declared as the whole list.
  const isItem = leaves.every(({ position }) => position) && !!(type.flags & TypeFlags.Primitive);
  return byType(type, isItem ? '*' : '', leaves, { site, parsers });
}
