// Options with one dash and more than one letter, such as `-ws`, and numbers as options, as in `head -10`.
import type { Token } from '../../pipeline/backend.js';
import type { Feature, ParsedArgv } from '../../pipeline/stages.js';
import { copySpellings, findOptionsEnd } from '../core/parse-argv.js';

/** The spelling of the option that a word such as `-10` gives its number to. */
export const BARE_NUMBER = '-NUM';

/** True for `-ws`. False for `--ws` and `-w`, even if that letter is a surrogate pair. */
export function hasOneDash(spelling: string): boolean {
  return /^-[^-][^\udc00-\udfff]/.test(spelling);
}

export const oneDash: Feature = (inner) => ({
  // A backend would read `-ws` as `-w -s`, so it is shown `--ws`, and the token is renamed afterwards.
  tokenize(words, spellings, context): readonly Token[] {
    const extended = copySpellings(spellings);
    const optionsEnd = findOptionsEnd(words);
    const typedNames: Record<number, string | undefined> = {};
    const rewritten = words.map((word, index) => {
      const [name = ''] = word.split('=');
      if (index >= optionsEnd || name === BARE_NUMBER || !hasOneDash(name) || !spellings[name])
        return word;
      typedNames[index] = name;
      extended[`-${name}`] = spellings[name];
      return `-${word}`;
    });
    return inner.tokenize(rewritten, extended, context).map((token) => {
      const option = token.option && typedNames[token.index];
      return option ? { ...token, option } : token;
    });
  },
  parseArgv(context, words): ParsedArgv {
    const argv = inner.parseArgv(context, words);
    if (!argv.spellings[BARE_NUMBER]) return argv;
    const numberToOption = (token: Token): Token => {
      if (token.option || token.index >= argv.optionsEnd) return token;
      const digits = /^-(\d+)$/.exec(token.values[0] ?? '')?.[1];
      return digits ? { ...token, option: BARE_NUMBER, values: [digits] } : token;
    };
    return { ...argv, tokens: argv.tokens.map(numberToOption) };
  },
});
