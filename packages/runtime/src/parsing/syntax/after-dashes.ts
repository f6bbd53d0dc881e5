import type { Feature, ParsedArgv } from '../../pipeline/stages.js';

/** An option whose key is `'--'` collects the words after `--`, instead of their being arguments. */
export const afterDashes: Feature = (inner) => ({
  parseArgv(context, words): ParsedArgv {
    const argv = inner.parseArgv(context, words);
    const { spellings, tokens, optionsEnd } = argv;
    // If the backend stopped reading options earlier, it has kept `--` as an ordinary argument.
    const dashesAreArgument = tokens.some(({ index }) => index === optionsEnd);
    if (!spellings['--'] || dashesAreArgument) return argv;
    return {
      ...argv,
      tokens: tokens.map((token) =>
        token.index > optionsEnd ? { ...token, option: '--' } : token,
      ),
    };
  },
});
