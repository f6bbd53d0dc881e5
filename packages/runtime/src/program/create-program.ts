// Builds a program from the stages that every program has, and the features that this one needs.
import { applyFallbacks, bind, bindOptions } from '../binding/bind.js';
import { helpPage } from '../help/page.js';
import { builtinOutput, renderHelp, wrapText } from '../help/terminal.js';
import { prepare } from '../parsing/core/builtins.js';
import { parseArgv, resolve } from '../parsing/core/parse-argv.js';
import { standaloneBackend } from '../parsing/core/tokenizer.js';
import type { ParserSettings } from '../pipeline/settings.js';
import type { Feature, Program, ProgramSetup, Stages } from '../pipeline/stages.js';
import { type Schema, SCHEMA_VERSION } from '../schema/schema.js';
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
  applyFallbacks,
  readConfig: () => [],
  resolveConflicts: ({ values }) => values,
  bindOptions,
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
  completerKeys: () => [],
};

/** Each feature wraps the ones before it, so the last feature's stage is called first. */
export function applyFeatures<AllStages extends Stages>(
  base: AllStages,
  features: readonly Feature<AllStages>[],
  setup: ProgramSetup,
): AllStages {
  return features.reduce((inner, feature) => ({ ...inner, ...feature(inner, setup) }), base);
}

/** Checks the schema argument of a call. Throws if it is missing or too new for this runtime. */
export function createSetup(inlined: unknown, settings: ParserSettings): ProgramSetup {
  // Only the compiler writes this argument, so its version vouches for the rest of it.
  const schema = inlined as Schema | undefined;
  if (!schema?.version)
    throw new Error(
      'this call was not compiled: use `zeroarg build FILE -o OUT`, a zeroarg plugin or zeroarg/transformer',
    );
  if (schema.version > SCHEMA_VERSION)
    throw new Error(
      `this program has a newer schema (version ${schema.version}) than its zeroarg reads (version ${SCHEMA_VERSION}): upgrade zeroarg`,
    );
  return { schema, settings };
}

export function createProgram(setup: ProgramSetup, stages: Stages): Program {
  return stages.prepare({ ...setup, stages, builtins: [] });
}
