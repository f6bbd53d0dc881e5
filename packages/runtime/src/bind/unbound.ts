import type { Bound, Line } from '../stages.js';

/** For a line that will call no function. */
export function unbound(line: Line): Bound {
  return { line, params: [], givens: {}, args: [], globals: undefined, warnings: [] };
}
