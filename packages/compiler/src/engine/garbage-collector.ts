// The engine is written in Go, whose collector runs often while the heap is small.
import { totalmem } from 'node:os';

/** Lets the heap grow fivefold between collections, where Go's own rule is twofold, within half of the memory. */
function relaxed(): Record<string, string> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { GOGC: '400', GOMEMLIMIT: String(Math.floor(memory / 2)) };
}

/**
 * It trades memory for time. The API passes on our environment and takes no other, so that is
 * changed while it starts. The user's own tuning stands.
 */
export function withFewerCollections<T>(start: () => T): T {
  const variables = relaxed();
  const names = Object.keys(variables);
  if (names.some((name) => name in process.env)) return start();
  Object.assign(process.env, variables);
  try {
    return start();
  } finally {
    for (const name of names) delete process.env[name];
  }
}
