import { configSource } from '../mistakes/source-sentences.js';
import type { Param } from '../schema.js';
import { readConfigObject } from '../sources/command-sections.js';
import type { Source } from '../sources/settings-object.js';
import type { Binding, Given, Givens, Part } from '../stages.js';
import { lastInput } from '../values/read.js';
import { expandHome, isAbsent, readConfigFile } from './config-file.js';

const CONFIG_RANK = 2;

export interface Config extends Pick<Source, 'name' | 'keyPrefix'> {
  readonly data: unknown;
}

declare module '../stages.js' {
  interface Program {
    /** Looks for a config where no path is given. */
    readonly findConfig?: (program: Program) => Config | undefined;
    /** Narrows a file that was named to the part of it that is the program's. */
    readonly configWithin?: (path: string, whole: Config) => Config;
  }
}

export type FileReader = (path: string, source: string, optional: boolean) => unknown;

interface Dialect extends Pick<Source, 'rename'> {
  /** The author's own reader for the file that an option names. */
  readerOf?(param: Param): FileReader | false;
}

/** The file that an option names, or else its default, which may be missing. */
function namedConfig(param: Param, binding: Binding, { readerOf }: Dialect): Config | undefined {
  const { program } = binding.line;
  const given = binding.givens[param.name];
  const input = given && lastInput(given);
  const written = input === undefined ? param.config : String(input);
  if (typeof written !== 'string' || (written === 'false' && param.negations)) return undefined;
  const [name, path] = [configSource(written), expandHome(written, program)];
  const read = readerOf?.(param);
  if (read) return { name, data: read(path, name, !given) };
  if (!given && isAbsent(path)) return undefined;
  const whole = { name, data: readConfigFile(path, name, program) };
  return program.configWithin?.(path, whole) ?? whole;
}

/** What the config files give, the strongest first. One that is found beats an option's default. */
export function readConfigs(binding: Binding, dialect: Dialect = {}): Given[] {
  const options = binding.params.filter((param) => param.config);
  const isNamed = options.some(({ name }) => binding.givens[name]);
  const { program } = binding.line;
  const found = isNamed ? undefined : program.findConfig?.(program);
  const configs = found
    ? [found]
    : options.flatMap((param) => namedConfig(param, binding, dialect) ?? []);
  return configs.flatMap(({ data, ...source }) =>
    readConfigObject(data, { ...source, rank: CONFIG_RANK, rename: dialect.rename }, binding),
  );
}

/** Fills in, from the config file, what the command line and the environment left open. */
export const config: Part = (inner) => ({
  supply(binding): Givens {
    const givens = { ...inner.supply(binding) };
    for (const given of readConfigs(binding)) givens[given.param.name] ??= given;
    return givens;
  },
});
