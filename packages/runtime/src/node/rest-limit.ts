import { refuse } from '../mistakes/mistake.js';
import { tooManyArguments } from '../mistakes/signature-sentences.js';
import type { Bound } from '../stages.js';
import type { NodePart } from './stages.js';

/** Room on the stack for the call itself, counted in arguments. */
const MARGIN = 1000;

/** How many fit depends on the engine and its stack, so it is tried. */
function canPass(count: number): boolean {
  try {
    Reflect.apply(() => {}, undefined, Array.from({ length: count + MARGIN }));
    return true;
  } catch {
    return false;
  }
}

/** A rest parameter's items go on the stack, which holds only so many. */
export const restLimit: NodePart = (inner) => ({
  bind(line): Bound {
    const bound = inner.bind(line);
    const { length } = bound.args;
    if (length > MARGIN && !canPass(length)) refuse(tooManyArguments(length));
    return bound;
  },
});
