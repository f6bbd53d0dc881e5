import { refuse } from '../mistakes/mistake.js';
import { invalidValue, TOO_LARGE } from '../mistakes/sentences.js';
import { last } from '../portable/lists.js';
import type { Value, WordType } from '../schema.js';
import type { Given, Input, Stages, Subject } from '../stages.js';
import { NUMBER } from './number.js';

/** Of an option that is no list, the last use wins. */
export function lastInput({ uses }: Given): Input | undefined {
  return last(uses)?.[0];
}

/** The value of the first side of the type that accepts the input. */
export function readWord(input: Input, type: WordType, { given, stages }: Subject): unknown {
  for (const accept of type.accepts) {
    const result =
      typeof input === 'string' ? stages.convert(input, accept) : input.convert(accept, stages);
    if (result !== undefined) return result;
  }
  const isTooLarge =
    NUMBER.test(String(input)) && type.accepts.some(({ kind }) => kind === 'number');
  refuse(invalidValue(input, given, type.expected, isTooLarge && TOO_LARGE));
}

/** A value of one word. */
export function readGiven(given: Given, value: Value, stages: Stages): unknown {
  const [type] = value.words;
  return type && stages.readWord(lastInput(given) ?? '', type, { given, value, stages });
}
