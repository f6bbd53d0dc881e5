import { closestMistake, type Miss, missOf } from '../bind/closest.js';
import { lineFor } from '../bind/overloads.js';
import { mistakeIn, refuse } from '../mistakes/mistake.js';
import type { Bound } from '../stages.js';
import type { NodePart } from './stages.js';

/** In a process, a signature may have to wait for a value before it is known to fit. */
export const awaitedOverloads: NodePart = (inner) => ({
  async settle(line, run): Promise<Bound> {
    if (!line.target.overloads) return inner.settle(line, run);
    const misses: Miss[] = [];
    for (const overload of line.target.overloads) {
      const own = lineFor(overload, line);
      try {
        // oxlint-disable-next-line no-await-in-loop -- a later one is tried only if this one fails
        return await inner.settle(own, run);
      } catch (thrown) {
        const mistake = mistakeIn(thrown);
        if (!mistake) throw thrown;
        misses.push(missOf(own, line, mistake));
      }
    }
    return refuse(closestMistake(misses));
  },
});
