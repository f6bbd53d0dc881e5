// How words become a value of a type.
import type { Value, WordType } from '@zeroarg/runtime';
import { isNullish, type Shape, type Union } from '../../signature/signature.js';
import { isScalar, wordType } from './word-type.js';

export interface ValuePlan {
  /** Absent where no alternative of the type can be typed. */
  value?: Value;
  /** The alternatives that the value does not cover. */
  dropped: Shape[];
  /** Every alternative that was met, at any depth. */
  seen: Shape[];
  /** The alternatives of each item, where the value is an array or a set. */
  items?: Union;
}

export const NO_TYPED_PROPERTY = 'an object with no property that can be typed';

/** Completes "it is …". */
export function describeShape(shape: Shape): string {
  switch (shape.kind) {
    case 'unsupported':
      return shape.reason;
    case 'broken':
      return 'of a type that cannot be resolved';
    case 'object':
      return 'an object';
    case 'tuple':
      return planCollection(shape, [])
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

function planCollection(shape: Shape, seen: Shape[]): Value | undefined {
  const note = (union: Union): Union => {
    seen.push(...union);
    return union;
  };
  const word = (union: Union): WordType | undefined => {
    const scalars = union.filter(isScalar);
    return scalars.length ? wordType(scalars) : undefined;
  };
  const tuple = (each: Shape | undefined): Value | undefined => {
    const words = each?.kind === 'tuple' ? each.items().map(note).map(word) : [];
    return words.length && words.every((type) => type !== undefined)
      ? { words, tuple: true }
      : undefined;
  };
  const items = (union: Union, mayBeTuple: boolean): Value | undefined => {
    const list = union.find((each) => each.kind === 'array' && each.atLeast <= 1);
    const single = word(union);
    if (single) return { words: [single] };
    const inner = list?.kind === 'array' && word(note(list.item()));
    if (inner) return { words: [inner], lists: true };
    return mayBeTuple ? tuple(union.find(({ kind }) => kind === 'tuple')) : undefined;
  };

  if (shape.kind === 'array' || shape.kind === 'set') {
    const value = items(note(shape.item()), true);
    return (
      value && {
        ...value,
        collect: shape.kind,
        ...(shape.atLeast && { limits: { minItems: shape.atLeast } }),
      }
    );
  }
  if (shape.kind === 'record' || shape.kind === 'map') {
    const keyType = word(note(shape.key()));
    const item = note(shape.item());
    const value = items(item, false);
    const isAlike = (each: Shape): boolean =>
      each.kind === 'array' &&
      each.atLeast <= 1 &&
      JSON.stringify([word(each.item())]) === JSON.stringify(value?.words);
    const repeats =
      !value?.lists && item.some(isAlike) && ({ lists: true, loneItems: true } as const);
    return value && keyType && { ...value, ...repeats, collect: shape.kind, keyType };
  }
  return tuple(shape);
}

/** Plans everything in a union but its objects' properties. The first collection in it wins. */
export function planValue(union: Union): ValuePlan {
  const seen = [...union];
  const scalars = union.filter(isScalar);
  const others = union.filter((shape) => !isScalar(shape) && !isNullish(shape));
  for (const shape of others) {
    const value = planCollection(shape, seen);
    if (!value) continue;
    // Beside a scalar, a tuple would make the number of words a guess.
    const switches = scalars.every((each) => each.kind === 'literal' && each.value === false);
    if (value.tuple && !switches) continue;
    const yields = shape.kind === 'array' && shape.yieldsToOne;
    const covered =
      value.keyType || value.lists || value.tuple || yields ? [] : (value.words[0]?.accepts ?? []);
    const single = scalars.filter(
      (each) => !wordType([each]).accepts.every((accept) => covers(covered, accept)),
    );
    if (single.length) value.alone = wordType(single);
    const items = shape.kind === 'array' || shape.kind === 'set' ? shape.item() : undefined;
    return { value, dropped: others.filter((other) => other !== shape), seen, items };
  }
  return {
    value: scalars.length ? { words: [wordType(scalars)] } : undefined,
    dropped: others,
    seen,
  };
}

function covers(
  accepts: WordType['accepts'],
  { kind, values, pattern }: WordType['accepts'][number],
): boolean {
  return accepts.some(
    (each) =>
      each.kind === kind &&
      each.pattern === pattern &&
      (values ?? []).every((value) => each.values?.includes(value) ?? true),
  );
}

/** Which of `true` and `false` the bare flag and its negation may give. */
export function switchesOf(value: Value): { on: boolean; off: boolean; only: boolean } {
  const { accepts = [] } = (value.collect || value.tuple ? value.alone : value.words[0]) ?? {};
  const gives = (wanted: boolean): boolean =>
    accepts.some(({ kind, values }) => kind === 'boolean' || values?.includes(wanted));
  const only =
    !value.collect &&
    !value.tuple &&
    accepts.every(
      ({ kind, values }) =>
        kind === 'boolean' || values?.every((each) => typeof each === 'boolean'),
    );
  return { on: gives(true), off: gives(false), only };
}
