// What lies below the command line. yargs-parser's portable entry reads no variable and no file, so
// they are read here, each with its name for an error to give.
import { refuse } from '../../mistakes/mistake.js';
import { cannotRead } from '../../mistakes/sentences.js';
import { type FileReader, readConfigs } from '../../node/config.js';
import { isPlainObject } from '../../portable/objects.js';
import type { Param } from '../../schema.js';
import { readConfigObject } from '../../sources/command-sections.js';
import { givenFromData } from '../../sources/data.js';
import { givenFromVariable } from '../../sources/env.js';
import { readSettingsObject } from '../../sources/settings-object.js';
import type { Binding, Given, Line } from '../../stages.js';
import type { YargsHints } from './hints.js';
import { byKey, pairsOf, type Resolver, type Target } from './names.js';
import { camelCase } from './parser.js';

const CONFIG_OBJECTS_RANK = 3;
const DEFAULT_RANK = 4;

/** One key of the `default` hint. An object of options has a given for each. */
export interface Default {
  readonly target: Target;
  readonly givens: Given[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Gives a key of a config object in the code's own spelling, where it is an alias. */
function renamerFor(resolve: Resolver): (key: string) => string {
  return (key) => {
    const target = resolve(key);
    return target && target.entry === undefined ? target.path : key;
  };
}

/** A variable with the prefix may have any of an option's names. */
export function fromVariables(line: Line, { envPrefix }: YargsHints, resolve: Resolver): Given[] {
  if (envPrefix === undefined) return [];
  return Object.entries(line.program.settings.env ?? {}).flatMap(([name, text]) => {
    if (!text || !name.startsWith(envPrefix)) return [];
    const parts = name
      .slice(envPrefix.length)
      .replace(/^_(?!_)/, '')
      .split('__');
    const { param, entry } = resolve(parts.map(camelCase).join('.')) ?? {};
    if (!param?.spellings) return [];
    const given = givenFromVariable(param, name, text);
    return entry === undefined
      ? given
      : givenFromData(param, { [entry]: text }, given.from, given.rank);
  });
}

/** A function in the `config` hint gets the file's path. */
function fileReader(reader: CallableFunction): FileReader {
  return (path, source, optional) => {
    try {
      const data: unknown = reader(process.getBuiltinModule('node:path').resolve(path));
      if (data instanceof Error) throw data;
      return data;
    } catch (error) {
      const isMissing = Object(error).code === 'ENOENT';
      return optional && isMissing ? {} : refuse(cannotRead(source, messageOf(error)));
    }
  };
}

/** From each config file and each config object, the strongest first. */
export function fromConfigs(binding: Binding, hints: YargsHints, resolve: Resolver): Given[] {
  const readers = byKey(hints.config, resolve);
  const readerOf = ({ key }: Param): FileReader | false => {
    const reader = readers.get(key);
    return typeof reader === 'function' && fileReader(reader);
  };
  const rename = renamerFor(resolve);
  const source = { name: 'configObjects', rank: CONFIG_OBJECTS_RANK, rename };
  return [
    ...readConfigs(binding, { rename, readerOf }),
    ...(hints.configObjects ?? []).flatMap((object) => readConfigObject(object, source, binding)),
  ];
}

export function fromDefaults(binding: Binding, hints: YargsHints, resolve: Resolver): Default[] {
  const source = { name: 'the default hint', rank: DEFAULT_RANK, rename: renamerFor(resolve) };
  return pairsOf(hints.default).flatMap(([name, data]) => {
    // It may be for another command.
    const target = resolve(name);
    if (!target || data === undefined) return [];
    const { path, param, entry } = target;
    const isInside = ({ key }: Param): boolean => key.startsWith(`${path}.`);
    if (!param || (isPlainObject(data) && binding.params.some(isInside)))
      return { target, givens: readSettingsObject({ [path]: data }, source, binding) };
    const whole = entry === undefined ? data : { [entry]: data };
    return {
      target,
      givens: [givenFromData(param, whole, `the default of ${param.name}`, DEFAULT_RANK)],
    };
  });
}
