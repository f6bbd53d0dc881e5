// When a call needs each feature, and which features it must wrap. Only the compiler and the tests
// read this table, so it is never in a user's program.
import { needsNestedOptions } from '../binding/nested-options.js';
import { needsParagraphs } from '../help/paragraphs.js';
import { needsWideText } from '../help/wide-text.js';
import { hasOptionalStdin } from '../node/input/empty-stdin.js';
import { findSharedFlags } from '../parsing/commands/shared-flags.js';
import { hasOneDash } from '../parsing/syntax/one-dash.js';
import { allSpellings, inputForm, paramKind } from '../schema/params.js';
import type { Accept, Kind, SchemaVersion } from '../schema/schema.js';
import { takesBooleanAsText } from '../sources/stray-booleans.js';
import type { ExtraKind } from '../values/kinds/converters.js';
import { needsCollections } from '../values/lists/collections.js';
import { canRejectItems } from '../values/lists/comma-tip.js';
import type { FeatureQuery } from './feature-query.js';
import type { FeatureName } from './features.js';

/** Truthy if the call needs the feature. */
type Condition = (call: FeatureQuery) => unknown;

export interface FeatureRule {
  /**
   * The feature is needed if any condition holds. Each key is the first schema version whose runtime
   * could handle that case. A schema gets the highest version among the conditions that hold.
   */
  readonly since: Readonly<Partial<Record<SchemaVersion, Condition>>>;
  /** The features that must be applied before this one. */
  readonly wraps?: readonly FeatureName[];
}

/** The first schema version that has each kind. A new kind needs a version that is not yet released. */
const KIND_VERSIONS: Record<ExtraKind, SchemaVersion> = {
  bigint: 1,
  template: 1,
  date: 1,
  url: 1,
  regexp: 1,
};

function extraKindConditions(): FeatureRule['since'] {
  const versions: Partial<Record<Kind, number>> = KIND_VERSIONS;
  const versionOf = ({ kind, exact }: Accept): number | undefined =>
    kind === 'number' && exact ? 1 : versions[kind];
  return Object.fromEntries(
    Object.values(KIND_VERSIONS).map((version): [number, Condition] => [
      version,
      (call) => call.hasAccept((accept) => versionOf(accept) === version),
    ]),
  );
}

const hasOwnBuiltinFlags: Condition = (call) =>
  call.hasSetting('helpFlags') || call.hasSetting('versionFlags');
const hasFileInput: Condition = (call) =>
  call.hasValue(inputForm) || call.hasParam(({ stdin }) => stdin);
const hasPrompt: Condition = (call) => call.hasParam(({ prompt }) => prompt);
const hasJson: Condition = (call) => call.hasValue(({ words, whole }) => whole ?? words[0]?.json);
const hasOverloads: Condition = (call) => call.hasCommand(({ overloads }) => overloads);
const isDeprecated = ({ deprecated }: { deprecated?: string }): boolean => deprecated !== undefined;
const hasDeprecation: Condition = (call) =>
  call.hasCommand(isDeprecated) || call.hasParam(isDeprecated);
const mayHaveStrayBoolean: Condition = (call) =>
  call.hasParam(({ flag }) => flag) &&
  call.hasCommand(({ positionals }) => positionals?.some(takesBooleanAsText));
const hasUntypedValue: Condition = (call) => call.hasAccept(({ guesses }) => guesses);

export const FEATURE_RULES: Record<FeatureName, FeatureRule> = {
  // A schema that is compiled now cannot be too new. A call from an earlier build gets every feature.
  versionCheck: { since: {} },
  commands: { since: { 1: (call) => call.schema.commands } },
  leftOutCommands: {
    since: { 1: (call) => call.hasCommand(({ unfit }) => unfit) },
    // It replaces the "unknown command" error.
    wraps: ['commands'],
  },
  builtinFlags: { since: { 2: hasOwnBuiltinFlags } },
  afterDashes: {
    since: { 2: (call) => call.hasParam((param) => paramKind(param) === 'after-dashes') },
  },
  oneDash: {
    since: {
      2: (call) =>
        hasOwnBuiltinFlags(call) || call.hasParam((param) => allSpellings(param).some(hasOneDash)),
    },
  },
  greedy: {
    since: { 2: (call) => call.hasParam(({ greedy }) => greedy) },
    // `-10` must already be an option, or a greedy list would take it as a number. It also replaces
    // the "missing a command" error.
    wraps: ['commands', 'oneDash'],
  },
  unknownOptions: {
    since: { 2: (call) => call.hasParam(({ unknown }) => unknown) },
    // An option is unknown only if these have not recognised it.
    wraps: ['oneDash', 'greedy'],
  },
  sharedFlags: {
    since: {
      2: (call) => call.hasCommand(({ options }) => findSharedFlags(options, call.schema).length),
    },
    // It parses each half of the line separately, and both halves need the whole syntax.
    wraps: ['afterDashes', 'oneDash', 'greedy', 'unknownOptions'],
  },
  passthrough: {
    since: { 2: (call) => call.hasParam(({ passthrough }) => passthrough) },
    // It counts the arguments that are left after the options have taken their words.
    wraps: ['greedy', 'unknownOptions', 'sharedFlags'],
  },

  choices: { since: { 1: (call) => call.hasAccept(({ values }) => values) } },
  extraKinds: { since: extraKindConditions() },
  arrays: { since: { 1: (call) => call.hasValue(({ collect }) => collect) } },
  collections: {
    since: {
      1: (call) => call.hasValue(needsCollections),
      2: (call) => call.hasValue(({ loneItems }) => loneItems),
    },
    // It takes over the arrays that are not plain, such as arrays of tuples.
    wraps: ['arrays'],
  },
  jsonRecords: {
    since: { 1: (call) => call.hasValue(({ keyType }) => keyType) },
    // It turns a JSON object into the entries of a collection.
    wraps: ['collections'],
  },
  jsonValues: {
    since: { 2: hasJson },
    // When the words are not JSON, it passes them on to be read as a collection.
    wraps: ['collections', 'jsonRecords'],
  },
  roundedNumbers: { since: { 1: (call) => call.hasAccept(({ any }) => any) } },
  count: { since: { 1: (call) => call.hasValue(({ count }) => count) } },
  separator: {
    since: { 2: (call) => call.hasValue(({ separator }) => separator) },
    // The words must be split before they are converted.
    wraps: ['collections', 'jsonValues'],
  },
  limits: {
    since: {
      // A JSON property that has a parser gets its `@pattern` checked by this feature too.
      1: (call) => call.hasValue(({ limits }) => limits) || (call.schema.parsers && hasJson(call)),
    },
    // It checks the size of the finished collection.
    wraps: ['collections', 'jsonValues', 'separator'],
  },
  commaTip: {
    since: { 1: (call) => call.hasValue(canRejectItems) },
    // Its tip replaces a suggested choice, and is also given for a word that breaks a limit.
    wraps: ['choices', 'limits'],
  },
  defaults: {
    since: { 1: (call) => call.hasValue((value) => value.default ?? value.null) },
    // A null from a config file must not reach the features that convert words.
    wraps: ['arrays', 'collections', 'jsonValues', 'count'],
  },

  parameterPositions: {
    since: {
      1: (call) =>
        call.hasParam(({ skip, spread }) => skip ?? spread) ||
        call.hasOptionSet(({ skip }) => skip),
      2: (call) => call.hasOptionSet(({ byPosition }) => byPosition),
    },
  },
  untypedValues: { since: { 2: hasUntypedValue } },
  nestedOptions: { since: { 1: (call) => call.hasOptionSet(needsNestedOptions) } },
  relations: {
    since: { 1: (call) => call.hasParam(({ requires, conflicts }) => requires ?? conflicts) },
  },
  deprecations: {
    since: { 1: hasDeprecation },
  },
  strayBooleans: { since: { 1: mayHaveStrayBoolean } },
  environment: {
    since: { 1: (call) => call.hasParam(({ env }) => env) || call.hasSetting('envPrefix') },
    // Its section in help depends on the number of rows, which includes the subcommands.
    wraps: ['commands'],
  },

  wideText: { since: { 1: (call) => call.hasHelpText(needsWideText) } },
  configHelp: {
    since: { 1: (call) => call.hasSetting('configFiles') },
    // Its section follows that of the environment variables.
    wraps: ['environment'],
  },
  examplesAndEpilog: {
    since: { 1: (call) => call.hasCommand(({ examples, epilog }) => examples ?? epilog) },
  },
  paragraphs: {
    since: {
      // Subcommands and overloads make the usage several lines long.
      1: (call) =>
        call.schema.commands ?? (hasOverloads(call) || call.hasHelpText(needsParagraphs)),
    },
    // It shortens the finished page for `-h`.
    wraps: ['commands', 'deprecations'],
  },
  completions: {
    since: { 2: (call) => call.hasSetting('completions') },
    // It needs to see each call of `resolve`, and `commands` never calls the inner one.
    wraps: ['commands'],
  },

  dialect: {
    since: { 1: (call) => call.hasSetting('backend') },
    // Its hints apply to the final options, with their variables, and to every built-in option.
    wraps: ['builtinFlags', 'unknownOptions', 'environment', 'completions'],
  },
  parsers: {
    since: { 2: (call) => call.schema.parsers ?? call.hasSetting('parse') },
    // A default from the code is returned as it is, and a parser's lists are joined before their size is checked.
    wraps: ['collections', 'limits', 'dialect'],
  },
  overloads: {
    since: { 2: hasOverloads },
    // Each signature goes through all of binding, and any error moves on to the next signature.
    wraps: ['parameterPositions', 'relations', 'deprecations', 'parsers'],
  },
  classic: {
    since: { 1: (call) => call.schema.classic },
    // It adds undeclared options to the finished arguments.
    wraps: ['parameterPositions'],
  },

  argvString: { since: { 1: (call) => call.hasSetting('argv') } },
  config: {
    since: {
      1: (call) => call.hasParam(({ config }) => config),
      2: (call) => call.hasSetting('configFiles') || call.hasSetting('configFormats'),
    },
    // It must be able to see whether a dialect reads the files already.
    wraps: ['dialect', 'classic'],
  },
  existingPaths: { since: { 2: (call) => call.hasParam(({ exists }) => exists) } },
  asyncValues: {
    since: {
      2: (call) => call.schema.parsers ?? (hasFileInput(call) || hasPrompt(call) || hasJson(call)),
    },
    // It remembers the fallbacks, so that a config file is read only once.
    wraps: ['dialect', 'classic', 'config'],
  },
  prompts: {
    since: { 2: hasPrompt },
    // Answers must not be remembered with the fallbacks, and an unmet `@requires` leads to a question.
    wraps: ['asyncValues', 'relations'],
  },
  fileInputs: {
    since: { 2: hasFileInput },
    // A parser receives the contents of stdin, and the pipe is used only after the other fallbacks.
    wraps: ['parsers', 'asyncValues'],
  },
  jsonFiles: { since: { 2: hasJson } },
  emptyStdin: {
    since: { 2: (call) => call.hasParam(hasOptionalStdin) },
    // It removes the values that `fileInputs` took from the pipe, and binds through both features again.
    wraps: ['fileInputs', 'jsonFiles'],
  },
  commandDispatch: { since: { 1: ({ schema }) => schema.commands ?? schema.keys } },
  warnings: {
    since: {
      1: (call) => hasDeprecation(call) || mayHaveStrayBoolean(call),
      2: (call) => hasUntypedValue(call) || hasPrompt(call),
    },
  },
  restLimit: {
    since: { 1: (call) => call.hasParam(({ spread }) => spread) },
    // It counts the arguments after they have been spread.
    wraps: ['parameterPositions'],
  },
  printData: { since: { 1: (call) => call.returnsData } },
  libraries: {
    since: {
      1: (call) => call.hasCommand(({ exported }) => exported),
      2: (call) =>
        call.hasCommand(({ showsInstances }) => showsInstances) ||
        call.hasAccept(({ stdinAs }) => stdinAs),
    },
    // It reads stdin after binding, finds exports in its own way, and prepares results for printing.
    wraps: ['asyncValues', 'prompts', 'commandDispatch', 'printData'],
  },
  asyncFunctions: {
    since: { 1: (call) => !call.isSyncFunction },
    // When stdout closes, printing must stop before anything is disposed of.
    wraps: ['printData'],
  },
  signals: {
    since: { 2: (call) => call.schema.globalSignals ?? call.hasCommand(({ signals }) => signals) },
    // Its handlers stay in place during disposal, and it keeps an AbortError from being printed there.
    wraps: ['asyncFunctions'],
  },
  asyncOverloads: {
    since: { 2: hasOverloads },
    // The features that wait or ask must see one signature at a time.
    wraps: ['asyncValues', 'prompts', 'libraries'],
  },
  dynamicCompletions: {
    since: { 2: (call) => call.hasSetting('complete') },
    // Its hidden flag must not be parsed as a command line, nor lead to the list of commands.
    wraps: ['commands', 'commandDispatch'],
  },
};
