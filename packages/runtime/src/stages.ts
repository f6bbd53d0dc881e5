// The stages of a run, and the values that pass between them. An optional part wraps some of them.
import type { Mistake } from './mistakes/mistake.js';
import type { ParserSettings } from './program/settings.js';
import type { OptionSyntax, Token } from './scan/backend.js';
import type { Accept, Command, OptionSet, Param, Schema, Value, WordType } from './schema.js';

export interface Stages {
  /** Applies the settings to the schema. */
  prepare(program: Program): Program;
  /** Finds the command that the words name. It refuses nothing, so that help can come first. */
  select(words: readonly string[], program: Program): Line;
  /** Reads the words for one command. */
  scan(place: Place, words: readonly string[]): Line;
  /** Splits words into options and positionals. */
  split(words: readonly string[], spellings: Spellings, place: Place): readonly Token[];
  /** Turns a line into the function's arguments. */
  bind(line: Line): Bound;
  /** Sorts the tokens by param, over what weaker sources have given. */
  gather(line: Line, weaker: Givens): Givens;
  /** Fills in what is still open. */
  supply(binding: Binding): Givens;
  readOptions(options: OptionSet, binding: Binding): Reading;
  readOmitted(param: Param, value: Value, stages: Stages): Reading;
  /** Converts and checks all that was given for one param. */
  readGiven(given: Given, value: Value, stages: Stages): unknown;
  /** Converts and checks one word of it. */
  readWord(input: Input, type: WordType, subject: Subject): unknown;
  /** The value of a word, or `undefined` where the word does not fit. */
  convert(word: string, accept: Accept): unknown;
  /** The text that the line asks for in place of a run, such as help. */
  answer(line: Line, screen: () => Screen): string | undefined;
  helpPage(line: Line): HelpPage;
  renderHelp(line: Line, screen: Screen): string;
  /** Breaks a paragraph of help into what must stay on one line. */
  pieces(paragraph: string): string[];
  /** Lays out a text and its notes, which start at column `indent`. */
  wrap(row: Omit<Row, 'label'>, indent: number, stages: Stages, screen: Screen): string;
  /** Columns on a terminal. */
  width(text: string): number;
}

/** What not every program needs. It gets the stages so far, and gives those that it replaces. */
export type Part<Wrapped extends Stages = Stages> = (inner: Wrapped) => Partial<Wrapped>;

export interface Program {
  readonly schema: Schema;
  readonly settings: ParserSettings;
  readonly stages: Stages;
  /** Options that print something in place of running. Help is the first. */
  readonly builtins: readonly Param[];
}

/** A command in a program. */
export interface Place {
  readonly program: Program;
  /** The program, then each command that was named. */
  readonly trail: readonly Command[];
  /** The last of the trail, or its default command. */
  readonly target: Command;
  /** The properties that lead from the thunk's result to the target. */
  readonly keys: readonly string[];
  /** How many words stood before the command's name. All do, while it is still being looked for. */
  readonly start?: number;
}

export interface Spelling extends OptionSyntax {
  readonly param: Param;
  readonly negated?: boolean;
}

export type Spellings = Readonly<Record<string, Spelling | undefined>>;

/** A command line, split for the command that it names. */
export interface Line extends Place {
  /** Without the commands' names. */
  readonly words: readonly string[];
  readonly spellings: Spellings;
  readonly tokens: readonly Token[];
  /** Where the options end: the index of `--`, or else past the last word. */
  readonly end: number;
  /** What is wrong with the choice of command. */
  readonly mistake?: Mistake;
  /** No command was named, and there is no default. */
  readonly lacksCommand?: boolean;
}

/** A value from JSON or from code. Unlike a word, it has a type of its own. */
export interface Datum {
  toString(): string;
  readonly from: string;
  readonly data: unknown;
  /** Its key, in a record. */
  readonly entry?: string;
  /** The converted value, or `undefined` where the datum does not fit. */
  convert(accept: Accept, stages: Stages): unknown;
}

export type Input = string | Datum;

/** What the user supplied for one param. */
export interface Given {
  readonly param: Param;
  /** Names the source in messages: an option, a variable, or a file and key. */
  readonly from: string;
  /** The inputs of each use of the option. */
  readonly uses: readonly (readonly Input[])[];
  /** Absent for the command line; 1 for the environment, and more for weaker sources. */
  readonly rank?: number;
  /** A flag without a value. It replaces earlier uses, and a later use replaces it. */
  readonly bare?: boolean;
  /** A config file said null. */
  readonly isNull?: boolean;
  /** A variable or a config file had a `list`, or one of `rows`, of which each is a use. */
  readonly written?: 'list' | 'rows';
}

/** By the param's name. */
export type Givens = Readonly<Record<string, Given | undefined>>;

/** What a word is being read for. */
export interface Subject {
  readonly given: Given;
  readonly value: Value;
  readonly stages: Stages;
}

export interface Binding {
  readonly line: Line;
  /** Positionals, then the command's options, then the global ones. */
  readonly params: readonly Param[];
  readonly givens: Givens;
}

export interface Reading {
  readonly value?: unknown;
  /** Names of required things that were not given. */
  readonly missing: readonly string[];
}

export interface Bound extends Binding {
  readonly args: unknown[];
  readonly globals: unknown;
  readonly warnings: string[];
}

/** Help as data, shared by the terminal, Markdown and man pages. */
export interface HelpPage {
  readonly about: string;
  readonly usage: string;
  readonly sections: readonly Section[];
  readonly examples?: string;
  readonly epilog?: string;
}

export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
}

export interface Row {
  readonly label: string;
  readonly text: string;
  readonly notes?: readonly string[];
  readonly param?: Param;
}

export interface Screen {
  readonly columns: number;
  readonly color: boolean;
}
