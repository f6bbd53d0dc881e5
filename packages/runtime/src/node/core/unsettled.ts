// Node exits with code 0 when it has nothing left to run, even if a promise is still pending. A program
// that stops halfway must not look as if it had succeeded.
import type { Run } from './stages.js';

/** All runs share this set, so that many runs at once add only one listener. */
const waitingRuns = new Set<Run>();

/** It waits for `exit`, since another `beforeExit` listener may still settle the promise. */
function reportAtExit(): void {
  process.once('exit', () => {
    for (const run of waitingRuns) {
      const code = run.report(
        'the program ended early: it was waiting for a promise that never settled',
      );
      process.exitCode ||= code;
    }
  });
}

/** Awaits a promise, and reports an error if the process ends first. */
export async function expectToSettle<T>(run: Run, promise: Promise<T>): Promise<T> {
  if (!waitingRuns.size) process.once('beforeExit', reportAtExit);
  waitingRuns.add(run);
  try {
    return await promise;
  } finally {
    waitingRuns.delete(run);
    if (!waitingRuns.size) process.off('beforeExit', reportAtExit);
  }
}
