// The syntax of one word: `--name=value`, `-abc`, `-ofile`.
import type { KnownOptions, Token } from '../../pipeline/backend.js';
import { NUMBER_PATTERN } from '../../values/kinds/number.js';

/** False for `-`, for negative numbers and for text such as `- item`. True for `--`. */
export function looksLikeOption(word: string, options: KnownOptions): boolean {
  return (
    word in options ||
    (word[0] === '-' && /^-(?!$)[^\s=]*(=|$)/.test(word) && !NUMBER_PATTERN.test(word))
  );
}

/** The options in one word, with any attached value. Only the last option can take further words. */
export function splitOptionWord(word: string, index: number, options: KnownOptions): Token[] {
  if (word[1] === '-') {
    const equals = word.indexOf('=', 3);
    return [
      equals < 0
        ? { index, option: word, values: [] }
        : { index, option: word.slice(0, equals), values: [word.slice(equals + 1)] },
    ];
  }
  const tokens: Token[] = [];
  let end = 1;
  // The pattern keeps a surrogate pair together, as one letter.
  for (const letter of word.slice(1).match(/[\s\S][\udc00-\udfff]?/g) ?? []) {
    const token: Token = { index, option: `-${letter}`, values: [] };
    const syntax = options[`-${letter}`];
    tokens.push(token);
    end += letter.length;
    if (word[end] === '=') token.values.push(word.slice(end + 1));
    else if (syntax?.words && end < word.length) token.values.push(word.slice(end));
    if (!syntax || token.values.length) break;
  }
  return tokens;
}

/** `v` gives `-v`, and `verbose` gives `--verbose`. */
export function withDashes(name: string): string {
  return /^[\s\S][\udc00-\udfff]?$/.test(name) ? `-${name}` : `--${name}`;
}
