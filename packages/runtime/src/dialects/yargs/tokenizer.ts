// Splits words as yargs does. yargs-parser is given one option at a time, with the words after it:
// on a whole line it would lose the order of the options, and would check every hint at every word.
import { looksLikeOption } from '../../parsing/core/option-word.js';
import type { Token } from '../../pipeline/backend.js';
import type { Spellings } from '../../pipeline/stages.js';
import type { YargsConfiguration } from './hints.js';
import { type Lookahead, readOptionValues } from './option-values.js';
import { actsAsFlag, findOccurrences, type Occurrence } from './option-word.js';

export interface YargsToken extends Token {
  /** The `key` in `--define.key value`. The token's value is then `key=value`. */
  entryKey?: string;
}

export function tokenize(
  words: readonly string[],
  spellings: Spellings,
  configuration: YargsConfiguration,
): YargsToken[] {
  const grammar = { spellings, configuration };
  const isOption = (word: string): boolean =>
    looksLikeOption(word, spellings) && !/^-{3,}(=|$)/.test(word);
  const isUnknown = (word: string): boolean =>
    word !== '--' && findOccurrences(word, grammar).some(({ option }) => !spellings[option]);
  const isValue = (word: string): boolean =>
    !isOption(word) || (!!configuration['unknown-options-as-args'] && isUnknown(word));

  const tokens: YargsToken[] = [];
  let next = 0;
  const peek: Lookahead['peek'] = (limit, test = () => true) => {
    let end = next;
    while (end - next < limit && end < words.length && test(words[end] ?? '')) end++;
    return words.slice(next, end);
  };
  const readOption = (occurrence: Occurrence, index: number, endsWord: boolean): YargsToken => {
    const { option, entryKey } = occurrence;
    const spelling = spellings[option];
    if (occurrence.isNegatedEntry)
      return { index, option, entryKey, values: [`${entryKey}=false`] };
    const canTakeWords = endsWord && !spelling?.negated;
    const lookahead = { configuration, isValue, peek: canTakeWords ? peek : (): string[] => [] };
    const { values, taken } = readOptionValues(spelling?.param, occurrence, lookahead);
    next += taken;
    if (entryKey === undefined) return { index, option, values };
    const isBareFlag = !values.length && spelling && actsAsFlag(spelling.param, entryKey);
    const entries = (isBareFlag ? ['true'] : values).map((value) => `${entryKey}=${value}`);
    return { index, option, entryKey, values: entries };
  };

  while (next < words.length) {
    const index = next;
    const word = words[index] ?? '';
    if (configuration['halt-at-non-option'] && !isOption(word)) break;
    next++;
    if (word === '--') break;
    if (isValue(word)) {
      tokens.push({ index, values: [word] });
    } else {
      findOccurrences(word, grammar).forEach((occurrence, position, all) =>
        tokens.push(readOption(occurrence, index, position === all.length - 1)),
      );
    }
  }
  // The remaining words are arguments, unless `populate--` gives them to the option named `--`.
  const option = configuration['populate--'] && spellings['--'] ? '--' : undefined;
  for (; next < words.length; next++)
    tokens.push({ index: next, option, values: words.slice(next, next + 1) });
  return tokens;
}
