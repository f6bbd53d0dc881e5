import type { Line, Part } from '../stages.js';

/** The option `'--'` takes the words after the two dashes. */
export const afterDashes: Part = (inner) => ({
  scan(place, words): Line {
    const line = inner.scan(place, words);
    // Where the options ended earlier, the two dashes are a word like any other.
    if (!line.spellings['--'] || line.tokens.some(({ index }) => index === line.end)) return line;
    return {
      ...line,
      tokens: line.tokens.map((token) =>
        token.index > line.end ? { ...token, option: '--' } : token,
      ),
    };
  },
});
