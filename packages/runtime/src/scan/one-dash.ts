// Names with one dash that are more than a letter: `-ws`, and `-10` for `-NUM`.
import type { Line, Part } from '../stages.js';
import type { Token } from './backend.js';
import { copyOf, endOfOptions } from './line.js';

export const BARE_NUMBER = '-NUM';

export function hasOneDash(spelling: string): boolean {
  return /^-[^-][^\udc00-\udfff]/.test(spelling);
}

export const oneDash: Part = (inner) => ({
  // Every backend knows two dashes, so it is shown the name with one more.
  split(words, spellings, place): readonly Token[] {
    const known = copyOf(spellings);
    const end = endOfOptions(words);
    const originals: Record<number, string | undefined> = {};
    const respelled = words.map((word, index) => {
      const [name = ''] = word.split('=');
      if (index >= end || name === BARE_NUMBER || !hasOneDash(name) || !spellings[name])
        return word;
      originals[index] = name;
      known[`-${name}`] = spellings[name];
      return `-${word}`;
    });
    return inner.split(respelled, known, place).map((token) => {
      const option = token.option && originals[token.index];
      return option ? { ...token, option } : token;
    });
  },
  scan(place, words): Line {
    const line = inner.scan(place, words);
    if (!line.spellings[BARE_NUMBER]) return line;
    const asOption = (token: Token): Token => {
      const digits =
        !token.option && token.index < line.end && /^-(\d+)$/.exec(token.values[0] ?? '')?.[1];
      return digits ? { ...token, option: BARE_NUMBER, values: [digits] } : token;
    };
    return { ...line, tokens: line.tokens.map(asOption) };
  },
});
