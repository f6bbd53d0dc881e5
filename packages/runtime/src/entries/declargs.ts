import type {
  DeclargsConfig,
  DeclargsParser,
  OptionConfig,
  Options,
  ParsedOptions,
} from '../dialects/declargs/types.js';
import { BaseError } from '../mistakes/base-error.js';
import { attempt, mistakeText } from '../mistakes/mistake.js';
import { flatten } from '../portable/lists.js';
import { setOwn } from '../portable/objects.js';
import { BASIC_STAGES, withParts } from '../program/assemble.js';
import type { Backend, Token } from '../scan/backend.js';
import { standaloneBackend } from '../scan/scanner.js';
import { toWords } from '../scan/split-command-line.js';
import { withDashes } from '../scan/word.js';
import { type Accept, type Param, SCHEMA_VERSION } from '../schema.js';
import type { Program } from '../stages.js';
import { arrays } from '../values/arrays.js';
import { choice } from '../values/choice.js';

export type { DeclargsConfig, DeclargsParser, OptionConfig, ParsedOptions };

/** A mistake on the command line. */
export class CliError extends BaseError {
  override name = 'CliError';
}

/** A mistake in the declaration. */
export class ConfigError extends BaseError {
  override name = 'ConfigError';
}

const TEXT: Accept[] = [{ kind: 'string' }];
const BOOLEAN: Accept[] = [{ kind: 'boolean' }];
const GUESSED: Accept[] = [
  { kind: 'choice', values: [true, false], exact: true },
  { kind: 'number', exact: true },
  { kind: 'string' },
];

function toParam(key: string, names: string[], { type }: OptionConfig): Param {
  const accepts = type === 'string' ? TEXT : type === 'boolean' ? BOOLEAN : GUESSED;
  return {
    key,
    name: withDashes(key),
    label: names.map(withDashes).join(', '),
    spellings: names.map(withDashes).concat(names.map((name) => `--${name}`)),
    words: [{ accepts, expected: type === 'boolean' ? 'true or false' : 'text' }],
    ...(type !== 'string' && { flag: true }),
  };
}

/** An option with no type is a flag, unless a value follows it. */
function guessingBackend(guessed: string[]): Backend {
  return {
    split(words, options): Token[] {
      const end = words.concat('--').indexOf('--');
      const respelled = words.map((word, index) => {
        const [, letters = '', value] = /^(-[a-z]+)([^a-z=].*)$/i.exec(word) ?? [];
        return index < end && guessed.includes(`-${letters.slice(-1)}`)
          ? `${letters}=${value}`
          : word;
      });
      const tokens: Token[] = [];
      for (const token of standaloneBackend.split(respelled, options)) {
        const last = tokens[tokens.length - 1];
        if (token.option !== undefined && !options[token.option]) {
          throw new CliError(`Unknown option: ${token.option.replace(/^--?/, '')}`);
        }
        const isOpen = last && !last.values.length && guessed.includes(last.option ?? '');
        if (isOpen && token.option === undefined && token.index < end) last.values = token.values;
        else tokens.push(token);
      }
      return tokens;
    },
  };
}

function checkNames(names: string[]): void {
  names.forEach((name, index) => {
    if (!/^[^-\s=][^\s=]*$/.test(name) || name === '_')
      throw new ConfigError(`Invalid option name: ${name}`);
    if (names.indexOf(name) < index) throw new ConfigError(`Duplicate option name: ${name}`);
  });
}

/** Makes a parser from declared options. It needs no compiler. */
export default function declargs<const Declared extends Options>({
  name,
  options,
}: DeclargsConfig<Declared>): DeclargsParser<Declared> {
  const entries = Object.keys(options).map((key) => {
    const config: OptionConfig = options[key] ?? { description: '' };
    const names = [key].concat(config.alias ?? []);
    return { config, names, param: toParam(key, names, config) };
  });
  const declared = flatten(entries.map(({ names }) => names));
  checkNames(declared);
  for (const { names, param } of entries) {
    const free = names.filter((each) => param.flag && !declared.includes(`no-${each}`));
    param.negations = free.map((each) => `--no-${each}`);
  }
  const rest: Param = {
    key: '_',
    name: '<_>',
    label: '',
    words: [{ accepts: TEXT, expected: 'text' }],
    collect: 'array',
  };
  const stages = withParts(BASIC_STAGES, [arrays, choice]);
  const program: Program = {
    schema: {
      version: SCHEMA_VERSION,
      name,
      usage: '[options]',
      positionals: [rest],
      options: { params: entries.map(({ param }) => param) },
    },
    settings: {
      backend: guessingBackend(
        flatten(entries.map(({ config, param }) => (!config.type && param.spellings) || [])),
      ),
    },
    stages,
    builtins: [],
  };

  return {
    parse(argv): ParsedOptions<Declared> {
      const { value: bound, mistake } = attempt(() =>
        stages.bind(stages.select(toWords(argv), program)),
      );
      if (mistake) throw new CliError(mistakeText(mistake));
      const { args } = bound;
      const result = { _: args[0] ?? [] };
      for (const { config, names, param } of entries) {
        const omitted = config.default ?? (config.type === 'boolean' ? false : undefined);
        const value: unknown = Object(args[1])[param.key] ?? omitted;
        for (const each of names) setOwn(result, each, value);
      }
      // Built just above from the declaration that the type is inferred from.
      return result as ParsedOptions<Declared>;
    },
    generateHelp(): string {
      const width = Math.max(...entries.map(({ param }) => param.label.length)) + 4;
      const rows = entries.map(({ config, param }) => {
        const fallback = config.default === undefined ? '' : ` (default: ${config.default})`;
        return `\n  ${param.label.padEnd(width)}${config.description}${fallback}`;
      });
      return `Usage\n  ${name} [options]${rows.length ? `\n\nOptions${rows.join('')}` : ''}`;
    },
  };
}
