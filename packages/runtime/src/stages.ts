import type { Backend, OptionSyntax, Token } from './scan/backend.js';
import type { Accept, Command, Kind, OptionSet, Param, Schema, Value } from './schema.js';

/** Gives the value of a word, or `undefined` where the word does not fit. */
export type Converter = (word: string, accept: Accept) => unknown;

/** The parts that not every program needs. `zeroarg build` bundles those that its schemas use. */
export interface Features extends Partial<Record<Kind, Converter>> {
  arrays?(given: Given, value: Value, readWord: WordReader): unknown;
  collections?(given: Given, value: Value, readWord: WordReader): unknown;
  count?(given: Given, value: Value, readWord: WordReader): unknown;
  limits?(result: unknown, value: Value, input: Input | undefined, given: Given): void;
  relations?(binding: Binding): void;
  layout?(options: OptionSet, binding: Binding): unknown;
  commands?: {
    select(line: Line, split: (line: Line) => void): void;
    /** The usage lines of the default commands, and the rows that list the others. */
    help(line: Line): { usage: string[]; rows: Row[] };
  };
  deprecations?(binding: Binding): string[];
  checkVersion?(schema: Schema): void;
  env?(binding: Binding): void;
  envPrefix?(schema: Schema, prefix: string): Schema;
  config?(binding: Binding): void;
  wideText?: { width(text: string): number; pieces: RegExp };
}

export interface Row {
  label: string;
  text: string;
}

export interface Context {
  schema: Schema;
  backend: Dialect;
  features: Features;
  env: Readonly<Record<string, string | undefined>>;
  /** Options that print something in place of running. */
  builtins: Param[];
}

/** A backend that also changes names and adds sources of values. Only `zeroarg/yargs` is one. */
export interface Dialect extends Backend {
  adapt?(schema: Schema): Schema;
  /** Stands in for the `config` feature. */
  complete?(binding: Binding): void;
}

export interface Spelling extends OptionSyntax {
  param: Param;
  negated?: boolean;
}

/** A command line, split for the command that it names. */
export interface Line {
  context: Context;
  /** The program, then each command that was named. */
  trail: Command[];
  /** The last of the trail, or its default command. */
  target: Command;
  /** The properties that lead from the thunk's result to the target. */
  keys: string[];
  /** Without the commands' names. */
  words: string[];
  spellings: Record<string, Spelling | undefined>;
  tokens: Token[];
  /** Throws what is wrong with the choice of command. Help comes first, so it waits. */
  refuse?(): void;
  /** No command was named, and there is no default. */
  lacksCommand?: boolean;
}

/** A value from JSON or from code. Unlike a word, it has a type of its own. */
export interface Datum {
  toString(): string;
  from: string;
  data: unknown;
  /** Its key, in a record. */
  entry?: string;
  /** The converted value, or `undefined` where the datum does not fit. */
  convert(accept: Accept, converter: Converter | undefined): unknown;
}

export type Input = string | Datum;

/** What the user supplied for one param. */
export interface Given {
  param: Param;
  /** Names the source in messages: an option, a variable, or a file and key. */
  from: string;
  /** The inputs of each use of the option. */
  uses: Input[][];
  /** Absent for the command line; 1 for the environment, and more for weaker sources. */
  rank?: number;
  /** A flag without a value. It replaces earlier uses, and a later use replaces it. */
  bare?: boolean;
  /** A config file said null. */
  isNull?: boolean;
}

export type WordReader = (input: Input, type: Value['words'][number]) => unknown;

/** The work in progress of turning a line into arguments. */
export interface Binding {
  line: Line;
  /** Positionals, then the command's options, then the global ones. */
  params: Param[];
  /** By the param's name. */
  given: Record<string, Given | undefined>;
  /** Names of required things that were not given. */
  missing: string[];
}
