// `@passthrough`: the rest of the line belongs to another program, as in `exec npm test --watch`.
import type { Feature, ParsedArgv } from '../../pipeline/stages.js';
import { last } from '../../utils/arrays.js';

/**
 * The index of the last word that is parsed as usual. That is the last argument before the list, or
 * the list's own first word if the list is the only argument.
 */
function lastParsedIndex({ command, tokens, spellings }: ParsedArgv): number | undefined {
  const { positionals = [] } = command;
  const list = last(positionals);
  if (!list?.passthrough) return undefined;
  const wordsBefore = positionals.slice(0, -1).reduce((sum, { words }) => sum + words.length, 0);
  // If the list is also `@unknown`, its first word may be an undeclared option.
  const argumentTokens = tokens.filter(
    ({ option }) => option === undefined || (!wordsBefore && spellings[option]?.param === list),
  );
  return argumentTokens[Math.max(wordsBefore, 1) - 1]?.index;
}

export const passthrough: Feature = (inner) => ({
  parseArgv(context, words): ParsedArgv {
    const whole = inner.parseArgv(context, words);
    const lastIndex = lastParsedIndex(whole);
    if (lastIndex === undefined) return whole;
    const start = lastIndex + 1;
    const parsed = inner.parseArgv(context, words.slice(0, start));
    const rest = words.slice(start).map((word, at) => ({ index: start + at, values: [word] }));
    return { ...parsed, words, tokens: [...parsed.tokens, ...rest] };
  },
});
