import type { Backend } from '../scan/backend.js';
import type { Dialect, Line } from '../stages.js';
import { adapt } from '../dialects/yargs/adapt.js';
import { complete } from '../dialects/yargs/complete.js';
import type { YargsHints } from '../dialects/yargs/hints.js';
import { split } from '../dialects/yargs/split.js';

export type { YargsConfiguration, YargsHints } from '../dialects/yargs/hints.js';

/** A backend that reads command lines as yargs does. Values are still checked against the types. */
export function yargsBackend(hints: YargsHints = {}): Backend {
  const dialect: Dialect = {
    adapt: (schema) => adapt(schema, hints),
    split: (words, known: Line['spellings']) => split(words, known, hints),
    complete: (binding) => complete(binding, hints),
  };
  return dialect;
}
