import {
  closestError,
  measureFailure,
  type OverloadFailure,
} from '../../binding/closest-overload.js';
import { asParseError, fail } from '../../pipeline/parse-error.js';
import type { BoundCall } from '../../pipeline/stages.js';
import type { NodeFeature } from '../core/stages.js';

/** Like `overloads`, but each signature may wait for stdin, a parser or a prompt before it is rejected. */
export const asyncOverloads: NodeFeature = (inner) => ({
  async bindAsync(request, run): Promise<BoundCall> {
    if (!request.overloads) return inner.bindAsync(request, run);
    const failures: OverloadFailure[] = [];
    for (const overload of request.overloads) {
      try {
        return await inner.bindAsync(overload, run);
      } catch (thrown) {
        const error = asParseError(thrown);
        if (!error) throw thrown;
        failures.push(measureFailure(overload, error));
      }
    }
    return fail(closestError(failures));
  },
});
