import { trailingBackslash, unclosedQuote } from '../../errors/command-line-errors.js';
import { fail } from '../../pipeline/parse-error.js';

/**
 * Splits a string into words, with the quoting rules of a POSIX shell. Nothing is expanded.
 * @param hasEscapes If false, a backslash is an ordinary character
 */
export function splitCommandLine(text: string, hasEscapes = true): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let openQuote = '';
  for (let at = 0; at < text.length; at++) {
    let char = text.charAt(at);
    const next = text.charAt(at + 1);
    const canEscape = !openQuote || (openQuote === '"' && /["\\$`\n]/.test(next));
    if (hasEscapes && char === '\\' && canEscape) {
      if (!next) fail(trailingBackslash({}));
      at++;
      if (next === '\n') continue;
      char = next;
    } else if (openQuote ? char === openQuote : char === '"' || char === "'") {
      openQuote = openQuote ? '' : char;
      // The quote is dropped, but it still starts a word: `''` is an empty word.
      char = '';
    } else if (!openQuote && /[ \t\r\n]/.test(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word = (word ?? '') + char;
  }
  if (openQuote) fail(unclosedQuote({ mark: openQuote }));
  return word === undefined ? words : words.concat(word);
}
