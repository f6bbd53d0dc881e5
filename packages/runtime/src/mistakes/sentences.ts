// The commonest sentences that a program says of a mistake. A bundle keeps only those that its parts use.
import type { Param } from '../schema.js';
import type { Given, Input } from '../stages.js';
import type { Mistake } from './mistake.js';
import { nearestTo } from './suggest.js';

/** The user's text, made safe to show on a terminal. */
export function quote(text: string): string {
  const shown = text.length > 200 ? `${text.slice(0, 200)}...` : text;
  return `'${shown.replace(
    // oxlint-disable-next-line no-control-regex -- these are what we escape
    /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )}'`;
}

export function didYouMean(word: string, candidates: readonly string[]): string | undefined {
  const nearest = nearestTo(word, candidates);
  return nearest && `did you mean ${quote(nearest)}?`;
}

// The author's mistakes, and the installation's.

export const NOT_COMPILED =
  'this call was not compiled: use `zeroarg build FILE -o OUT`, a zeroarg plugin or zeroarg/transformer';

export const newerSchema = (version: number, known: number): string =>
  `this program has a newer schema (version ${version}) than its zeroarg reads (version ${known}): upgrade zeroarg`;

export const unfitFlag = (key: string, flag: string): string =>
  `${key}Flags needs spellings with their dashes, such as '--${key}', but has ${quote(flag)}`;

export const unfitHint = (hint: string, option: string, needs: string): string =>
  `zeroarg/yargs: the ${hint} hint cannot apply to ${option}, which is not ${needs}`;

export const hintForNothing = (hint: string, name: string, known: string[]): string =>
  [
    `zeroarg/yargs: the ${hint} hint names ${quote(name)}, which is no option`,
    didYouMean(name, known),
  ]
    .filter(Boolean)
    .join('; ');

// Endings.

export const NEVER_SETTLED =
  'the program ended early: it was waiting for a promise that never settled';

export const cannotWrite = (cause: string): string => `cannot write the output: ${cause}`;

// Words.

export const ENDS_WITH_BACKSLASH: Mistake = { problem: 'the command line ends with a backslash' };

export const openQuote = (mark: string): Mistake => ({
  problem: `the command line has a ${mark} that is never closed`,
});

export const longDash = (dashes: string, name: string): Mistake => ({
  problem: `${quote(dashes + name)} starts with an en or em dash, not a hyphen`,
  tip: `type ${quote((name[1] ? '--' : '-') + name)}`,
});

export const unknownOption = (
  option: string,
  tip: string | undefined,
  takesWords: boolean,
): Mistake => ({
  problem: `unknown option ${quote(option)}`,
  tip: tip ?? (takesWords && "to pass it as a value, put '--' before it"),
});

export const takesNoValue = (option: string): Mistake => ({ problem: `${option} takes no value` });

export const wrongCount = (
  from: string,
  wanted: number,
  got: number,
  repeats = false,
): Mistake => ({
  problem: `${from} needs ${wanted} values${repeats ? ' at a time' : ''}, but got ${got}`,
});

/** @param dashed The next word, where it looks like an option and may be the value */
export const lacksValues = (
  option: string,
  wanted: number,
  { words }: Param,
  got: number,
  dashed: string | false,
): Mistake => ({
  problem: `${option} needs ${wanted > 1 ? `${wanted} values, but got ${got}` : 'a value'}`,
  detail: `expected ${words.map(({ expected }) => expected).join(', then ')}`,
  tip: dashed && `a value that starts with a dash needs '=': ${quote(`${option}=${dashed}`)}`,
});

/** @param flag The flag just before it, whose value it may be */
export const unexpectedArgument = (word: string | false, flag: string | undefined): Mistake => ({
  problem: `unexpected argument${word === false ? '' : ` ${quote(word)}`}`,
  tip: flag && `a value for ${flag} needs '='`,
});

export const missingRequired = (names: readonly string[]): Mistake => ({
  problem: `missing required ${names.join(', ')}`,
});

// Commands.

const commandList = (names: string[]): string => `the commands are ${names.join(', ')}`;

export const missingCommand = (names: string[]): Mistake => ({
  problem: 'missing a command',
  tip: commandList(names),
});

export const unknownCommand = (word: string, names: string[], spellings: string[]): Mistake => ({
  problem: `unknown command ${quote(word)}`,
  tip: didYouMean(word, spellings) ?? commandList(names),
});

export const optionBeforeCommand = (option: string, path: string): Mistake => ({
  problem: `${quote(option)} must come after the command`,
  tip: `write '${path} ${option}'`,
});

// Values.

/** It leaves out the value of a secret. */
export function invalidValue(
  input: Input,
  given: Given,
  expected: string,
  tip?: string | false,
): Mistake {
  const { secret } = given.param;
  const from = typeof input === 'string' ? given.from : input.from;
  return {
    problem: `invalid value ${secret ? '' : `${quote(String(input))} `}for ${from}`,
    detail: `expected ${expected}`,
    tip: !secret && tip,
  };
}

export const refusedValue = (from: string, reason: string | false): Mistake => ({
  problem: `invalid value for ${from}`,
  detail: reason,
});

export function oneAtATime({ param, rank }: Given): string {
  if (rank) return 'a comma does not separate values here; write several as JSON';
  return `a comma does not separate values here; ${param.spellings ? `repeat ${param.name} for each` : 'put a space between them'}`;
}

export const nearJson = (from: string, cause: string): Mistake => ({
  problem: `invalid value for ${from}`,
  detail: `it starts like JSON, but is not: ${cause}`,
  tip: 'for one value that starts with a bracket, write ["…"]',
});

export const TOO_LARGE = 'it is too large to be exact';

const counted = (count: number, got: number): string =>
  `${count} value${count === 1 ? '' : 's'}, but got ${got}`;

export const tooFew = (from: string, least: number, got: number): Mistake => ({
  problem: `${from} needs at least ${counted(least, got)}`,
});

export const tooMany = (from: string, most: number, got: number): Mistake => ({
  problem: `${from} takes at most ${counted(most, got)}`,
});

export const conflict = (one: string, other: string): Mistake => ({
  problem: `${one} cannot be used with ${other}`,
});

export const requires = (one: string, other: string): Mistake => ({
  problem: `${one} requires ${other}`,
});

export const deprecation = (name: string, reason = ''): string =>
  `${name} is deprecated${reason && `: ${reason}`}`;

// Config files.

export const cannotRead = (source: string, cause: string): Mistake => ({
  problem: `cannot read ${source}: ${cause}`,
});

export const noSettingsObject = (source: string): Mistake => ({
  problem: `${source} must hold an object whose keys are options`,
});

export const unknownKey = (key: string, source: string, tip: string | undefined): Mistake => ({
  problem: `unknown key ${quote(key)} in ${source}`,
  tip,
});

export const configInConfig = (from: string): Mistake => ({
  problem: `${from} cannot name another config file`,
});

// declargs, in its own words.

export const invalidName = (name: string): string => `Invalid option name: ${name}`;

export const duplicateName = (name: string, isAlias: boolean): string =>
  `Duplicate option ${isAlias ? 'alias' : 'name'}: ${name}`;

/** @param isNegation It negates an option that exists, but cannot be false */
export const declargsUnknown = (option: string, isNegation: boolean): Mistake => ({
  problem: `Unknown option: ${option.replace(isNegation ? /^--/ : /^(--no-|--?)/, '')}`,
});
