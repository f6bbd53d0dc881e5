// `@unknown`: a list that takes the options which nobody declared, as they were typed.
import { paramsOf } from '../bind/bind.js';
import { flatten } from '../portable/lists.js';
import type { Param } from '../schema.js';
import type { Givens, Line, Part } from '../stages.js';
import type { Token } from './backend.js';
import { copyOf } from './line.js';

declare module '../schema.js' {
  interface Param {
    unknown?: true;
  }
}

/** The list's own words and the unknown options, in the order of the line. */
function inOrder(list: Param, unknown: Token[], line: Line, givens: Givens): string[] {
  const countOf = ({ name }: Param): number => {
    const given = givens[name];
    return given && !given.rank ? flatten(given.uses).length : 0;
  };
  const { positionals = [] } = line.target;
  const start = positionals
    .slice(0, positionals.indexOf(list))
    .reduce((sum, param) => sum + countOf(param), 0);
  const own = line.tokens
    .filter(({ option }) => option === undefined)
    .slice(start, start + countOf(list));
  // oxlint-disable-next-line no-array-sort -- old engines have no toSorted
  const all = [...own, ...unknown].sort((a, b) => a.index - b.index);
  return flatten(all.map(({ values }) => values));
}

export const unknownOptions: Part = (inner) => ({
  // Each such word becomes a spelling of the list, with itself as the value.
  scan(place, words): Line {
    const line = inner.scan(place, words);
    const list = paramsOf(place).find(({ unknown }) => unknown);
    if (!list) return line;
    const spellings = copyOf(line.spellings);
    const isUnknown: Record<number, boolean> = {};
    for (const { option, index } of line.tokens)
      if (option && !spellings[option]) isUnknown[index] = true;
    const tokens = line.tokens
      // A group of letters goes as a whole.
      .filter(({ index }, at) => !isUnknown[index] || line.tokens[at - 1]?.index !== index)
      .map((token) => {
        if (!isUnknown[token.index]) return token;
        const word = words[token.index] ?? '';
        spellings[word] = { param: list, words: 1 };
        // The yargs dialect gives an unknown option the word after it.
        const hasNext =
          token.values.length > 0 &&
          token.values[0] === words[token.index + 1] &&
          !word.includes('=');
        return {
          index: token.index,
          option: word,
          values: hasNext ? [word, ...token.values] : [word],
        };
      });
    return { ...line, spellings, tokens };
  },
  gather(line, weaker): Givens {
    const list = line.target.positionals?.find(({ unknown }) => unknown);
    const isListed = ({ option = '' }: Token): boolean =>
      !!list && line.spellings[option]?.param === list;
    const unknown = line.tokens.filter(isListed);
    if (!list || !unknown.length) return inner.gather(line, weaker);
    const others = inner.gather(
      { ...line, tokens: line.tokens.filter((token) => !isListed(token)) },
      weaker,
    );
    return {
      ...others,
      [list.name]: { param: list, from: list.name, uses: [inOrder(list, unknown, line, others)] },
    };
  },
});
