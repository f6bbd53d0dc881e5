// Tunes the engine's garbage collector. The engine is written in Go, whose collector runs often
// while the heap is small.
import { totalmem } from 'node:os';

/**
 * Lets the heap grow fivefold between collections instead of twofold, up to half of the available
 * memory.
 */
function getCollectorVariables(): Record<string, string> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { GOGC: '400', GOMEMLIMIT: String(Math.floor(memory / 2)) };
}

/**
 * Starts the engine with settings that trade memory for time, unless the user has set either
 * variable. TypeScript's API always gives its child process our environment, so `process.env` is
 * changed while `start` runs.
 */
export function withFewerCollections<T>(start: () => T): T {
  const variables = getCollectorVariables();
  const names = Object.keys(variables);
  if (names.some((name) => name in process.env)) return start();
  Object.assign(process.env, variables);
  try {
    return start();
  } finally {
    for (const name of names) delete process.env[name];
  }
}
