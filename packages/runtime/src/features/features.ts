// Every feature, in the order in which they are applied. A later feature wraps an earlier one: it
// sees a stage's input first, and its result last. Where the order matters, the feature's rule in
// feature-rules.ts says so under `wraps`, and a test checks this file against those rules.
import { defaults } from '../binding/defaults.js';
import { deprecations } from '../binding/deprecations.js';
import { nestedOptions } from '../binding/nested-options.js';
import { overloads } from '../binding/overloads.js';
import { parameterPositions } from '../binding/parameter-positions.js';
import { relations } from '../binding/relations.js';
import { completions } from '../completions/completions.js';
import { classic } from '../dialects/classic.js';
import { configHelp } from '../help/config-help.js';
import { examplesAndEpilog } from '../help/examples.js';
import { paragraphs } from '../help/paragraphs.js';
import { wideText } from '../help/wide-text.js';
import { config } from '../node/config/config.js';
import { argvString } from '../node/core/argv-string.js';
import type { NodeFeature } from '../node/core/stages.js';
import { asyncOverloads } from '../node/input/async-overloads.js';
import { asyncValues } from '../node/input/async-values.js';
import { emptyStdin } from '../node/input/empty-stdin.js';
import { existingPaths } from '../node/input/existing-paths.js';
import { fileInputs } from '../node/input/file-inputs.js';
import { jsonFiles } from '../node/input/json-files.js';
import { asyncFunctions } from '../node/invoking/async-functions.js';
import { commandDispatch } from '../node/invoking/command-dispatch.js';
import { dynamicCompletions } from '../node/invoking/dynamic-completions.js';
import { printData } from '../node/invoking/print-data.js';
import { restLimit } from '../node/invoking/rest-limit.js';
import { signals } from '../node/invoking/signals.js';
import { warnings } from '../node/invoking/warnings.js';
import { libraries } from '../node/libraries/libraries.js';
import { prompts } from '../node/prompts/prompts.js';
import { commands } from '../parsing/commands/commands.js';
import { leftOutCommands } from '../parsing/commands/left-out-commands.js';
import { sharedFlags } from '../parsing/commands/shared-flags.js';
import { afterDashes } from '../parsing/syntax/after-dashes.js';
import { builtinFlags } from '../parsing/syntax/builtin-flags.js';
import { greedy } from '../parsing/syntax/greedy.js';
import { oneDash } from '../parsing/syntax/one-dash.js';
import { passthrough } from '../parsing/syntax/passthrough.js';
import { unknownOptions } from '../parsing/syntax/unknown-options.js';
import type { Feature } from '../pipeline/stages.js';
import { dialect } from '../program/dialect.js';
import { versionCheck } from '../program/version-check.js';
import { environment } from '../sources/env.js';
import { strayBooleans } from '../sources/stray-booleans.js';
import { limits } from '../values/core/limits.js';
import { jsonRecords } from '../values/json/json-records.js';
import { jsonValues } from '../values/json/json-values.js';
import { roundedNumbers } from '../values/json/rounded-numbers.js';
import { untypedValues } from '../values/json/untyped-values.js';
import { choices } from '../values/kinds/choice.js';
import { extraKinds } from '../values/kinds/converters.js';
import { arrays } from '../values/lists/arrays.js';
import { collections } from '../values/lists/collections.js';
import { commaTip } from '../values/lists/comma-tip.js';
import { count } from '../values/lists/count.js';
import { separator } from '../values/lists/separator.js';
import { parsers } from '../values/parsers/parsers.js';

/** Applied first. These need no process, so `parser()` has them too. */
export const PORTABLE_FEATURES = {
  versionCheck,
  // The syntax of the command line
  commands,
  leftOutCommands,
  builtinFlags,
  afterDashes,
  oneDash,
  greedy,
  unknownOptions,
  sharedFlags,
  passthrough,
  // Values
  choices,
  extraKinds,
  arrays,
  collections,
  jsonRecords,
  jsonValues,
  roundedNumbers,
  count,
  separator,
  limits,
  commaTip,
  defaults,
  // The function's arguments
  parameterPositions,
  untypedValues,
  nestedOptions,
  relations,
  deprecations,
  strayBooleans,
  environment,
  // Help
  wideText,
  configHelp,
  examplesAndEpilog,
  paragraphs,
  completions,
  // Features that build on all of the above
  dialect,
  parsers,
  overloads,
} satisfies Record<string, Feature>;

/** Applied next. It includes yargs-parser, so the full runtime loads it only when a schema needs it. */
export const LAZY_FEATURES = { classic } satisfies Record<string, NodeFeature>;

/** Applied last, and only by `zeroarg()`. */
export const NODE_FEATURES = {
  // Sources of values
  argvString,
  config,
  existingPaths,
  asyncValues,
  prompts,
  fileInputs,
  jsonFiles,
  emptyStdin,
  // Calling the function
  commandDispatch,
  warnings,
  restLimit,
  printData,
  libraries,
  asyncFunctions,
  signals,
  asyncOverloads,
  dynamicCompletions,
} satisfies Record<string, NodeFeature>;

export type FeatureName =
  keyof typeof PORTABLE_FEATURES | keyof typeof LAZY_FEATURES | keyof typeof NODE_FEATURES;
