// `@passthrough`: from some word on, the line belongs to another program.
import { last } from '../portable/lists.js';
import type { Line, Part } from '../stages.js';

declare module '../schema.js' {
  interface Param {
    passthrough?: true;
  }
}

/** The index of the last word that is read as usual, where the line gets that far. */
function lastOwnWord({
  target: { positionals = [] },
  tokens,
  spellings,
}: Line): number | undefined {
  const list = last(positionals);
  if (!list?.passthrough) return undefined;
  const before = positionals.slice(0, -1).reduce((sum, { words }) => sum + words.length, 0);
  // With `@unknown`, its first word may be an option.
  const counted = tokens.filter(
    ({ option }) => option === undefined || (!before && spellings[option]?.param === list),
  );
  return counted[Math.max(before, 1) - 1]?.index;
}

export const passthrough: Part = (inner) => ({
  scan(place, words): Line {
    const whole = inner.scan(place, words);
    const cut = lastOwnWord(whole);
    if (cut === undefined) return whole;
    const own = inner.scan(place, words.slice(0, cut + 1));
    const rest = words
      .slice(cut + 1)
      .map((word, offset) => ({ index: cut + 1 + offset, values: [word] }));
    return { ...own, words, tokens: [...own.tokens, ...rest] };
  },
});
