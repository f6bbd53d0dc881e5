// Applies the `parse` setting. A parser's key names either a parameter or a type:
//
//   function wait(timeout: Duration, ports: number[]) {}
//   zeroarg(() => wait, { parse: { Duration: parseDuration, ports: parsePort } });
//
// Wherever a parser applies, the shape of the declared type is replaced with a `derived` shape.
// Here that is the type of `timeout`, and the type of each item of `ports`.
import { type Type, TypeFlags } from 'typescript/sync';
import { kebabCase } from '../../schema/support/names.js';
import { isNullish, type Shape, type Union } from '../../signature/signature.js';
import { getChild } from '../../syntax/nodes.js';
import type { Parser, ParserTable } from '../context/parser-table.js';
import { getIndexSignature, getUnionMembers } from '../context/type-queries.js';
import { AliasWalker, ITEM_STEP, KEY_STEP, type TypeLeaf } from '../types/alias-walker.js';
import { readUnion, type TypeContext } from '../types/shapes.js';
import { sortBySourceOrder } from '../types/source-order.js';
import type { ParamDeclaration } from './param-declaration.js';

interface ParserSearch {
  context: TypeContext;
  parsers: ParserTable;
}

interface ParserMatch {
  parser: Parser;
  matched: Type;
}

/** A type inside a collection. Its `step` is what it adds to a `TypeLeaf`'s position. */
interface ElementType {
  step: string;
  type: Type;
}

const isNullishType = ({ flags }: Type): boolean =>
  !!(flags & (TypeFlags.Null | TypeFlags.Undefined));

/** @param many The parser returns several items of a list from one word */
function useParser(parser: Parser, { parsers }: ParserSearch, many = false): Shape {
  const { key, takes, takesAnything, result } = parser;
  const produced = (many && result.getNonNullableType().getNumberIndexType()) || result;
  const numeric = getUnionMembers(produced).some(
    ({ flags }) => flags & (TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.Any),
  );
  const mayOmit = getUnionMembers(result).some(
    ({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void),
  );
  const givesBoolean = !!(produced.getNonNullableType().flags & TypeFlags.BooleanLike);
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
    ...(takesAnything && givesBoolean && { triesBoolean: true }),
  };
}

/** A collection's key and item, or a tuple's elements. */
function getElementTypes(shape: Shape, type: Type, { reader }: TypeContext): ElementType[] {
  if (shape.kind === 'record') {
    const index = getIndexSignature(type);
    return index
      ? [
          { step: KEY_STEP, type: index.keyType },
          { step: ITEM_STEP, type: index.valueType },
        ]
      : [];
  }
  const isList = /^(array|set|map|tuple)$/.test(shape.kind) && type.isTypeReference();
  const types = isList ? reader.checker.getTypeArguments(type) : [];
  const pick = (index: number, step: string): ElementType[] =>
    types.slice(index, index + 1).map((each) => ({ step, type: each }));
  if (shape.kind === 'map') return [...pick(0, KEY_STEP), ...pick(1, ITEM_STEP)];
  if (!type.isTupleType()) return pick(0, ITEM_STEP);
  const { length } = type.getTarget().elementFlags;
  // A tuple that is read as an array, such as `[T, ...T[]]`, has its item type last.
  return shape.kind === 'array'
    ? pick(length - 1, `${length - 1}${ITEM_STEP}`)
    : types.slice(0, length).map((each, index) => ({ step: String(index), type: each }));
}

/** Returns the collection's shape, with its elements read by `read`. */
function replaceElements(
  shape: Shape,
  elements: ElementType[],
  read: (each: ElementType) => Union,
): Shape {
  const [first, last] = [elements[0], elements.at(-1)];
  if (!first || !last) return shape;
  if (shape.kind === 'tuple') return { ...shape, items: () => elements.map(read) };
  if ('key' in shape) return { ...shape, key: () => read(first), item: () => read(last) };
  return 'item' in shape ? { ...shape, item: () => read(last) } : shape;
}

/** Finds parsers for a type by the names in its syntax, and by the names that the checker kept. */
function matchParsersByTypeName(
  type: Type,
  leaves: TypeLeaf[],
  { context, parsers }: ParserSearch,
): ParserMatch[] {
  const fromSyntax = leaves.flatMap(({ stoppedAt, node }): [string, Type][] =>
    stoppedAt ? [[stoppedAt, context.reader.checker.getTypeAtLocation(node)]] : [],
  );
  const fromChecker = [type.getNonNullableType(), ...getUnionMembers(type)].flatMap((each) =>
    [each.getAliasSymbol(), each.getSymbol()].flatMap((symbol): [string, Type][] =>
      symbol ? [[symbol.name, each]] : [],
    ),
  );
  const memberIds = new Set(getUnionMembers(type).map(({ id }) => id));
  const matches: ParserMatch[] = [];
  for (const [name, matched] of [...fromSyntax, ...fromChecker]) {
    const parser = parsers.byKey.get(name);
    parsers.validKeys.add(name);
    const ids = getUnionMembers(matched)
      .filter((each) => !isNullishType(each))
      .map(({ id }) => id);
    const overlaps = ids.some((id) => memberIds.has(id));
    if (parser && overlaps && !matches.some((match) => match.parser === parser))
      matches.push({ parser, matched });
  }
  return matches;
}

/** Reads the type at one position, replacing each member that has a parser, at any depth. */
function applyParsersByType(
  declared: Type,
  position: string,
  allLeaves: TypeLeaf[],
  search: ParserSearch,
): Union {
  const { context, parsers } = search;
  const { checker } = context.reader;
  const isGeneric = getUnionMembers(declared).some(
    ({ flags }) => flags & TypeFlags.InstantiableNonPrimitive,
  );
  const type = (isGeneric && checker.getBaseConstraintOfType(declared)) || declared;
  const leaves = allLeaves.filter((leaf) => leaf.position === position);
  const matches = matchParsersByTypeName(type, leaves, search);
  for (const { parser, matched } of matches)
    if (!parsers.isAssignable(parser, matched)) parsers.reportMismatch(parser, 'the type', matched);
  const isMatched = (member: Type): boolean =>
    !isNullishType(member) &&
    matches.some(({ matched }) => getUnionMembers(matched).some(({ id }) => id === member.id));
  // The checker reduces `Duration | 0` to `Duration`. The `0` needs no parser, so it is restored.
  const absorbed = leaves
    .filter(({ stoppedAt }) => matches.length && !stoppedAt)
    .map(({ node }) => checker.getTypeAtLocation(node))
    .filter((each) => each.flags & TypeFlags.Primitive && !isNullishType(each))
    .filter((each) => matches.some(({ matched }) => checker.isTypeAssignableTo(each, matched)));
  const others = [
    ...getUnionMembers(type).filter((member) => !isMatched(member)),
    ...absorbed,
  ].flatMap((member) =>
    readUnion(member, context).map((shape) =>
      replaceElements(shape, getElementTypes(shape, member, context), (each) =>
        applyParsersByType(each.type, position + each.step, allLeaves, search),
      ),
    ),
  );
  const alias = context.reader.getDeclarations(type.getAliasSymbol());
  return [
    ...sortBySourceOrder(others, [...context.typeSyntax, ...alias], context.reader),
    ...matches.map(({ parser }) => useParser(parser, search)),
  ];
}

/** If the type has a collection whose items the parser returns, gives that collection's shape. */
function applyParserToItems(
  type: Type,
  parser: Parser,
  search: ParserSearch,
  depth = 0,
): Shape | undefined {
  const { context, parsers } = search;
  // A result of `any`, as from `JSON.parse`, fits everything. It is taken as an item only of an
  // array or a set.
  const mayHoldResult = ({ kind }: Shape): boolean =>
    !(parser.result.flags & TypeFlags.Any) || kind === 'array' || kind === 'set';
  for (const member of getUnionMembers(type)) {
    const shape = readUnion(member, context).find(mayHoldResult);
    const elements = shape ? getElementTypes(shape, member, context) : [];
    const items = elements.filter(({ step }) => step !== KEY_STEP);
    const parseItem = ({ type: item }: ElementType): Shape | undefined => {
      if (parsers.isAssignable(parser, item)) return useParser(parser, search);
      return depth ? undefined : applyParserToItems(item, parser, search, 1);
    };
    if (shape && items.length && items.every(parseItem)) {
      return replaceElements(shape, elements, (each) =>
        each.step === KEY_STEP ? readUnion(each.type, context) : [parseItem(each) ?? shape],
      );
    }
  }
  return undefined;
}

/**
 * For a parser that is named after the parameter. It parses the items if it can, or else the whole.
 */
function applyParserByName(param: ParamDeclaration, parser: Parser, search: ParserSearch): Union {
  const { context, parsers } = search;
  const { checker } = context.reader;
  const type = param.type ?? checker.getAnyType();
  const declared = readUnion(type, context);
  const mayGiveBoolean = getUnionMembers(parser.result).some(
    ({ flags }) => flags & TypeFlags.BooleanLike,
  );
  // In `boolean | Level`, the flag alone still means true, unless the parser returns booleans.
  const isSwitch = (shape: Shape): boolean =>
    shape.kind === 'literal' && typeof shape.value === 'boolean' && !mayGiveBoolean;
  const kept = declared.filter((shape) => isNullish(shape) || isSwitch(shape));
  const list = applyParserToItems(type, parser, search);
  if (list) return [...kept, list];
  if (!parsers.isAssignable(parser, type))
    parsers.reportMismatch(parser, `'${param.name}'`, type.getNonNullableType());
  const array = declared.find((shape) => shape.kind === 'array');
  if (array?.kind !== 'array' || !checker.isArrayType(parser.result))
    return [...kept, useParser(parser, search)];
  const item = useParser(parser, search, true);
  return [...kept, { ...array, item: () => [item] }];
}

/** A generic wrapper's annotation is only `T`, so the annotations that it wraps are tried next. */
function findTypeLeaves(
  { annotation, typeSyntax, binding, forwardedTo }: ParamDeclaration,
  { context, parsers }: ParserSearch,
): TypeLeaf[] {
  const walker = new AliasWalker(context.reader, (name) => {
    parsers.validKeys.add(name);
    return parsers.byKey.has(name);
  });
  const isGeneric = ({ node }: TypeLeaf): boolean =>
    !!(
      context.reader.checker.getTypeAtLocation(node).flags &
      (TypeFlags.TypeParameter | TypeFlags.AnyOrUnknown)
    );
  const others = [binding, ...forwardedTo.map((receiver) => receiver.binding)].map((each) =>
    getChild(each, 'type'),
  );
  for (const written of [annotation ?? walker.getMappedValueType(typeSyntax[0]), ...others]) {
    const leaves = walker.findLeaves(written, typeSyntax);
    if (!leaves.every(isGeneric)) return leaves;
  }
  return [];
}

/**
 * Reads a parameter's type with the parsers applied. Undefined if it has neither a type nor a
 * parser.
 * @param path The names of the properties that lead to it. Empty for a parameter
 */
export function readParsedUnion(
  param: ParamDeclaration,
  path: string[],
  context: TypeContext,
  parsers: ParserTable,
): Union | undefined {
  const { type } = param;
  const parts = path.length ? path : [param.name];
  const names = [parts.join('.'), parts.map(kebabCase).join('.')];
  parsers.validKeys.add(parts.join('.'));
  // In `(config: { config: Path })`, the key `config` means the property and not the parameter.
  const isMeantForProperty = (parser: Parser): boolean =>
    !path.length &&
    !!type?.getNonNullableType().getProperty(param.name) &&
    !parsers.isAssignable(parser, type) &&
    readUnion(type, context).some(({ kind }) => kind === 'object');
  const parser = names.map((name) => parsers.byKey.get(name)).find(Boolean);
  if (parser && !isMeantForProperty(parser))
    return applyParserByName(param, parser, { context, parsers });
  if (!type) return undefined;
  const leaves = findTypeLeaves(param, { context, parsers });
  // For an item of a wrapper's rest tuple, the annotation is that of the whole list.
  const isItem = leaves.every(({ position }) => position) && !!(type.flags & TypeFlags.Primitive);
  return applyParsersByType(type, isItem ? ITEM_STEP : '', leaves, { context, parsers });
}
