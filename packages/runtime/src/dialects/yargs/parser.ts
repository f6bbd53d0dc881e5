// The browser entry needs no Node module, so it loads faster and survives a CommonJS bundle.
import yargsParser, { type Detailed, type Hints } from 'yargs-parser/browser';

export type { Hints };
export const { camelCase, detailed, looksLikeNumber } = yargsParser;

/** Keys and words come back as they went in. The types decide what a word is, not its looks. */
const AS_TYPED = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
};

export function parseAsTyped(words: string[], hints: Hints): Detailed {
  return detailed(words, { ...hints, configuration: { ...AS_TYPED, ...hints.configuration } });
}

/** No word of a real command line has this in it. */
const MARK = '\0';

/** Keeps yargs-parser from reading a value as an option, or a key as one that every object has. */
export function shield(text: string): string {
  return text.startsWith('-') || text.startsWith(MARK) || text in {} || text === '_'
    ? MARK + text
    : text;
}

export function unshield(text: string): string {
  return text.startsWith(MARK) ? text.slice(MARK.length) : text;
}
