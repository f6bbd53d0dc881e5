// What a program says of a library's functions.
import type { Mistake } from './mistake.js';
import { quote } from './sentences.js';

export const leftOutCommand = (name: string, reason: string | undefined): Mistake => ({
  problem: `${quote(name)} is left out of the commands`,
  detail: reason,
});

export const notExported = (name: string): string =>
  `the library has no function ${quote(name)}, though its types declare one; they may be for another version`;

export function nothingToPrint(result: object): string {
  const name: unknown = Object.getPrototypeOf(result)?.constructor?.name;
  const kind = name && name !== 'Object' ? `an instance of ${String(name)}` : 'an object';
  const what = typeof result === 'function' ? 'a function' : `${kind} with no data to show`;
  return `the result is ${what}, so nothing is printed\n`;
}

/** @param word Has only the characters of a number */
export const staysText = (word: string): string =>
  `'${word}' is passed as text, since as a number it would be written ${Number(word)}; for numbers, write them so`;
