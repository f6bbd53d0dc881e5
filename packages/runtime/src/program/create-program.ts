// Builds a program from the stages that every program has, and the features that this one needs.
import { bind, bindOptions } from '../binding/bind.js';
import { helpPage } from '../help/page.js';
import { builtinOutput, renderHelp, wrapText } from '../help/terminal.js';
import { prepare } from '../parsing/core/builtins.js';
import { parseArgv, resolve } from '../parsing/core/parse-argv.js';
import { standaloneBackend } from '../parsing/core/tokenizer.js';
import type { ParserSettings } from '../pipeline/settings.js';
import type { Feature, Program, ProgramSetup, Stages } from '../pipeline/stages.js';
import type { Schema } from '../schema/schema.js';
import { readCommandLine, toRequest } from '../sources/command-line.js';
import { convertItem, convertValue } from '../values/core/convert.js';
import { BASIC_CONVERTERS } from '../values/kinds/basic-converters.js';

export const BASE_STAGES: Stages = {
  prepare,
  resolve,
  parseArgv,
  tokenize: (words, spellings, { program }) =>
    (program.settings.backend ?? standaloneBackend).split(words, spellings),
  toRequest,
  bind,
  readPresets: () => ({}),
  readCommandLine,
  applyFallbacks: ({ values }) => values,
  resolveConflicts: ({ values }) => values,
  bindOptions,
  bindOmitted: (param, { required }) => ({ missing: required ? [param] : [] }),
  convertValue,
  readItem: (item, wordType, conversion) =>
    conversion.stages.convertItem(item, wordType, conversion),
  convertItem,
  converters: BASIC_CONVERTERS,
  builtinOutput,
  helpPage,
  renderHelp,
  wrapText,
  splitAtBreaks: (paragraph) => paragraph.match(/ *[^ ]+/g) ?? [],
  textWidth: (text) => text.length,
};

/** Each feature wraps the ones before it, so the last feature's stage is called first. */
export function applyFeatures<AllStages extends Stages>(
  base: AllStages,
  features: readonly Feature<AllStages>[],
  setup: ProgramSetup,
): AllStages {
  return features.reduce((inner, feature) => ({ ...inner, ...feature(inner, setup) }), base);
}

/** @param inlined The schema argument of the call. It is missing if the call was not compiled. */
export function createProgram<AllStages extends Stages>(
  inlined: unknown,
  settings: ParserSettings,
  base: AllStages,
  features: readonly Feature<AllStages>[] = [],
): Program & { stages: AllStages } {
  // Only the compiler writes this argument, so its version vouches for the rest of it.
  const schema = inlined as Schema | undefined;
  if (!schema?.version)
    throw new Error(
      'this call was not compiled: use `zeroarg build FILE -o OUT`, a zeroarg plugin or zeroarg/transformer',
    );
  const stages = applyFeatures(base, features, { schema, settings });
  return { ...stages.prepare({ schema, settings, stages, builtins: [] }), stages };
}
