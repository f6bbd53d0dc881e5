// A run has three steps, with a plain value between each:
//
//   resolve   words → ParsedArgv → CallRequest   Which command is meant, and what did the caller give?
//   bind      CallRequest → BoundCall            Merge all sources, then convert and check the values.
//   invoke    BoundCall → result                 Call the function. See node/core/stages.ts.
//
// Each step is made of stages, and a feature adds behaviour by wrapping some of those stages.
import type { Command, OptionSet, Param, Schema, Value, WordType } from '../schema/schema.js';
import type { OptionSyntax, Token } from './backend.js';
import type { Effects } from './effects.js';
import type { HelpPage, HelpText, Screen } from './help-page.js';
import type { ParseError, Requirement } from './parse-error.js';
import type { Converters, RawItem, RawValue, RawValues } from './raw-value.js';
import type { ParserSettings } from './settings.js';

export interface Stages {
  /** Applies the settings to the schema, once, before any words are read. */
  prepare(program: Program): Program;

  // Resolve. These stages never fail, so that `--help` works on a line that has errors.

  /** Finds the command that the words name, and parses the other words for it. */
  resolve(words: readonly string[], program: Program): ParsedArgv;
  /** Parses the words for one known command. */
  parseArgv(context: CommandContext, words: readonly string[]): ParsedArgv;
  /** Splits words into options and arguments. */
  tokenize(
    words: readonly string[],
    spellings: Spellings,
    context: CommandContext,
  ): readonly Token[];
  /** Presents the command line as a source of values. Binding never sees words or tokens. */
  toRequest(argv: ParsedArgv): CallRequest;

  // Bind. `bind` calls the other stages, in this order.

  bind(request: CallRequest): BoundCall;
  /**
   * Reads the sources that must be known before the command line is, such as environment variables.
   * If a variable supplies the first argument, the only word on the line can go to the second.
   */
  readPresets(request: CallRequest): RawValues;
  /** Assigns each token to its param, overriding the presets. */
  readCommandLine(argv: ParsedArgv, presets: RawValues): RawValues;
  /** Fills in the params that are still open from weaker sources, such as a config file. */
  applyFallbacks(binding: Binding): RawValues;
  /** Set by a dialect whose `applyFallbacks` reads the config files itself. */
  readonly readsConfigFiles?: boolean;
  /** Applies the tags that relate params, such as dropping a value that a stronger source conflicts with. */
  resolveConflicts(binding: Binding): RawValues;
  /** Builds the options object. */
  bindOptions(options: OptionSet, binding: Binding): BoundValue;
  /** The value of a param that no source has given. */
  bindOmitted(param: Param, valueType: Value, binding: Binding): BoundValue;
  /** Converts and checks all that was given for one param. */
  convertValue(conversion: Conversion): unknown;
  /** Gives the final value of one item. Features use it to read a file or call the author's parser. */
  readItem(item: RawItem, wordType: WordType, conversion: Conversion): unknown;
  /** Converts one item to its type and checks it. `readItem` ends here. */
  convertItem(item: RawItem, wordType: WordType, conversion: Conversion): unknown;
  readonly converters: Converters;
  /** Reads `@FILE` or `-` in place of a word of JSON. Absent where there is no file system. */
  loadJson?(word: string, conversion: Conversion, effects: Effects): LoadedJson;

  // Help.

  /** What to print instead of calling the function, if the line has an option such as `--help`. */
  builtinOutput(argv: ParsedArgv, screen: () => Screen): string | undefined;
  helpPage(argv: ParsedArgv): HelpPage;
  renderHelp(argv: ParsedArgv, screen: Screen): string;
  /** Wraps a text and its notes to the screen. The text starts at column `indent`. */
  wrapText(text: HelpText, indent: number, stages: Stages, screen: Screen): string;
  /** Splits a paragraph at the points where a line may break. */
  splitAtBreaks(paragraph: string): string[];
  /** How many columns a text takes on a terminal. */
  textWidth(text: string): number;
  /** The keys of the `complete` setting that this program can compute values for. */
  readonly completerKeys?: readonly string[];
}

/**
 * Behaviour that not every program needs. It receives the stages so far, and returns the stages that
 * it replaces. A replacement usually does its own work and calls the `inner` stage for the rest.
 * Features are applied in the order of features/features.ts.
 */
export type Feature<AllStages extends Stages = Stages> = (
  inner: AllStages,
  setup: ProgramSetup,
) => Partial<AllStages>;

/** The arguments of the author's call. */
export interface ProgramSetup {
  readonly schema: Schema;
  readonly settings: ParserSettings;
}

export interface Program extends ProgramSetup {
  readonly stages: Stages;
  /** The options that print something instead of running the function. Help is always the first. */
  readonly builtins: readonly Param[];
}

/** One command of a program. */
export interface CommandContext {
  readonly program: Program;
  /** The program, followed by each subcommand that was named. */
  readonly chain: readonly Command[];
  /** The command that will run: the last in `chain`, or its default command. */
  readonly command: Command;
  /** The property names that lead from the thunk's result to the command's function. */
  readonly keys: readonly string[];
  /** How many words came before the subcommand's name. `Infinity` while it is still being looked for. */
  readonly commandIndex?: number;
  /** Where a subcommand's name or an ignored `--` was last removed. No option takes a value across it. */
  readonly gapIndex?: number;
  /** The flags that both the command and a global option have, and the global options as declared. */
  readonly sharedFlags?: { readonly flags: string[]; readonly globals: OptionSet };
}

export interface Spelling extends OptionSyntax {
  readonly param: Param;
  readonly negated?: boolean;
}

/** Every way to write the options in force, such as `-f`, `--force` and `--no-force`. */
export type Spellings = Readonly<Record<string, Spelling | undefined>>;

/** A command line, parsed for the command that it names. */
export interface ParsedArgv extends CommandContext {
  /** The words, without the names of subcommands. */
  readonly words: readonly string[];
  readonly spellings: Spellings;
  readonly tokens: readonly Token[];
  /** The index of `--`, or the number of words if there is no `--`. */
  readonly optionsEnd: number;
  /** What is wrong with the choice of command. It is reported only if help was not asked for. */
  readonly commandError?: ParseError;
  /** No subcommand was named, and there is no default command. */
  readonly lacksCommand?: boolean;
}

/** A command, and what the caller gave it. The input may be a command line or any other data. */
export interface CallRequest extends CommandContext {
  /** Returns the presets, overridden by the caller's own values. */
  readInput(presets: RawValues): RawValues;
  /** For an overloaded function: the same input as a request for each signature. */
  readonly overloads?: readonly OverloadRequest[];
  /** Without this, binding has no side effects: it calls no parser, and reads no input file. */
  readonly effects?: Effects;
}

export interface OverloadRequest extends CallRequest {
  /** Separates the input that this signature has no place for. It is used to pick the best error. */
  splitExcess(): ExcessInput;
}

export interface ExcessInput {
  /** How many options and arguments the signature has no place for. */
  readonly count: number;
  /** The first such option, if all of them belong to other signatures. */
  readonly foreignOption?: string;
  /** The request without the excess. */
  readonly remainder: CallRequest;
}

/** A request on its way through binding. */
export interface Binding {
  readonly request: CallRequest;
  /** The positional arguments, then the command's options, then the global options. */
  readonly params: readonly Param[];
  readonly values: RawValues;
}

/** One raw value that is being converted. */
export interface Conversion {
  readonly raw: RawValue;
  /** The type to convert to. A feature may pass a narrower type to an inner stage. */
  readonly valueType: Value;
  /** The type that the conversion started with. */
  readonly declaredType: Value;
  readonly stages: Stages;
  readonly effects?: Effects;
  /** How often each item has been met, so that `effectId` can tell repeated items apart. */
  readonly itemCounts: Record<string, number | undefined>;
}

export interface LoadedJson {
  readonly data: unknown;
  /** Names the file or option in errors. */
  readonly origin: string;
}

/** A finished value, unless something is missing. Missing params are all reported in one error. */
export interface BoundValue {
  readonly value?: unknown;
  readonly missing: readonly Requirement[];
}

/** All that is needed to call the function. */
export interface BoundCall extends Binding {
  readonly args: unknown[];
  /** The argument for the thunk. */
  readonly globals: unknown;
  readonly warnings: string[];
}
