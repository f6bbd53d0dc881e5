// Finds the options that one word names, so that yargs-parser needs hints for only those options.
import type { Spellings } from '../../pipeline/stages.js';
import type { Param } from '../../schema/schema.js';
import { takesOnlyBooleans } from './adapt-schema.js';
import type { YargsConfiguration } from './hints.js';
import { camelCasePath } from './names.js';
import { looksLikeNumber } from './yargs-parser.js';

/** One occurrence of one option. The word `-vo=out` holds two. */
export interface Occurrence {
  /** A word with only this option and its attached value, such as `-o=out`. */
  readonly word: string;
  /** The name in `word`, without dashes. */
  readonly name: string;
  /** The known spelling that the name stands for. An unknown option is kept as it was typed. */
  readonly option: string;
  /** The `key` in `--define.key`. */
  readonly entryKey?: string;
  /** It was typed as `--no-define.key`. */
  readonly isNegatedEntry?: boolean;
  readonly hasAttachedValue: boolean;
  /** The value follows the letter with no `=`, as in `-ofile`. */
  readonly isJoined?: boolean;
}

export interface Grammar {
  readonly spellings: Spellings;
  readonly configuration: YargsConfiguration;
}

/** True if the option means `true` by itself, so that the next word does not have to be its value. */
export function actsAsFlag(param: Param, entryKey?: string): boolean {
  if (entryKey !== undefined)
    return !!param.words[0]?.accepts.some(({ kind }) => kind === 'boolean');
  return !!param.flag || (!!param.collect && !param.keyType && takesOnlyBooleans(param));
}

function findOption(
  name: string,
  { spellings, configuration }: Grammar,
): Pick<Occurrence, 'option' | 'entryKey'> | undefined {
  const findSpelling = (typed: string): string | undefined => {
    const expands = configuration['camel-case-expansion'] !== false && typed.includes('-');
    const forms = expands ? [typed, camelCasePath(typed)] : [typed];
    return forms.map((form) => `--${form}`).find((spelling) => spellings[spelling]);
  };
  const option = findSpelling(name);
  if (option) return { option };
  const firstDot = configuration['dot-notation'] === false ? -1 : name.indexOf('.');
  for (let dot = firstDot; dot > 0 && dot < name.length - 1; dot = name.indexOf('.', dot + 1)) {
    const record = findSpelling(name.slice(0, dot));
    if (record && spellings[record]?.param.keyType && !spellings[record].negated)
      return { option: record, entryKey: name.slice(dot + 1) };
  }
  return undefined;
}

function parseLongOption(word: string, grammar: Grammar): Occurrence {
  const [, dashes = '', name = '', equals] = /^(--?)([^][^=]*)(=?)/.exec(word) ?? [];
  const typed = { word: `--${word.slice(dashes.length)}`, name, hasAttachedValue: !!equals };
  const found = findOption(name, grammar);
  const { 'negation-prefix': prefix = 'no-', 'boolean-negation': allowsNegation = true } =
    grammar.configuration;
  const mayBeNegation = !found && allowsNegation && !equals && name.startsWith(prefix);
  const negated = mayBeNegation ? findOption(name.slice(prefix.length), grammar) : undefined;
  if (negated?.entryKey) return { ...typed, ...negated, isNegatedEntry: true };
  return { ...typed, option: dashes + name, ...found };
}

/** Groups are split here because yargs-parser would read `-ofile` as five flags. */
function splitShortGroup(word: string, { spellings }: Grammar): Occurrence[] {
  const occurrences: Occurrence[] = [];
  let end = 1;
  for (const name of word.slice(1)) {
    end += name.length;
    const option = `-${name}`;
    const param = spellings[option]?.param;
    const next = word.charAt(end);
    const needsValue = !!param && !actsAsFlag(param);
    const restLooksLikeValue =
      !/[a-z_]/i.test(next) &&
      !spellings[`-${next}`] &&
      (/\W/.test(next) || looksLikeNumber(word.slice(end)));
    const isJoined = !!next && next !== '=' && (needsValue || restLooksLikeValue);
    const hasAttachedValue = isJoined || next === '=';
    // yargs-parser would read `-1` as a number, so anything but a letter gets two dashes.
    const flag = /^[a-z]$/i.test(name) ? option : `-${option}`;
    const value = hasAttachedValue ? `=${word.slice(isJoined ? end : end + 1)}` : '';
    occurrences.push({ word: flag + value, name, option, hasAttachedValue, isJoined });
    if (hasAttachedValue) break;
  }
  return occurrences;
}

export function findOccurrences(word: string, grammar: Grammar): Occurrence[] {
  const { spellings, configuration } = grammar;
  const isLong =
    word[1] === '-' || (configuration['short-option-groups'] === false && /^-.[^=]/u.test(word));
  if (isLong) return [parseLongOption(word, grammar)];
  if (/^-.\../.test(word)) {
    // `-a.b` is a dotted name, unless that name is unknown and `-a` is an option that can take `.b`.
    const dotted = parseLongOption(word, grammar);
    if (dotted.option in spellings || !(word.slice(0, 2) in spellings)) return [dotted];
  }
  return splitShortGroup(word, grammar);
}
