// Binds a line, waits for what that has begun, and binds it again, until nothing is pending.
import { attempt, refuse } from '../mistakes/mistake.js';
import { withStages } from '../program/with-stages.js';
import type { Work } from '../sources/work.js';
import type { Bound, Givens, Line } from '../stages.js';
import type { NodePart } from './stages.js';
import { expectSettled } from './unsettled.js';

export const waiting: NodePart = (inner) => {
  const work: Required<Work> = { results: Object.create(null), started: [], deferred: [] };
  // A config file may be a pipe, and its reader is the author's code.
  const supplied = new Map<Line['target'], Givens>();
  const withWork = (line: Line): Line =>
    withStages({ ...line, program: { ...line.program, work } }, (stages) => ({
      supply(binding): Givens {
        const { target } = binding.line;
        const givens = supplied.get(target) ?? stages.supply(binding);
        supplied.set(target, givens);
        return givens;
      },
    }));

  return {
    async settle(line, run): Promise<Bound> {
      for (;;) {
        const { value, mistake } = attempt(() => inner.settle(withWork(line), run));
        const [started, deferred] = [work.started.splice(0), work.deferred.splice(0)];
        // A mistake may be due to a value that is not there yet.
        if (started.length) await expectSettled(run, Promise.all(started));
        else if (mistake) refuse(mistake);
        else if (deferred.length) deferred.forEach((begin) => begin());
        else return value;
      }
    },
  };
};
