import { adapt } from '../dialects/yargs/adapt.js';
import { complete } from '../dialects/yargs/complete.js';
import type { YargsHints } from '../dialects/yargs/hints.js';
import { split } from '../dialects/yargs/split.js';
import type { Dialect } from '../program/assemble.js';
import type { Backend } from '../scan/backend.js';
import { env } from '../sources/env.js';
import type { Part, Spellings } from '../stages.js';
import { count } from '../values/count.js';

export type { YargsConfiguration, YargsHints } from '../dialects/yargs/hints.js';

/** A backend that reads command lines as yargs does. Values are still checked against the types. */
export function yargsBackend(hints: YargsHints = {}): Backend {
  const own: Part = (inner) => ({
    prepare(original) {
      const program = inner.prepare(original);
      return { ...program, schema: adapt(program.schema, hints) };
    },
    supply: (binding) => complete(binding, hints),
  });
  const dialect: Dialect = {
    split: (words, known: Spellings) => split(words, known, hints),
    parts: [count, env, own],
  };
  return dialect;
}
