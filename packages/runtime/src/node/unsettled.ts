// Node ends with exit code 0 when nothing is left to run, even while a promise is pending.
import { NEVER_SETTLED } from '../mistakes/sentences.js';
import type { NodePart, Run } from './stages.js';

/** Shared, so that many calls at once add one listener. */
const pending = new Set<Run>();

/** It waits for `exit`, since another `beforeExit` listener may yet settle the promise. */
function onDrained(): void {
  process.once('exit', () => {
    for (const run of pending) {
      const code = run.report(NEVER_SETTLED);
      process.exitCode ||= code;
    }
  });
}

export async function expectSettled<T>(run: Run, promise: Promise<T>): Promise<T> {
  if (!pending.size) process.once('beforeExit', onDrained);
  pending.add(run);
  try {
    return await promise;
  } finally {
    pending.delete(run);
    if (!pending.size) process.off('beforeExit', onDrained);
  }
}

export const unsettled: NodePart = (inner) => ({
  call: (thunk, bound, run) => expectSettled(run, inner.call(thunk, bound, run)),
});
