import { CliError, ConfigError } from '../dialects/declargs/errors.js';
import { type Declaration, readDeclared } from '../dialects/declargs/read.js';
import type {
  DeclargsConfig,
  DeclargsParser,
  OptionConfig,
  Options,
  ParsedOptions,
} from '../dialects/declargs/types.js';
import { attempt, mistakeText } from '../mistakes/mistake.js';
import { duplicateName, invalidName } from '../mistakes/sentences.js';
import { entriesOf } from '../portable/objects.js';
import { splitCommandLine } from '../scan/split-command-line.js';
import { withDashes } from '../scan/word.js';

export { CliError, ConfigError };
export type { DeclargsConfig, DeclargsParser, OptionConfig, ParsedOptions };

function checkNames(declarations: Declaration[]): void {
  const seen: string[] = [];
  for (const { names } of declarations) {
    names.forEach((name, index) => {
      if (!/^[^-\s=][^\s=]*$/.test(name) || name === '_') throw new ConfigError(invalidName(name));
      if (seen.includes(name)) throw new ConfigError(duplicateName(name, index > 0));
      seen.push(name);
    });
  }
}

function helpOf(name: string, declarations: Declaration[]): string {
  const labelOf = ({ names }: Declaration): string => names.map(withDashes).join(', ');
  const width = Math.max(...declarations.map((each) => labelOf(each).length)) + 4;
  const rows = declarations.map((each) => {
    const { description, default: fallback = null } = each.config;
    return `\n  ${labelOf(each).padEnd(width)}${description}${fallback === null ? '' : ` (default: ${fallback})`}`;
  });
  return `Usage\n  ${name} [options]${rows.length ? `\n\nOptions${rows.join('')}` : ''}`;
}

/** Makes a parser from declared options. It needs no compiler. */
export default function declargs<const Declared extends Options>({
  name,
  options,
}: DeclargsConfig<Declared>): DeclargsParser<Declared> {
  const declarations = entriesOf(options).map(([key, config]): Declaration => ({
    names: [key].concat(config.alias ?? []),
    config,
  }));
  checkNames(declarations);
  return {
    parse(argv): ParsedOptions<Declared> {
      const { value, mistake } = attempt(() =>
        readDeclared(typeof argv === 'string' ? splitCommandLine(argv, false) : argv, declarations),
      );
      if (mistake) throw new CliError(mistakeText(mistake));
      // Read from the declaration that the type is inferred from.
      return value as ParsedOptions<Declared>;
    },
    generateHelp: () => helpOf(name, declarations),
  };
}
