// The hints and switches that change how words are split.
import type { Token } from '../../scan/backend.js';
import { looksLikeOption, readOptionWord } from '../../scan/word.js';
import { type Appetite, pairWithYargsParser } from './pair.js';
import { refuse } from '../../mistakes/mistake.js';
import { wrongCount } from '../../mistakes/sentences.js';
import type { Line } from '../../stages.js';
import type { YargsHints } from './hints.js';
import { hintFor } from './lookup.js';

type Spellings = Line['spellings'];

/** `--define.a` names an entry of the record `--define`. */
function asEntry(option: string, known: Spellings): [record: string, key: string] | undefined {
  for (
    let dot = option.indexOf('.');
    dot > 0 && !known[option];
    dot = option.indexOf('.', dot + 1)
  ) {
    if (known[option.slice(0, dot)]?.param.keyType)
      return [option.slice(0, dot), option.slice(dot + 1)];
  }
  return undefined;
}

export function split(words: readonly string[], known: Spellings, hints: YargsHints): Token[] {
  const { configuration: switches = {} } = hints;
  const entryOf = ({ option = '' }: Token): [string, string] | undefined =>
    switches['dot-notation'] === false ? undefined : asEntry(option, known);

  const read = (word: string, index: number): Token[] | undefined => {
    if (!looksLikeOption(word, known)) return undefined;
    const ungrouped = switches['short-option-groups'] === false && /^-[^-][^=]/.test(word);
    const tokens = readOptionWord(ungrouped ? `-${word}` : word, index, known);
    const isUnknown = tokens.some((token) => !known[token.option ?? ''] && !entryOf(token));
    return isUnknown && switches['unknown-options-as-args'] ? undefined : tokens;
  };
  const appetite = (token: Token): Appetite => {
    const spelling = known[token.option ?? ''];
    if (!spelling || spelling.negated) return entryOf(token) ? 1 : 0;
    const { param } = spelling;
    const narg = hintFor(hints.narg, param);
    if (narg !== undefined) return narg;
    if (param.flag) return param.count || !param.words.length ? 0 : 'boolean';
    const greedy = param.collect && !param.keyType && switches['greedy-arrays'] !== false;
    if (!greedy) return spelling.words;
    // A greedy array may be empty, so the shared check must not ask it for a word.
    Object.assign(spelling, { words: 0 });
    return 'array';
  };
  const { tokens, unparsedFrom } = pairWithYargsParser(words, {
    read,
    appetite,
    configuration: {
      'halt-at-non-option': !!switches['halt-at-non-option'],
      'nargs-eats-options': !!switches['nargs-eats-options'],
    },
  });

  const lastUse = new Map(tokens.map((token) => [known[token.option ?? '']?.param, token]));
  const isReplaced = (token: Token): boolean => {
    const param = known[token.option ?? '']?.param;
    return (
      switches['duplicate-arguments-array'] === false &&
      !!param?.collect &&
      lastUse.get(param) !== token
    );
  };
  const populates = switches['populate--'] && known['--'];
  return tokens
    .filter((token) => !isReplaced(token))
    .map((token) => {
      const entry = entryOf(token);
      if (entry)
        return {
          ...token,
          option: entry[0],
          values: token.values.map((value) => `${entry[1]}=${value}`),
        };
      return populates && token.index >= unparsedFrom ? { ...token, option: '--' } : token;
    });
}

/** The shared checks know an option's own number of words, not the one that `narg` asks for. */
export function checkNargs({ tokens, spellings }: Line, hints: YargsHints): void {
  for (const { option = '', values } of tokens) {
    const spelling = spellings[option];
    const narg = spelling && !spelling.negated && hintFor(hints.narg, spelling.param);
    if (narg && values.length < narg) refuse(wrongCount(option, narg, values.length));
  }
}
