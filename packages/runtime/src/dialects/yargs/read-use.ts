// Has yargs-parser read one use of an option, from the real words and hints made from its type.
import type { Accept } from '../../schema.js';
import { toChoice } from '../../values/choice.js';
import { toNumber } from '../../values/number.js';
import type { HintedParam } from './adapt.js';
import type { YargsConfiguration } from './hints.js';
import { isSwitch, type Use } from './open-word.js';
import { type Hints, parseAsTyped, shield, unshield } from './parser.js';

export interface Context {
  readonly switches: YargsConfiguration;
  /** The words from the next on, while they pass the test, and at most so many. */
  following(limit: number, test?: (word: string) => boolean): string[];
  /** False for an option, unless a switch makes it a value. */
  isValue(word: string): boolean;
}

/** The hint that makes yargs-parser treat the option as its type asks, and the words to show it. */
interface Plan {
  readonly hint: 'array' | 'string' | 'untyped' | number;
  readonly words: string[];
}

const isBooleanWord = (word: string): boolean => word === 'true' || word === 'false';

function mayFit(word: string, accept: Accept): boolean {
  if (accept.kind === 'choice') return toChoice(word, accept) !== undefined;
  return accept.kind !== 'number' || toNumber(word) !== undefined;
}

/** yargs-parser reads `--force=banana` as false, so a switch's word is kept for its type to check. */
function planSwitch(param: HintedParam, use: Use, { following, isValue }: Context): Plan {
  const isList = !param.flag && use.entry === undefined;
  if (isList) return { hint: 'array', words: following(Infinity, isBooleanWord) };
  const others = [param.alone, param.words[0]]
    .flatMap((type) => type?.accepts ?? [])
    .filter(({ kind }) => kind !== 'boolean');
  const fits = (word: string): boolean =>
    isBooleanWord(word) ||
    (!param.count &&
      isValue(word) &&
      !/^-[^\d.]/.test(word) &&
      others.some((accept) => mayFit(word, accept)));
  const takesWord = !use.hasValue && param.words.length > 0 && param.narg !== 0;
  return { hint: 'untyped', words: takesWord ? following(1, fits) : [] };
}

function planFor(param: HintedParam | undefined, use: Use, context: Context): Plan {
  const { following, isValue, switches } = context;
  const attached = Number(use.hasValue);
  if (!param) return { hint: 'untyped', words: following(1 - attached, isValue) };
  const narg = use.entry === undefined ? param.narg : undefined;
  const isList = !!param.collect && !param.keyType;
  if (isSwitch(param, use) && !narg) return planSwitch(param, use, context);
  if (isList && !narg) {
    const isGreedy = switches['greedy-arrays'] !== false && !use.isGlued;
    return {
      hint: 'array',
      words: following(isGreedy ? Infinity : param.words.length - attached, isValue),
    };
  }
  const count = narg || param.words.length;
  if (switches['nargs-eats-options']) return { hint: count, words: following(count - attached) };
  return { hint: count > 1 ? count : 'string', words: following(count - attached, isValue) };
}

function hintsFor({ hint }: Plan, name: string): Hints {
  if (typeof hint === 'number') return { narg: { [name]: hint } };
  return hint === 'untyped' ? {} : { [hint]: [name] };
}

/** The option's values, and how many of the following words were among them. */
export function readUse(
  param: HintedParam | undefined,
  use: Use,
  context: Context,
): { values: string[]; taken: number } {
  const plan = planFor(param, use, context);
  const name = shield(use.name);
  const word = name === use.name ? use.word : `--${name}${use.word.replace(/^-*[^][^=]*/, '')}`;
  const { argv } = parseAsTyped([word, ...plan.words.map(shield)], {
    ...hintsFor(plan, name),
    configuration: { 'boolean-negation': false },
  });
  const taken = plan.words.length - argv._.length;
  const isBare = !taken && !use.hasValue;
  const values = isBare ? [] : [argv[name]].flat().map(String);
  // An attached value was never shielded.
  return {
    values: values.map((value, index) => (use.hasValue && !index ? value : unshield(value))),
    taken,
  };
}
