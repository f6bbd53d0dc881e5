import type { Part } from '../stages.js';

/** Data may say null, where the type allows it. */
export const nulls: Part = (inner) => ({
  readGiven: (given, value, stages) =>
    value.null && given.isNull ? null : inner.readGiven(given, value, stages),
});
