// Parses the text that follows a tag. Each parser returns `undefined` for text that is not valid.
import { oneLine } from '../support/plain-text.js';

function firstWord(text: string): string {
  return text.split(/\s/)[0] ?? '';
}

/** Returns `NaN` if the first word is not a number. */
export function parseTagNumber(text: string): number {
  return Number(firstWord(text).replaceAll('_', '') || NaN);
}

/** An integer that a number would round is returned as its digits. */
export function parseBound(text: string): number | string | undefined {
  const number = parseTagNumber(text);
  if (!Number.isFinite(number)) return undefined;
  const digits = firstWord(text).replaceAll('_', '');
  return /^-?\d+$/.test(digits) && !Number.isSafeInteger(number) ? digits : number;
}

export function parseCount(text: string): number | undefined {
  const count = parseTagNumber(text);
  return Number.isInteger(count) && count >= 0 ? count : undefined;
}

/** Removes the slashes around a pattern, which are optional. */
export function parseTagPattern(text: string): string {
  return text.replace(/^\/(.+)\/$/, '$1');
}

function compilePattern(text: string): RegExp | undefined {
  try {
    return new RegExp(parseTagPattern(text));
  } catch {
    return undefined;
  }
}

/** As in `/^a+$/i`. The slashes would be taken literally, and then no word could match. */
const HAS_FLAGS = /^\/(\^.*|.*[^\\]\$)\/[a-z]+$/;

export function parseValidPattern(text: string): string | undefined {
  return text && compilePattern(text) && !HAS_FLAGS.test(text) ? parseTagPattern(text) : undefined;
}

/** Finds an escape such as `\p{L}` or `\u{1F600}`, which has its meaning only under the `u` flag. */
export function findUnicodeEscape(pattern: string): string | undefined {
  return pattern.match(/\\[pPu]\{[^}]+\}|\\./g)?.find(({ length }) => length > 2);
}

/** An invalid pattern matches every word, because it is reported when the tag is applied. */
export function matchesPattern(word: unknown, text: string): boolean {
  return compilePattern(text)?.test(String(word)) ?? true;
}

/** The separator is the first word, or is in quotes: `@separator ", "`. */
export function parseSeparator(text: string): string | undefined {
  return /^(['"`])(.+?)\1/.exec(text)?.[2] ?? (firstWord(text) || undefined);
}

export function parseVariableName(text: string): string | undefined {
  const name = firstWord(text);
  return /^[A-Za-z_]\w*$/.test(name) ? name : undefined;
}

/** @param wordCount One name may stand for all the words of a tuple, or each word has its own */
export function parsePlaceholders(text: string, wordCount: number): string[] | undefined {
  const names = text.replace(/[<>\p{Cc}]/gu, '').split(/\s+/);
  return names[0] && (names.length === 1 || names.length === wordCount) ? names : undefined;
}

/** The question may be in quotes. */
export function parseQuestion(text: string): string | undefined {
  return oneLine(text).replace(/^(['"])(.*)\1$/, '$2') || undefined;
}
