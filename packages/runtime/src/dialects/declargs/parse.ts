// Parses a command line for options that were declared by hand, without a schema.
import { unexpectedValue } from '../../errors/command-line-errors.js';
import { invalidValue } from '../../errors/value-errors.js';
import { withDashes } from '../../parsing/core/option-word.js';
import { findOptionsEnd } from '../../parsing/core/parse-argv.js';
import { standaloneBackend } from '../../parsing/core/tokenizer.js';
import type { OptionSyntax, Token } from '../../pipeline/backend.js';
import { fail } from '../../pipeline/parse-error.js';
import { setOwn } from '../../utils/objects.js';
import { toBoolean } from '../../values/kinds/boolean.js';
import { toNumber } from '../../values/kinds/number.js';
import { CliError } from './errors.js';
import type { Guessed, OptionConfig } from './types.js';

export interface DeclaredOption {
  /** The option's key, followed by its aliases. */
  readonly names: string[];
  readonly config: OptionConfig;
}

interface DeclaredSpelling extends OptionSyntax {
  readonly option: DeclaredOption;
  readonly negated?: boolean;
}

type DeclaredSpellings = Record<string, DeclaredSpelling | undefined>;

function buildSpellings(options: DeclaredOption[]): DeclaredSpellings {
  const spellings: DeclaredSpellings = Object.create(null);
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
function tokenize(words: readonly string[], spellings: DeclaredSpellings): Token[] {
  const isUntyped = (flag = ''): boolean => {
    const spelling = spellings[flag];
    return !!spelling && !spelling.negated && !spelling.option.config.type;
  };
  const optionsEnd = findOptionsEnd(words);
  // If `-n` is untyped, `-n5` becomes `-n=5`. The backend would otherwise read `5` as another flag.
  const rewritten = words.map((word, index) => {
    const [, group = '', value] = /^(-[a-z]+)([^a-z=][\s\S]*)$/i.exec(word) ?? [];
    const letters = group.slice(1).split('');
    const areAllFlags =
      index < optionsEnd && letters.every((letter) => !spellings[`-${letter}`]?.words);
    return areAllFlags && isUntyped(`-${group.slice(-1)}`) ? `${group}=${value}` : word;
  });
  const tokens: Token[] = [];
  let awaitingValue: Token | undefined;
  for (const token of standaloneBackend.split(rewritten, spellings)) {
    if (awaitingValue && token.option === undefined && token.index < optionsEnd)
      awaitingValue.values = token.values;
    else tokens.push(token);
    awaitingValue = isUntyped(token.option) && !token.values.length ? token : undefined;
  }
  return tokens;
}

/** A word with a leading zero stays text, since it may be a code such as `007`. */
function guessValue(word: string): Guessed {
  if (word === 'true' || word === 'false') return word === 'true';
  return /^[-+]?0\d/.test(word) ? word : (toNumber(word) ?? word);
}

function convertValue(flag: string, word: string | undefined, spelling: DeclaredSpelling): Guessed {
  const { type } = spelling.option.config;
  if (word === undefined) return type === 'string' ? '' : !spelling.negated;
  if (spelling.negated) fail(unexpectedValue({ option: flag }));
  if (type === 'boolean')
    return toBoolean(word) ?? fail(invalidValue({ origin: flag, expected: 'true or false' }));
  return type === 'string' ? word : guessValue(word);
}

/** The message drops `--no-`, unless the option exists and only its negation is unknown. */
function unknownOptionError(flag: string, spellings: DeclaredSpellings): CliError {
  const prefix = spellings[flag.replace('--no-', '--')] ? /^--/ : /^(--no-|--?)/;
  return new CliError(`Unknown option: ${flag.replace(prefix, '')}`);
}

const VALUE_IF_OMITTED = { boolean: false, string: '' };

export function parseDeclared(words: readonly string[], options: DeclaredOption[]): object {
  const spellings = buildSpellings(options);
  const valuesByOption = options.map((): Guessed[] => []);
  const result = { _: Array.of<string>() };
  for (const { option: flag, values } of tokenize(words, spellings)) {
    if (flag === undefined) {
      result._.push(values[0] ?? '');
      continue;
    }
    const spelling = spellings[flag];
    if (!spelling) throw unknownOptionError(flag, spellings);
    valuesByOption[options.indexOf(spelling.option)]?.push(convertValue(flag, values[0], spelling));
  }
  options.forEach(({ names, config }, index) => {
    const values = valuesByOption[index] ?? [];
    const fallback = config.default ?? (config.type && VALUE_IF_OMITTED[config.type]);
    const value = values.length > 1 ? values : (values[0] ?? fallback);
    for (const name of names) setOwn(result, name, value);
  });
  return result;
}
