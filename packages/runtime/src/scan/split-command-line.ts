import { refuse } from '../mistakes/mistake.js';
import { ENDS_WITH_BACKSLASH, openQuote } from '../mistakes/sentences.js';

/**
 * Splits at blanks, with a POSIX shell's quotes. It expands nothing.
 * @param escapes Whether a backslash acts as in the shell, or is a character like any other
 */
export function splitCommandLine(text: string, escapes = true): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    let char = text.charAt(at);
    const next = text.charAt(at + 1);
    if (escapes && char === '\\' && (!quote || (quote === '"' && /["\\$`\n]/.test(next)))) {
      if (!next) refuse(ENDS_WITH_BACKSLASH);
      at++;
      if (next === '\n') continue;
      char = next;
    } else if (quote ? char === quote : char === '"' || char === "'") {
      quote = quote ? '' : char;
      char = '';
    } else if (!quote && /[ \t\r\n]/.test(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }
    word = (word ?? '') + char;
  }
  if (quote) refuse(openQuote(quote));
  return word === undefined ? words : words.concat(word);
}

export function toWords(argv: string | readonly string[]): readonly string[] {
  return typeof argv === 'string' ? splitCommandLine(argv) : argv;
}
