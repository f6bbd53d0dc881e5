import { defaults } from '../../bind/defaults.js';
import { envSection } from '../../help/env-section.js';
import type { Dialect } from '../../program/dialect.js';
import type { Part, Spellings } from '../../stages.js';
import { count } from '../../values/count.js';
import { adapt } from './adapt.js';
import { readied } from './gather.js';
import type { YargsHints } from './hints.js';
import { merge } from './merge.js';
import { split } from './split.js';

export function yargsDialect(hints: YargsHints): Required<Dialect> {
  const { configuration: switches = {} } = hints;
  const own: Part = (inner) => ({
    prepare: (program) => adapt(inner.prepare(program), hints),
    gather: (line, weaker) => inner.gather(readied(line, switches), weaker),
    supply: (binding) => merge(binding, hints),
  });
  return {
    split: (words, spellings: Spellings) => split(words, spellings, switches),
    // Hints can make a count and bind variables, which the compiler does not see.
    parts: [count, defaults, ...(hints.envPrefix === undefined ? [] : [envSection]), own],
  };
}
