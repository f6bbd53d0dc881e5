// yargs-parser takes time for each hint at each word, and forgets the order. So it is shown one
// option at a time, with the words after it.
import type { Token } from '../../scan/backend.js';
import { looksLikeOption } from '../../scan/word.js';
import type { Spellings } from '../../stages.js';
import type { YargsConfiguration } from './hints.js';
import { isSwitch, openWord, type Use } from './open-word.js';
import { type Context, readUse } from './read-use.js';

export interface YargsToken extends Token {
  /** The key, in `--define.key value`. The token's value is then `key=value`. */
  entry?: string;
}

export function split(
  words: readonly string[],
  spellings: Spellings,
  switches: YargsConfiguration,
): YargsToken[] {
  const vocabulary = { spellings, switches };
  const isOption = (word: string): boolean =>
    looksLikeOption(word, spellings) && !/^-{3,}(=|$)/.test(word);
  const isUnknown = (word: string): boolean =>
    word !== '--' && openWord(word, vocabulary).some(({ option }) => !spellings[option]);
  const isValue = (word: string): boolean =>
    !isOption(word) || (!!switches['unknown-options-as-args'] && isUnknown(word));

  const tokens: YargsToken[] = [];
  let next = 0;
  const following: Context['following'] = (limit, test = () => true) => {
    let end = next;
    while (end - next < limit && end < words.length && test(words[end] ?? '')) end++;
    return words.slice(next, end);
  };
  const read = (use: Use, index: number, isLast: boolean): YargsToken => {
    const { option, entry } = use;
    const spelling = spellings[option];
    if (use.isNegatedEntry) return { index, option, entry, values: [`${entry}=false`] };
    const mayTake = isLast && !spelling?.negated;
    const context = {
      switches,
      isValue,
      following: mayTake ? following : (): string[] => [],
    };
    const { values, taken } = readUse(spelling?.param, use, context);
    next += taken;
    if (entry === undefined) return { index, option, values };
    const given = !values.length && spelling && isSwitch(spelling.param, use) ? ['true'] : values;
    return { index, option, entry, values: given.map((value) => `${entry}=${value}`) };
  };

  while (next < words.length) {
    const [index, word = ''] = [next, words[next]];
    if (switches['halt-at-non-option'] && !isOption(word)) break;
    next++;
    if (word === '--') break;
    if (isValue(word)) tokens.push({ index, values: [word] });
    else
      openWord(word, vocabulary).forEach((use, at, uses) =>
        tokens.push(read(use, index, at === uses.length - 1)),
      );
  }
  const option = switches['populate--'] && spellings['--'] ? '--' : undefined;
  for (; next < words.length; next++)
    tokens.push({ index: next, option, values: words.slice(next, next + 1) });
  return tokens;
}
