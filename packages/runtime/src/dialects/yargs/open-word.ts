// Finds the options that a word names, so that yargs-parser needs the hints for those alone.
import type { Param } from '../../schema.js';
import type { Spellings } from '../../stages.js';
import { takesOnlyBooleans } from './adapt.js';
import type { YargsConfiguration } from './hints.js';
import { camelPath } from './names.js';
import { looksLikeNumber } from './parser.js';

/** One use of one option, as it was typed. */
export interface Use {
  /** A word that names this option alone. */
  readonly word: string;
  /** The name in that word. */
  readonly name: string;
  /** The known spelling that it stands for, or else the unknown one. */
  readonly option: string;
  /** The key, in `--define.key`. */
  readonly entry?: string;
  readonly isNegatedEntry?: boolean;
  readonly hasValue: boolean;
  /** The value follows the letter with no `=`. */
  readonly isGlued?: boolean;
}

export interface Vocabulary {
  readonly spellings: Spellings;
  readonly switches: YargsConfiguration;
}

/** Whether the bare option is `true`, so that a word after it need not be its value. */
export function isSwitch(param: Param, { entry }: Pick<Use, 'entry'>): boolean {
  if (entry !== undefined) return !!param.words[0]?.accepts.some(({ kind }) => kind === 'boolean');
  return !!param.flag || (!!param.collect && !param.keyType && takesOnlyBooleans(param));
}

function resolve(
  name: string,
  { spellings, switches }: Vocabulary,
): Pick<Use, 'option' | 'entry'> | undefined {
  const known = (each: string): string | undefined => {
    const forms =
      switches['camel-case-expansion'] !== false && each.includes('-')
        ? [each, camelPath(each)]
        : [each];
    return forms.map((form) => `--${form}`).find((spelling) => spellings[spelling]);
  };
  const option = known(name);
  if (option) return { option };
  const firstDot = switches['dot-notation'] === false ? -1 : name.indexOf('.');
  for (let dot = firstDot; dot > 0 && dot < name.length - 1; dot = name.indexOf('.', dot + 1)) {
    const record = known(name.slice(0, dot));
    if (record && spellings[record]?.param.keyType && !spellings[record].negated)
      return { option: record, entry: name.slice(dot + 1) };
  }
  return undefined;
}

function openLong(word: string, vocabulary: Vocabulary): Use {
  const [, dashes = '', name = '', equals] = /^(--?)([^][^=]*)(=?)/.exec(word) ?? [];
  const use = { word: `--${word.slice(dashes.length)}`, name, hasValue: !!equals };
  const found = resolve(name, vocabulary);
  const { 'negation-prefix': prefix = 'no-', 'boolean-negation': negates = true } =
    vocabulary.switches;
  const negated =
    negates && !equals && name.startsWith(prefix) && resolve(name.slice(prefix.length), vocabulary);
  if (!found && negated && negated.entry) return { ...use, ...negated, isNegatedEntry: true };
  return { ...use, option: dashes + name, ...found };
}

/** Left to itself, yargs-parser reads `-ofile` as five flags, so a group is opened here. */
function openGroup(word: string, { spellings }: Vocabulary): Use[] {
  const uses: Use[] = [];
  let end = 1;
  for (const name of word.slice(1)) {
    end += name.length;
    const option = `-${name}`;
    const param = spellings[option]?.param;
    const next = word.charAt(end);
    const looksLikeValue =
      !/[a-z_]/i.test(next) &&
      !spellings[`-${next}`] &&
      (/\W/.test(next) || looksLikeNumber(word.slice(end)));
    const isGlued = !!next && next !== '=' && ((!!param && !isSwitch(param, {})) || looksLikeValue);
    const hasValue = isGlued || next === '=';
    // To yargs-parser, a digit after one dash is a number.
    const start = /^[a-z]$/i.test(name) ? option : `-${option}`;
    const value = hasValue ? `=${word.slice(isGlued ? end : end + 1)}` : '';
    uses.push({ word: start + value, name, option, hasValue, isGlued });
    if (hasValue) break;
  }
  return uses;
}

export function openWord(word: string, vocabulary: Vocabulary): Use[] {
  const isLong =
    word[1] === '-' ||
    (vocabulary.switches['short-option-groups'] === false && /^-.[^=]/u.test(word));
  if (isLong) return [openLong(word, vocabulary)];
  const dotted = /^-.\../.test(word) && openLong(word, vocabulary);
  const isName =
    dotted &&
    (dotted.option in vocabulary.spellings || !(word.slice(0, 2) in vocabulary.spellings));
  return dotted && isName ? [dotted] : openGroup(word, vocabulary);
}
