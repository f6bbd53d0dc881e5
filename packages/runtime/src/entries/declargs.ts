import { CliError, ConfigError } from '../dialects/declargs/errors.js';
import { type DeclaredOption, parseDeclared } from '../dialects/declargs/parse.js';
import type {
  DeclargsConfig,
  DeclargsParser,
  OptionConfig,
  Options,
  ParsedOptions,
} from '../dialects/declargs/types.js';
import { withDashes } from '../parsing/core/option-word.js';
import { splitCommandLine } from '../parsing/core/split-command-line.js';
import { attempt, errorMessage } from '../pipeline/parse-error.js';
import { objectEntries } from '../utils/objects.js';

export { CliError, ConfigError };
export type { DeclargsConfig, DeclargsParser, OptionConfig, ParsedOptions };

function checkNames(options: DeclaredOption[]): void {
  const seen: string[] = [];
  for (const { names } of options) {
    names.forEach((name, index) => {
      if (!/^[^-\s=][^\s=]*$/.test(name) || name === '_')
        throw new ConfigError(`Invalid option name: ${name}`);
      if (seen.includes(name))
        throw new ConfigError(`Duplicate option ${index ? 'alias' : 'name'}: ${name}`);
      seen.push(name);
    });
  }
}

function renderHelp(name: string, options: DeclaredOption[]): string {
  const label = ({ names }: DeclaredOption): string => names.map(withDashes).join(', ');
  const width = Math.max(...options.map((option) => label(option).length)) + 4;
  const rows = options.map((option) => {
    const { description, default: fallback = null } = option.config;
    const note = fallback === null ? '' : ` (default: ${fallback})`;
    return `\n  ${label(option).padEnd(width)}${description}${note}`;
  });
  return `Usage\n  ${name} [options]${rows.length ? `\n\nOptions${rows.join('')}` : ''}`;
}

/** Makes a parser from declared options. It needs no compiler. */
export default function declargs<const Declared extends Options>({
  name,
  options,
}: DeclargsConfig<Declared>): DeclargsParser<Declared> {
  const declared = objectEntries(options).map(([key, config]): DeclaredOption => ({
    names: [key].concat(config.alias ?? []),
    config,
  }));
  checkNames(declared);
  return {
    parse(argv): ParsedOptions<Declared> {
      const { value, error } = attempt(() =>
        parseDeclared(typeof argv === 'string' ? splitCommandLine(argv, false) : argv, declared),
      );
      if (error) throw new CliError(errorMessage(error));
      // The value was built from the same declaration that its type is inferred from.
      return value as ParsedOptions<Declared>;
    },
    generateHelp: () => renderHelp(name, declared),
  };
}
