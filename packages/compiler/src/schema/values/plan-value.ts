// Decides how words give a type: as one scalar, a tuple, or a collection of either.
import type { Accept, Value, WordType } from '@zeroarg/runtime';
import { isNullish, type Shape, type Union } from '../../signature/signature.js';
import { buildWordType, isScalar } from './word-type.js';

export interface ValuePlan {
  /** Absent if words cannot give any member of the union. */
  value?: Value;
  /** The members of the union that the value does not cover. */
  dropped: Shape[];
  /** The members of the union, followed by every shape that was met inside them. */
  seen: Shape[];
  /** The type of the items, if the value is an array or a set. */
  items?: Union;
}

/** Plans everything in a union but its objects' properties. Its first usable collection wins. */
export function planValue(union: Union): ValuePlan {
  const seen = [...union];
  const scalars = union.filter(isScalar);
  const others = union.filter((shape) => !isScalar(shape) && !isNullish(shape));
  for (const shape of others) {
    const value = planCollection(shape, seen);
    if (!value) continue;
    // Beside a scalar, a tuple would make the number of words ambiguous. `false` takes no word.
    if (value.tuple && !scalars.every(isFalseLiteral)) continue;
    const alone = findUncoveredScalars(scalars, shape, value);
    if (alone.length) value.alone = buildWordType(alone);
    const items = shape.kind === 'array' || shape.kind === 'set' ? shape.item() : undefined;
    return { value, dropped: others.filter((other) => other !== shape), seen, items };
  }
  const value = scalars.length ? { words: [buildWordType(scalars)] } : undefined;
  return { value, dropped: others, seen };
}

/** Says why words do not give a shape, to complete "it is …". */
export function describeShape(shape: Shape): string {
  switch (shape.kind) {
    case 'unsupported':
      return shape.reason;
    case 'broken':
      return 'of a type that cannot be resolved';
    case 'object':
      return 'an object';
    case 'tuple':
      return planTuple(shape, [])
        ? 'a tuple beside another kind of value'
        : 'a tuple of things that cannot be typed as words';
    case 'array':
    case 'set':
    case 'record':
    case 'map':
      return `${shape.kind === 'array' ? 'an' : 'a'} ${shape.kind} of things that cannot be typed as words`;
    default:
      return 'a single value';
  }
}

function isFalseLiteral(shape: Shape): boolean {
  return shape.kind === 'literal' && shape.value === false;
}

/** In `string | false | string[]`, a list of one item covers `string`, but not `false`. */
function findUncoveredScalars(scalars: Union, collection: Shape, value: Value): Union {
  const yieldsToOne = collection.kind === 'array' && collection.yieldsToOne;
  const isFlatList = !value.keyType && !value.lists && !value.tuple;
  const itemAccepts = isFlatList && !yieldsToOne ? (value.words[0]?.accepts ?? []) : [];
  const isCovered = (accept: Accept): boolean => itemAccepts.some((item) => covers(item, accept));
  return scalars.filter((scalar) => !buildWordType([scalar]).accepts.every(isCovered));
}

function covers(wide: Accept, { kind, pattern, values = [] }: Accept): boolean {
  return (
    wide.kind === kind &&
    wide.pattern === pattern &&
    values.every((value) => wide.values?.includes(value) ?? true)
  );
}

function planWord(union: Union): WordType | undefined {
  const scalars = union.filter(isScalar);
  return scalars.length ? buildWordType(scalars) : undefined;
}

function markSeen(union: Union, seen: Shape[]): Union {
  seen.push(...union);
  return union;
}

/** Returns the item type of an array that one word is enough to fill. */
function getInnerListItem(shape: Shape): Union | undefined {
  return shape.kind === 'array' && shape.atLeast <= 1 ? shape.item() : undefined;
}

function planTuple(shape: Shape | undefined, seen: Shape[]): Value | undefined {
  if (shape?.kind !== 'tuple') return undefined;
  const words = shape.items().map((item) => planWord(markSeen(item, seen)));
  return words.length && words.every((type) => type !== undefined)
    ? { words, tuple: true }
    : undefined;
}

/** Plans a collection's item as one word, or else as an array of words. */
function planItem(item: Union, seen: Shape[]): Value | undefined {
  const single = planWord(item);
  if (single) return { words: [single] };
  const list = item.find(getInnerListItem);
  const inner = list?.kind === 'array' ? planWord(markSeen(list.item(), seen)) : undefined;
  return inner && { words: [inner], lists: true };
}

function planCollection(shape: Shape, seen: Shape[]): Value | undefined {
  if (shape.kind === 'array' || shape.kind === 'set') {
    const item = markSeen(shape.item(), seen);
    const tuple = item.find(({ kind }) => kind === 'tuple');
    const value = planItem(item, seen) ?? planTuple(tuple, seen);
    const limits = shape.atLeast && { limits: { minItems: shape.atLeast } };
    return value && { ...value, collect: shape.kind, ...limits };
  }
  if (shape.kind === 'record' || shape.kind === 'map') {
    const keyType = planWord(markSeen(shape.key(), seen));
    const item = markSeen(shape.item(), seen);
    const value = planItem(item, seen);
    // In `Record<string, T | T[]>`, a key that is given several times gets an array.
    const isOneOrMany = !value?.lists && item.some((each) => isListOf(each, value?.words));
    const repeats = isOneOrMany && ({ lists: true, loneItems: true } as const);
    return value && keyType && { ...value, ...repeats, collect: shape.kind, keyType };
  }
  return planTuple(shape, seen);
}

function isListOf(shape: Shape, words: WordType[] | undefined): boolean {
  const item = getInnerListItem(shape);
  return !!item && JSON.stringify([planWord(item)]) === JSON.stringify(words);
}
