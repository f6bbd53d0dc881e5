// Has yargs-parser read the values of one occurrence of an option, with hints made from its type.
import { readsBooleanFirst } from '../../schema/params.js';
import type { Accept } from '../../schema/schema.js';
import { toChoice } from '../../values/kinds/choice.js';
import { toNumber } from '../../values/kinds/number.js';
import type { HintedParam } from './adapt-schema.js';
import type { YargsConfiguration } from './hints.js';
import { actsAsFlag, type Occurrence } from './option-word.js';
import { escapeText, type Hints, parseVerbatim, unescapeText } from './yargs-parser.js';

/** The words after the option. */
export interface Lookahead {
  readonly configuration: YargsConfiguration;
  /** Returns up to `limit` of the next words, and stops at the first word that fails the test. */
  peek(limit: number, test?: (word: string) => boolean): string[];
  /** False for an option, except for an unknown option under `unknown-options-as-args`. */
  isValue(word: string): boolean;
}

/** What yargs-parser is given for one occurrence. */
interface ParserInput {
  /** The hint that matches the option's type. A number is a `narg` hint. */
  readonly hint: 'array' | 'string' | 'untyped' | number;
  /** The following words that the option may take. */
  readonly words: string[];
}

const isBooleanWord = (word: string): boolean => word === 'true' || word === 'false';

function mayAccept(word: string, accept: Accept): boolean {
  if (accept.kind === 'choice') return toChoice(word, accept) !== undefined;
  return accept.kind !== 'number' || toNumber(word) !== undefined;
}

/** A flag gets no `boolean` hint, since yargs-parser would then read `--force=banana` as false. */
function flagInput(
  param: HintedParam,
  { entryKey, hasAttachedValue }: Occurrence,
  { peek, isValue, configuration }: Lookahead,
): ParserInput {
  const isList = !param.flag && entryKey === undefined;
  if (isList) return { hint: 'array', words: peek(Infinity, isBooleanWord) };
  const nonBooleans = [param.alone, param.words[0]]
    .flatMap((type) => type?.accepts ?? [])
    .filter(({ kind }) => kind !== 'boolean');
  // Any word suits `z.coerce.boolean()`, so the `greedy` feature decides whether an argument needs the
  // word in `--dry FILE`. Under `halt-at-non-option`, leaving the word would end the options.
  const leavesText =
    param.flag && param.words.some(readsBooleanFirst) && !configuration['halt-at-non-option'];
  const isOwnValue = (word: string): boolean =>
    isBooleanWord(word) ||
    (!param.count &&
      !leavesText &&
      isValue(word) &&
      !/^-[^\d.]/.test(word) &&
      nonBooleans.some((accept) => mayAccept(word, accept)));
  const takesWord = !hasAttachedValue && param.words.length > 0 && param.narg !== 0;
  return { hint: 'untyped', words: takesWord ? peek(1, isOwnValue) : [] };
}

function chooseInput(
  param: HintedParam | undefined,
  occurrence: Occurrence,
  lookahead: Lookahead,
): ParserInput {
  const { peek, isValue, configuration } = lookahead;
  const attached = Number(occurrence.hasAttachedValue);
  if (!param) return { hint: 'untyped', words: peek(1 - attached, isValue) };
  const narg = occurrence.entryKey === undefined ? param.narg : undefined;
  const isList = !!param.collect && !param.keyType;
  if (actsAsFlag(param, occurrence.entryKey) && !narg)
    return flagInput(param, occurrence, lookahead);
  if (isList && !narg) {
    const isGreedy = configuration['greedy-arrays'] !== false && !occurrence.isJoined;
    const limit = isGreedy ? Infinity : param.words.length - attached;
    return { hint: 'array', words: peek(limit, isValue) };
  }
  if (narg === 0) return { hint: 'string', words: [] };
  const count = narg || param.words.length;
  if (configuration['nargs-eats-options']) return { hint: count, words: peek(count - attached) };
  return { hint: count > 1 ? count : 'string', words: peek(count - attached, isValue) };
}

function toHints({ hint }: ParserInput, name: string): Hints {
  if (typeof hint === 'number') return { narg: { [name]: hint } };
  return hint === 'untyped' ? {} : { [hint]: [name] };
}

/** Returns the option's values, and how many of the following words it took. */
export function readOptionValues(
  param: HintedParam | undefined,
  occurrence: Occurrence,
  lookahead: Lookahead,
): { values: string[]; taken: number } {
  const { hasAttachedValue } = occurrence;
  const input = chooseInput(param, occurrence, lookahead);
  const name = escapeText(occurrence.name);
  const word =
    name === occurrence.name
      ? occurrence.word
      : `--${name}${occurrence.word.replace(/^-*[^][^=]*/, '')}`;
  const { argv } = parseVerbatim([word, ...input.words.map(escapeText)], {
    ...toHints(input, name),
    configuration: { 'boolean-negation': false },
  });
  const taken = input.words.length - argv._.length;
  const parsed = taken || hasAttachedValue ? [argv[name]].flat().map(String) : [];
  // An attached value was never escaped.
  const values = parsed.map((value, index) =>
    hasAttachedValue && index === 0 ? value : unescapeText(value),
  );
  return { values, taken };
}
