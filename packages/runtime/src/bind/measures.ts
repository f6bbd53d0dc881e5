import type { Param } from '../schema.js';
import type { Given } from '../stages.js';

/** The lower, the stronger its source. */
export function rankOf({ rank = 0 }: Given): number {
  return rank;
}

/** How many words these positionals can take. */
export function roomIn(positionals: readonly Param[]): number {
  return positionals.reduce(
    (sum, { collect, words }) => sum + (collect ? Infinity : words.length),
    0,
  );
}
