// Converters for the kinds of word that not every program has.
import type { Accept, Literal } from '../schema.js';

export function choice(
  word: string,
  { values = [], names = [], exact }: Accept,
): Literal | undefined {
  const matching = (fold: (text: string) => string): Literal[] =>
    values.filter(
      (value, index) =>
        fold(String(value)) === fold(word) || (word && fold(names[index] ?? '') === fold(word)),
    );
  const typed = values.find((value) => String(value) === word) ?? matching(String)[0];
  if (typed !== undefined || exact) return typed;
  const loose = matching((text) => text.toLowerCase());
  return loose.length === 1 ? loose[0] : undefined;
}

export function bigint(word: string, { values, exact }: Accept): bigint | undefined {
  if (!/^[-+]?(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(word)) return undefined;
  const size = BigInt(word.replace(/^[-+]/, ''));
  const value = word[0] === '-' ? -size : size;
  const printed = String(value);
  return (exact && printed !== word) || (values && !values.includes(printed)) ? undefined : value;
}

export function template(word: string, { pattern = '', flags }: Accept): string | undefined {
  return new RegExp(pattern, flags).test(word) ? word : undefined;
}

const ISO_8601 =
  /^(\d{4}|[-+]\d{6})(?:-(\d\d)(?:-(\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)?)?)?)?$/i;

export function date(word: string, { exact }: Accept): Date | undefined {
  const [, year, month = '01', day] = ISO_8601.exec(word) ?? [];
  if (!year || (exact && !day)) return undefined;
  const value = new Date(word.toUpperCase().replace(' ', 'T'));
  // Engines roll 30 February over into March, and guess at a month 13.
  const calendar = new Date(0);
  calendar.setUTCFullYear(Number(year), Number(month) - 1, Number(day ?? 1));
  return calendar.getUTCMonth() + 1 === Number(month) && !Number.isNaN(value.getTime())
    ? value
    : undefined;
}

function attempt<T>(construct: () => T): T | undefined {
  try {
    return construct();
  } catch {
    return undefined;
  }
}

/** Beside `string`, only `scheme://…` is a URL: `C:\temp` and `host:80` would parse as one too. */
export function url(word: string, { exact }: Accept): URL | undefined {
  return exact && !word.includes('://') ? undefined : attempt(() => new URL(word));
}

/** Beside `string`, only `/…/flags` is a pattern: nearly any word would parse as one. */
export function regexp(word: string, { exact }: Accept): RegExp | undefined {
  const [, source, flags] = exact ? (/^\/(.+)\/([a-z]*)$/.exec(word) ?? []) : [word, word];
  return source === undefined ? undefined : attempt(() => new RegExp(source, flags));
}
