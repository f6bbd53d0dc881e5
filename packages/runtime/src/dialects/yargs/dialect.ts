// The yargs dialect: a backend that splits words as yargs does, and the features that apply its hints.
import { defaults } from '../../binding/defaults.js';
import { withEnvSection } from '../../help/env-section.js';
import type { Feature, Spellings } from '../../pipeline/stages.js';
import type { Dialect } from '../../program/dialect.js';
import { count } from '../../values/lists/count.js';
import { applyHints } from './adapt-schema.js';
import { readYargsCommandLine } from './command-line.js';
import type { YargsHints } from './hints.js';
import { mergeSources } from './merge.js';
import { tokenize } from './tokenizer.js';

const envSection: Feature = (inner) => ({
  helpPage: (argv) => withEnvSection(inner.helpPage(argv)),
});

export function yargsDialect(hints: YargsHints): Required<Dialect> {
  const { configuration = {} } = hints;
  const yargs: Feature = (inner) => ({
    prepare: (program) => applyHints(inner.prepare(program), hints),
    // yargs-parser accepts a number in place of a word, and the tests of many yargs tools pass one.
    resolve: (words, program) => inner.resolve(words.map(String), program),
    readCommandLine: (argv, presets) => readYargsCommandLine(argv, presets, configuration, inner),
    readsConfigFiles: true,
    applyFallbacks: (binding) => mergeSources(binding, hints),
  });
  return {
    split: (words, spellings: Spellings) => tokenize(words, spellings, configuration),
    // Hints can add counts, defaults and environment variables. The compiler does not read hints, so a trimmed
    // bundle may lack the features for those.
    features: [count, defaults, ...(hints.envPrefix === undefined ? [] : [envSection]), yargs],
  };
}
