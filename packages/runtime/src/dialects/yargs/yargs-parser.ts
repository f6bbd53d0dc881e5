// The only module that imports yargs-parser. Its browser entry needs no Node module, so it loads
// faster and also works in a CommonJS bundle.
import yargsParser, { type Detailed, type Hints } from 'yargs-parser/browser';

export type { Hints };
export const { camelCase, detailed, looksLikeNumber } = yargsParser;

const VERBATIM = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
};

/** Returns keys and words unchanged, since the declared types must decide how a word is converted. */
export function parseVerbatim(words: string[], hints: Hints): Detailed {
  return detailed(words, { ...hints, configuration: { ...VERBATIM, ...hints.configuration } });
}

/** A real command line cannot contain this character. */
const ESCAPE = '\0';

/** Stops yargs-parser from reading `-x` as an option, or `toString` and `_` as special keys. */
export function escapeText(text: string): string {
  const isSpecial = text.startsWith('-') || text.startsWith(ESCAPE) || text in {} || text === '_';
  return isSpecial ? ESCAPE + text : text;
}

export function unescapeText(text: string): string {
  return text.startsWith(ESCAPE) ? text.slice(ESCAPE.length) : text;
}
