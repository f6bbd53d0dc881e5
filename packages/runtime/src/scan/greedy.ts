// `@greedy`: an option that takes following words which would otherwise be arguments.
import { last } from '../portable/lists.js';
import type { Param } from '../schema.js';
import type { Line, Part, Spellings, Stages } from '../stages.js';
import type { Token } from './backend.js';
import { endOfOptions } from './line.js';
import { looksLikeOption } from './word.js';

declare module '../schema.js' {
  interface Param {
    greedy?: true;
  }
}

/** `yes` and `1` are more likely arguments than a boolean's value. */
function fits(word: string, { words, alone }: Param, stages: Stages): boolean {
  return [alone, words[0]].some((type) =>
    type?.accepts.some((accept) =>
      accept.kind === 'boolean'
        ? word === 'true' || word === 'false'
        : stages.convert(word, accept) !== undefined,
    ),
  );
}

/** `-uno` is `-u=no`, where the rest fits. Otherwise it is a group of letters. */
function withEquals(word: string, spellings: Spellings, stages: Stages): string {
  if (!looksLikeOption(word, spellings) || word[1] === '-' || spellings[word.split('=')[0] ?? ''])
    return word;
  for (let end = 2; end < word.length && word[end] !== '='; end++) {
    const { param, negated } = spellings[`-${word.charAt(end - 1)}`] ?? {};
    if (!param?.flag) break;
    const rest = word.slice(end);
    if (param.greedy && !negated && fits(rest, param, stages))
      return `${word.slice(0, end)}=${rest}`;
  }
  return word;
}

function takes(open: Token, word: string, { spellings, program }: Line): boolean {
  const { param, negated } = spellings[open.option ?? ''] ?? {};
  if (!param?.greedy || negated) return false;
  // Only a flag's first word is in doubt.
  if (param.flag && !open.values.length) return fits(word, param, program.stages);
  return !!param.collect && !(param.flag && /^(true|false)$/.test(open.values[0] ?? ''));
}

export const greedy: Part = (inner) => ({
  split(words, spellings, place): readonly Token[] {
    const end = endOfOptions(words);
    const respelled = words.map((word, index) =>
      index < end ? withEquals(word, spellings, place.program.stages) : word,
    );
    return inner.split(respelled, spellings, place);
  },
  scan(place, words): Line {
    const line = inner.scan(place, words);
    const tokens: Token[] = [];
    for (const token of line.tokens) {
      const open = last(tokens);
      const word = token.values[0] ?? '';
      if (open && !token.option && token.index < line.end && takes(open, word, line))
        open.values.push(word);
      else tokens.push({ ...token, values: token.values.slice() });
    }
    return { ...line, tokens };
  },
});
