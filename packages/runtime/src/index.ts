// What the other packages in this repository may use. What users import is in entries/.
export { resolveAllCommands } from './completions/all-commands.js';
export { completionScript, type Shell } from './completions/completions.js';
export { completerKeys } from './completions/protocol.js';
export { zeroarg } from './entries/main.js';
export { UsageError } from './errors/usage-error.js';
export type { FeatureQuery } from './features/feature-query.js';
export { FEATURE_RULES } from './features/feature-rules.js';
export {
  type FeatureName,
  LAZY_FEATURES,
  NODE_FEATURES,
  PORTABLE_FEATURES,
} from './features/features.js';
export { createFullRuntime, type SchemaFinder } from './features/full-runtime.js';
export { createPortableProgram } from './features/portable-program.js';
export { withNotes } from './help/page.js';
export type { Zeroarg } from './node/core/settings.js';
export { withDashes } from './parsing/core/option-word.js';
export { standaloneBackend } from './parsing/core/tokenizer.js';
export { BARE_NUMBER, hasOneDash } from './parsing/syntax/one-dash.js';
export { commandPath } from './pipeline/context.js';
export type { HelpPage, HelpRow } from './pipeline/help-page.js';
export { attempt, errorText } from './pipeline/parse-error.js';
export { rawFromWords, ValueSource } from './pipeline/raw-value.js';
export type { ParsedArgv } from './pipeline/stages.js';
export {
  allCommands,
  allOptionSets,
  allParams,
  allValues,
  childCommands,
} from './schema/commands.js';
export { allWordTypes, choiceWords, readsBooleanFirst, takesJson } from './schema/params.js';
export * from './schema/schema.js';
export { optionTakesObject } from './sources/command-sections.js';
export { configPaths } from './sources/config-object.js';
export { withPrefixedVariable } from './sources/env.js';
export { isPlainObject } from './utils/objects.js';
export { convertRawValue } from './values/core/convert.js';
export { brokenLimit, itemLimits } from './values/core/limits.js';
export { rawFromData } from './values/data/config-value.js';
export { JsonSyntaxError, parseJson } from './values/data/json-parser.js';
export { BOOLEAN_WORDS } from './values/kinds/boolean.js';
export { NUMBER_PATTERN } from './values/kinds/number.js';
