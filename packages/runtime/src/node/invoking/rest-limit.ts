import { tooManyArguments } from '../../errors/command-line-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { BoundCall } from '../../pipeline/stages.js';
import type { NodeFeature } from '../core/stages.js';

/** Room on the stack for the call itself, counted in arguments. */
const STACK_MARGIN = 1000;

/** The limit depends on the engine and its stack size, so the only way to know is to try. */
function canPass(count: number): boolean {
  try {
    Reflect.apply(() => {}, undefined, Array.from({ length: count + STACK_MARGIN }));
    return true;
  } catch {
    return false;
  }
}

/** The items of a rest parameter go on the stack. Too many give a usage error instead of an overflow. */
export const restLimit: NodeFeature = (inner) => ({
  bind(request): BoundCall {
    const call = inner.bind(request);
    const count = call.args.length;
    if (count > STACK_MARGIN && !canPass(count)) fail(tooManyArguments({ count }));
    return call;
  },
});
