// A backend on Node's own util.parseArgs.
import { parseArgs } from 'node:util';
import zeroarg, { type Backend, type Token } from 'zeroarg';

const backend: Backend = {
  split(words, known) {
    const options = Object.fromEntries(
      Object.entries(known).map(([spelling, syntax]) => [
        spelling.replace(/^--?/, ''),
        { type: syntax?.words ? 'string' : 'boolean' } as const,
      ]),
    );
    const { tokens } = parseArgs({ args: [...words], options, strict: false, tokens: true });
    return tokens.flatMap((token): Token[] => {
      if (token.kind === 'option-terminator') return [];
      const values = token.value === undefined ? [] : [token.value];
      return [
        { index: token.index, values, ...(token.kind === 'option' && { option: token.rawName }) },
      ];
    });
  },
};

zeroarg(
  () => (file: string, options: { /** @alias n */ lines?: number; quiet?: boolean }) => ({
    file,
    ...options,
  }),
  { backend },
);
