import { entriesOf, setOwn } from '../portable/objects.js';
import type { Part } from '../stages.js';

declare module '../schema.js' {
  interface Value {
    /** With `lists`, in `Record<string, T | T[]>`: a key that is given once has no array. */
    loneItems?: true;
  }
}

const alone = (list: unknown[]): unknown => (list.length === 1 ? list[0] : list);

export const loneItems: Part = (inner) => ({
  readGiven(given, value, stages): unknown {
    const result = inner.readGiven(given, value, stages);
    if (!value.loneItems || typeof result !== 'object' || !result) return result;
    if (value.collect === 'map' && result instanceof Map)
      result.forEach((list, key) => result.set(key, alone(list)));
    else
      for (const [key, list] of entriesOf<unknown[]>(Object(result)))
        setOwn(result, key, alone(list));
    return result;
  },
});
