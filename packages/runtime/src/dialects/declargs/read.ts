// Reads a command line against declared options.
import { refuse } from '../../mistakes/mistake.js';
import { declargsUnknown, refusedValue, takesNoValue } from '../../mistakes/sentences.js';
import { setOwn } from '../../portable/objects.js';
import type { OptionSyntax, Token } from '../../scan/backend.js';
import { endOfOptions } from '../../scan/line.js';
import { standaloneBackend } from '../../scan/scanner.js';
import { withDashes } from '../../scan/word.js';
import { toBoolean } from '../../values/converters.js';
import { toNumber } from '../../values/number.js';
import type { Guessed, OptionConfig } from './types.js';

export interface Declaration {
  /** Its key, then its aliases. */
  readonly names: string[];
  readonly config: OptionConfig;
}

interface Spelling extends OptionSyntax {
  readonly option: Declaration;
  readonly negated?: boolean;
}

type Spellings = Record<string, Spelling | undefined>;

function spellingsOf(options: Declaration[]): Spellings {
  const spellings: Spellings = Object.create(null);
  for (const option of options) {
    const words = option.config.type === 'string' ? 1 : 0;
    for (const name of option.names) {
      spellings[`--${name}`] = spellings[withDashes(name)] = { option, words };
      if (!words) spellings[`--no-${name}`] ??= { option, words, negated: true };
    }
  }
  return spellings;
}

/** An option with no type is a flag, unless a value is attached to it or follows it. */
function split(words: readonly string[], spellings: Spellings): Token[] {
  const isGuessed = (name = ''): boolean => {
    const spelling = spellings[name];
    return !!spelling && !spelling.negated && !spelling.option.config.type;
  };
  const end = endOfOptions(words);
  const respelled = words.map((word, index) => {
    const [, letters = '', value] = /^(-[a-z]+)([^a-z=][\s\S]*)$/i.exec(word) ?? [];
    const flags = letters.slice(1).split('');
    const isGroup = index < end && flags.every((letter) => !spellings[`-${letter}`]?.words);
    return isGroup && isGuessed(`-${letters.slice(-1)}`) ? `${letters}=${value}` : word;
  });
  const tokens: Token[] = [];
  let open: Token | undefined;
  for (const token of standaloneBackend.split(respelled, spellings)) {
    if (open && token.option === undefined && token.index < end) open.values = token.values;
    else tokens.push(token);
    open = isGuessed(token.option) && !token.values.length ? token : undefined;
  }
  return tokens;
}

/** A number never loses a leading zero, as a code such as `007` would. */
function guess(word: string): Guessed {
  if (word === 'true' || word === 'false') return word === 'true';
  return (/^[-+]?0\d/.test(word) ? undefined : toNumber(word)) ?? word;
}

function valueOf(name: string, word: string | undefined, { option, negated }: Spelling): Guessed {
  const { type } = option.config;
  if (word === undefined) return type === 'string' ? '' : !negated;
  if (negated) refuse(takesNoValue(name));
  if (type === 'boolean')
    return toBoolean(word) ?? refuse(refusedValue(name, 'expected true or false'));
  return type === 'string' ? word : guess(word);
}

const OMITTED = { boolean: false, string: '' };

export function readDeclared(words: readonly string[], options: Declaration[]): object {
  const spellings = spellingsOf(options);
  const uses = options.map((): Guessed[] => []);
  const result = { _: Array.of<string>() };
  for (const {
    option: name,
    values: [word],
  } of split(words, spellings)) {
    if (name === undefined) {
      result._.push(word ?? '');
      continue;
    }
    const spelling =
      spellings[name] ?? refuse(declargsUnknown(name, !!spellings[name.replace('--no-', '--')]));
    uses[options.indexOf(spelling.option)]?.push(valueOf(name, word, spelling));
  }
  options.forEach(({ names, config }, index) => {
    const values = uses[index] ?? [];
    const value =
      values.length > 1
        ? values
        : (values[0] ?? config.default ?? (config.type && OMITTED[config.type]));
    for (const name of names) setOwn(result, name, value);
  });
  return result;
}
