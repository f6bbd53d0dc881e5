import type { Backend } from '../backends/backend.js';
import type { Dialect, Line } from '../parse/types.js';
import { adapt } from '../yargs/adapt.js';
import { complete } from '../yargs/complete.js';
import type { YargsHints } from '../yargs/hints.js';
import { split } from '../yargs/split.js';

export type { YargsConfiguration, YargsHints } from '../yargs/hints.js';

/** A backend that reads command lines as yargs does. Values are still checked against the types. */
export function yargsBackend(hints: YargsHints = {}): Backend {
  const dialect: Dialect = {
    adapt: (schema) => adapt(schema, hints),
    split: (words, known: Line['spellings']) => split(words, known, hints),
    complete: (binding) => complete(binding, hints),
  };
  return dialect;
}
