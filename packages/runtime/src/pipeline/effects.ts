// Binding is synchronous, and may run several times for one call: for each member of a union, after
// each wait for a promise, and after each prompt. Side effects, such as reading a file or calling the
// author's parser, must still happen only once. This module remembers their results.
import { isThenable } from '../utils/objects.js';

type EffectResult = { value: unknown } | { thrown: unknown };

export interface Effects {
  readonly results: Record<string, EffectResult | undefined>;
  /** The promises to wait for before binding again. Absent in `parser()`, which cannot wait. */
  readonly promises?: PromiseLike<unknown>[];
  /** Effects that block, such as reading stdin. They start only once binding finds no error. */
  readonly deferred?: (() => unknown)[];
}

/** A placeholder for a value that has not arrived. The binding that holds it will be done again. */
// oxlint-disable-next-line no-extraneous-class -- instances must be distinct, to be items of a Set
export class Pending {}

/**
 * Calls `effect` the first time that `id` is seen, and afterwards returns or throws the same result.
 * If the effect returns a promise, the result is a `Pending` until that promise settles.
 */
export function once({ results, promises }: Effects, id: string, effect: () => unknown): unknown {
  const saveValue = (value: unknown): EffectResult => (results[id] = { value });
  const saveThrown = (thrown: unknown): EffectResult => (results[id] = { thrown });
  let result = results[id];
  try {
    if (!result) {
      const value = effect();
      const isAsync = isThenable(value);
      result = saveValue(isAsync ? new Pending() : value);
      if (isAsync) promises?.push(value.then(saveValue, saveThrown));
    }
  } catch (thrown) {
    result = saveThrown(thrown);
  }
  if ('thrown' in result) throw result.thrown;
  return result.value;
}
