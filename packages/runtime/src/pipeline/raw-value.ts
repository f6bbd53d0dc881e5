// What the sources give for a param, before it is converted and checked.
import { displayName, type ParamId } from '../schema/params.js';
import type { Accept, Kind, Param } from '../schema/schema.js';
import { last } from '../utils/arrays.js';

/** Where a value can come from, in order of precedence: an earlier source overrides a later one. */
export enum ValueSource {
  /** The caller's own input. An answer to a prompt counts as typed on the command line. */
  CommandLine,
  Environment,
  ConfigFile,
  /** The yargs dialect's `configObjects` hint. */
  ConfigObject,
  /** The yargs dialect's `default` hint. */
  DefaultHint,
  /** Piped stdin, for a `@stdin` param that no other source gave. */
  Pipe,
  /** The default in the schema. */
  Default,
}

export interface Precedence {
  readonly source: ValueSource;
  /** In a config, how many subcommands' sections enclose the value. A deeper value wins. */
  readonly sectionDepth?: number;
}

/** Negative if `a` overrides `b`, positive if `b` overrides `a`, and zero if they are equals. */
export function comparePrecedence(a: Precedence, b: Precedence): number {
  return a.source - b.source || (b.sectionDepth ?? 0) - (a.sectionDepth ?? 0);
}

/** Converts a word to one kind of value. It returns `undefined` if the word is not of that kind. */
export type Converter = (word: string, accept: Accept) => unknown;

/** A trimmed bundle only has the converters that its schema needs. */
export type Converters = Readonly<Partial<Record<Kind, Converter>>>;

/** An item from JSON or from the author's code. Unlike a word, it already has a type. */
export interface ConfigValue {
  /** The text that errors show for it. */
  toString(): string;
  /** Names where it came from, for errors. */
  readonly origin: string;
  readonly data: unknown;
  /** Its key, if it is an entry of a record. */
  readonly entryKey?: string;
  /** In a record of lists, it stands for a key whose list has no items. */
  readonly isEmptyList?: boolean;
  /** Returns `undefined` if the data is not of that kind. */
  convert(accept: Accept, converters: Converters): unknown;
}

/** A word, or a typed item from a config. */
export type RawItem = string | ConfigValue;

/** All that one source gave for one param. */
export interface RawValue extends Precedence {
  readonly param: Param;
  /** Names the source in errors: an option, a variable, or a key in a file. */
  readonly origin: string;
  /** The items of each occurrence. `--point 1 2 --point 3 4` gives `[['1', '2'], ['3', '4']]`. */
  readonly occurrences: readonly (readonly RawItem[])[];
  /** The option was given as a flag with no value, like `--color` or `--no-color`. */
  readonly isBareFlag?: boolean;
  /** A config file set it to null. */
  readonly isNull?: boolean;
  /** A variable or a config had an array here: a flat `list`, or `rows` that are one occurrence each. */
  readonly arrayForm?: 'list' | 'rows';
  /** The environment variable that it was read from. */
  readonly variable?: string;
}

export type RawValues = Readonly<Record<ParamId, RawValue | undefined>>;

/** A raw value that is made of words, and that errors name by its param. */
export function rawFromWords(
  param: Param,
  occurrences: string[][],
  source: ValueSource,
): RawValue & { occurrences: string[][] } {
  return { param, origin: displayName(param), occurrences, source };
}

/** When an option that takes one value is repeated, the last occurrence wins. */
export function lastItem({ occurrences }: RawValue): RawItem | undefined {
  return last(occurrences)?.[0];
}
