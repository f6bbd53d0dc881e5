// The one table of optional parts. A row's name is the part's export, and in kebab case its file.
// A later row wraps an earlier one.
import { byPosition } from './bind/by-position.js';
import { defaults } from './bind/defaults.js';
import { deprecations } from './bind/deprecations.js';
import { layout, needsLayout } from './bind/layout.js';
import { overloads } from './bind/overloads.js';
import { relations } from './bind/relations.js';
import { spreads } from './bind/spreads.js';
import { complete } from './completions/complete.js';
import { completions } from './completions/completions.js';
import { classic } from './dialects/classic.js';
import { closing } from './help/closing.js';
import { configSection } from './help/config-section.js';
import { envSection } from './help/env-section.js';
import { paragraphs } from './help/paragraphs.js';
import { wideText } from './help/wide-text.js';
import { argvText } from './node/argv-text.js';
import { awaitedOverloads } from './node/awaited-overloads.js';
import { commandList } from './node/command-list.js';
import { config } from './node/config.js';
import { configFiles } from './node/config-files.js';
import { configFormats } from './node/config-formats.js';
import { disposal } from './node/disposal.js';
import { existingPaths } from './node/existing-paths.js';
import { inputOf, inputs } from './node/inputs.js';
import { jsonInputs } from './node/json-inputs.js';
import { libraryExports } from './node/library-exports.js';
import { libraryResults } from './node/library-results.js';
import { pipedBytes } from './node/piped-bytes.js';
import { methods } from './node/methods.js';
import { printData } from './node/print-data.js';
import { prompts } from './node/prompts.js';
import { restLimit } from './node/rest-limit.js';
import { signals } from './node/signals.js';
import type { NodePart } from './node/stages.js';
import { unsettled } from './node/unsettled.js';
import { waiting } from './node/waiting.js';
import { warnings } from './node/warnings.js';
import { builtinFlags } from './program/builtin-flags.js';
import { dialect } from './program/dialect.js';
import type { Usage } from './program/usage.js';
import { versionCheck } from './program/version-check.js';
import { afterDashes } from './scan/after-dashes.js';
import { commands } from './scan/commands.js';
import { greedy } from './scan/greedy.js';
import { hasOneDash, oneDash } from './scan/one-dash.js';
import { ownBackend } from './scan/own-backend.js';
import { passthrough } from './scan/passthrough.js';
import { reusedSpellings, sharedSpellings } from './scan/reused-spellings.js';
import { unfitCommands } from './scan/unfit-commands.js';
import { unknownOptions } from './scan/unknown-options.js';
import { envPrefix } from './sources/env-prefix.js';
import { env } from './sources/env.js';
import { parsers } from './sources/parsers.js';
import type { Part } from './stages.js';
import { arrays } from './values/arrays.js';
import { bigint } from './values/bigint.js';
import { choiceTip } from './values/choice-tip.js';
import { choice } from './values/choice.js';
import { collections, isCollection } from './values/collections.js';
import { commaTip, mayRefuseItems } from './values/comma-tip.js';
import { count } from './values/count.js';
import { date } from './values/date.js';
import { exactNumbers } from './values/exact-numbers.js';
import { jsonValues } from './values/json-values.js';
import { guesses } from './values/guesses.js';
import { limits } from './values/limits.js';
import { loneItems } from './values/lone-items.js';
import { nulls } from './values/nulls.js';
import { radix } from './values/radix.js';
import { regexp } from './values/regexp.js';
import { separator } from './values/separator.js';
import { template } from './values/template.js';
import { url } from './values/url.js';

export interface PartRow<Kind> {
  readonly part: Kind;
  /** Truthy where a call needs the part. */
  when(call: Usage): unknown;
  /** The first schema version that can ask for it, where that is not 1. */
  readonly since?: number;
}

export type PartTable<Kind> = Readonly<Record<string, PartRow<Kind>>>;

const hasOwnFlags = (call: Usage): boolean =>
  call.hasSetting('helpFlags') || call.hasSetting('versionFlags');
const hasVariables = (call: Usage): boolean =>
  call.hasParam((param) => param.env) || call.hasSetting('envPrefix');
const hasDeprecation = (call: Usage): boolean =>
  call.hasDescribed(({ deprecated }) => deprecated !== undefined);
const hasGuesses = (call: Usage): boolean => call.hasText(/"guesses":true/);
const hasInput = (call: Usage): boolean =>
  call.hasValue(inputOf) || call.hasParam(({ stdin }) => stdin);
const hasPrompt = (call: Usage): boolean => call.hasParam(({ prompt }) => prompt);
const hasJson = (call: Usage): boolean =>
  call.hasValue(({ words, whole }) => whole ?? words[0]?.json);
const hasOverloads = (call: Usage): boolean => call.hasCommand((command) => command.overloads);

export const PORTABLE_PARTS: PartTable<Part> = {
  ownBackend: {
    part: ownBackend,
    when: (call) => call.hasSetting('backend') || call.schema.classic,
  },
  commands: { part: commands, when: (call) => call.schema.commands },
  unfitCommands: { part: unfitCommands, when: (call) => call.hasCommand(({ unfit }) => unfit) },
  builtinFlags: { part: builtinFlags, since: 2, when: hasOwnFlags },
  afterDashes: {
    part: afterDashes,
    since: 2,
    when: (call) => call.hasParam(({ name }) => name === '--'),
  },
  oneDash: {
    part: oneDash,
    since: 2,
    when: (call) =>
      hasOwnFlags(call) ||
      call.hasParam(({ spellings = [], negations = [] }) =>
        [...spellings, ...negations].some(hasOneDash),
      ),
  },
  greedy: { part: greedy, since: 2, when: (call) => call.hasParam((param) => param.greedy) },
  unknownOptions: {
    part: unknownOptions,
    since: 2,
    when: (call) => call.hasParam((param) => param.unknown),
  },
  reusedSpellings: {
    part: reusedSpellings,
    since: 2,
    when: (call) => call.hasCommand(({ options }) => sharedSpellings(options, call.schema).length),
  },
  passthrough: {
    part: passthrough,
    since: 2,
    when: (call) => call.hasParam((param) => param.passthrough),
  },
  spreads: {
    part: spreads,
    when: (call) =>
      call.hasParam(({ skip, spread }) => skip ?? spread) || call.hasOptionSet(({ skip }) => skip),
  },
  byPosition: {
    part: byPosition,
    since: 2,
    when: (call) => call.hasOptionSet((set) => set.byPosition),
  },
  exactNumbers: {
    part: exactNumbers,
    when: (call) => call.hasKind('number') && call.hasText(/"exact":true/),
  },
  choice: { part: choice, when: (call) => call.hasKind('choice') },
  choiceTip: { part: choiceTip, when: (call) => call.hasKind('choice') || call.hasKind('bigint') },
  radix: { part: radix, when: (call) => call.kind === 'parser' && call.hasKind('number') },
  bigint: { part: bigint, when: (call) => call.hasKind('bigint') },
  template: { part: template, when: (call) => call.hasKind('template') },
  date: { part: date, when: (call) => call.hasKind('date') },
  url: { part: url, when: (call) => call.hasKind('url') },
  regexp: { part: regexp, when: (call) => call.hasKind('regexp') },
  guesses: { part: guesses, since: 2, when: hasGuesses },
  arrays: { part: arrays, when: (call) => call.hasValue(({ collect }) => collect) },
  collections: { part: collections, when: (call) => call.hasValue(isCollection) },
  loneItems: {
    part: loneItems,
    since: 2,
    when: (call) => call.hasValue((value) => value.loneItems),
  },
  jsonValues: { part: jsonValues, since: 2, when: hasJson },
  count: { part: count, when: (call) => call.hasValue((value) => value.count) },
  separator: {
    part: separator,
    since: 2,
    when: (call) => call.hasValue((value) => value.separator),
  },
  limits: {
    part: limits,
    // A parsed property of a JSON value has its pattern checked here too.
    when: (call) =>
      call.hasValue((value) => value.limits) || (call.schema.parsers && hasJson(call)),
  },
  commaTip: { part: commaTip, when: (call) => call.hasValue(mayRefuseItems) },
  nulls: { part: nulls, when: (call) => call.hasValue((value) => value.null) },
  defaults: {
    part: defaults,
    when: (call) => call.hasValue((value) => value.default ?? value.null),
  },
  layout: { part: layout, when: (call) => call.hasOptionSet(needsLayout) },
  relations: {
    part: relations,
    when: (call) => call.hasParam((param) => param.requires ?? param.conflicts),
  },
  deprecations: {
    part: deprecations,
    when: hasDeprecation,
  },
  env: {
    part: env,
    when: hasVariables,
  },
  envPrefix: { part: envPrefix, when: (call) => call.hasSetting('envPrefix') },
  parsers: {
    part: parsers,
    since: 2,
    when: (call) => call.schema.parsers ?? call.hasSetting('parse'),
  },
  overloads: { part: overloads, since: 2, when: hasOverloads },
  wideText: { part: wideText, when: (call) => call.hasText(/[^ -\u02ff\u2010-\u2027]/) },
  envSection: {
    part: envSection,
    when: hasVariables,
  },
  configSection: { part: configSection, when: (call) => call.hasSetting('configFiles') },
  closing: {
    part: closing,
    when: (call) => call.hasCommand(({ examples, epilog }) => examples ?? epilog),
  },
  paragraphs: {
    part: paragraphs,
    when: (call) =>
      call.schema.commands ?? (hasOverloads(call) || call.hasText(/\\n|"([-*]|\d+\.)? /)),
  },
  completions: { part: completions, since: 2, when: (call) => call.hasSetting('completions') },
  dialect: { part: dialect, when: (call) => call.hasSetting('backend') },
  // Only a schema from an earlier build needs it, and such a call gets every part.
  versionCheck: { part: versionCheck, when: () => false },
};

export const NODE_PARTS: PartTable<NodePart> = {
  methods: {
    part: methods,
    when: ({ schema }) => schema.commands ?? schema.keys ?? schema.exported,
  },
  argvText: { part: argvText, when: (call) => call.hasSetting('argv') },
  config: {
    part: config,
    when: (call) => call.hasParam((param) => param.config) || call.hasSetting('configFiles'),
  },
  configFiles: { part: configFiles, since: 2, when: (call) => call.hasSetting('configFiles') },
  configFormats: {
    part: configFormats,
    since: 2,
    when: (call) => call.hasSetting('configFormats'),
  },
  existingPaths: {
    part: existingPaths,
    since: 2,
    when: (call) => call.hasParam(({ exists }) => exists),
  },
  inputs: { part: inputs, since: 2, when: hasInput },
  jsonInputs: { part: jsonInputs, since: 2, when: hasJson },
  waiting: {
    part: waiting,
    when: (call) => call.schema.parsers ?? (hasInput(call) || hasPrompt(call) || hasJson(call)),
  },
  prompts: { part: prompts, since: 2, when: hasPrompt },
  warnings: { part: warnings, when: (call) => hasDeprecation(call) || hasGuesses(call) },
  restLimit: { part: restLimit, when: (call) => call.hasParam(({ spread }) => spread) },
  printData: { part: printData, when: (call) => call.returnsData },
  libraryExports: {
    part: libraryExports,
    when: (call) => call.hasCommand(({ exported }) => exported),
  },
  libraryResults: {
    part: libraryResults,
    since: 2,
    when: (call) => call.hasCommand(({ showsInstances }) => showsInstances),
  },
  pipedBytes: { part: pipedBytes, since: 2, when: (call) => call.hasText(/"stdinAs":"/) },
  disposal: { part: disposal, when: (call) => !call.isSyncFunction },
  unsettled: { part: unsettled, when: (call) => !call.isSyncFunction },
  signals: {
    part: signals,
    since: 2,
    when: (call) => call.schema.globalSignals ?? call.hasCommand((command) => command.signals),
  },
  // After the parts that wait or ask, so that each sees one signature.
  awaitedOverloads: { part: awaitedOverloads, since: 2, when: hasOverloads },
  // After those that wait or warn, so that none does on such a line.
  complete: { part: complete, since: 2, when: (call) => call.hasSetting('complete') },
  commandList: { part: commandList, when: (call) => call.schema.commands },
};

/** Too large for every call to carry. The whole runtime loads one when a schema asks for it. */
export const LOADED_PARTS: PartTable<NodePart> = {
  classic: { part: classic, when: (call) => call.schema.classic },
};
