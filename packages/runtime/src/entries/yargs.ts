import { yargsDialect } from '../dialects/yargs/dialect.js';
import type { YargsHints } from '../dialects/yargs/hints.js';
import type { Backend } from '../pipeline/backend.js';

export type { YargsConfiguration, YargsHints } from '../dialects/yargs/hints.js';

/** A backend that reads command lines as yargs does. Values are still checked against the types. */
export function yargsBackend(hints: YargsHints = {}): Backend {
  return yargsDialect(hints);
}
