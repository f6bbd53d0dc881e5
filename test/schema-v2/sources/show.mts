import { inspect } from 'node:util';

// One line that shows the type of each value too.
export const show = (...values: unknown[]) =>
  inspect(values, { depth: null, breakLength: Infinity, compact: true, sorted: true });
