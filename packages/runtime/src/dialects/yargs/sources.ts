// The sources that are weaker than the command line. yargs-parser's browser entry cannot read variables
// or files, so they are read here. That also lets each value record its origin, for errors.
import { cannotRead } from '../../errors/source-errors.js';
import { type FileReader, readConfigFiles } from '../../node/config/config.js';
import { fail } from '../../pipeline/parse-error.js';
import { type RawValue, ValueSource } from '../../pipeline/raw-value.js';
import type { Binding } from '../../pipeline/stages.js';
import { displayName, paramKind } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { readConfigSections } from '../../sources/command-sections.js';
import { type ConfigSource, readConfigObject } from '../../sources/config-object.js';
import { rawFromVariable } from '../../sources/env.js';
import { isPlainObject } from '../../utils/objects.js';
import { rawFromData } from '../../values/data/config-value.js';
import { variablePrefix, type YargsHints } from './hints.js';
import {
  createNameResolver,
  hintByPath,
  hintEntries,
  type NameResolver,
  type NameTarget,
} from './names.js';
import { findScriptReader } from './script-config.js';
import { camelCase } from './yargs-parser.js';

/** One key of the `default` hint. If it names a nested object, it has a value for each option in it. */
export interface DefaultHint {
  readonly target: NameTarget;
  readonly values: RawValue[];
}

export function thrownMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The returned function translates an alias in a config object to the option's path in the code. */
function createAliasResolver(resolveName: NameResolver): (key: string) => string {
  return (key) => {
    const target = resolveName(key);
    return target && target.entryKey === undefined ? target.path : key;
  };
}

/**
 * A name resolves to one param, but a variable or a default is meant for both a global option and the
 * subcommand's option that has the same key. So the latter get a binding of their own.
 */
export function splitShadowed(binding: Binding): Binding[] {
  const { command, program } = binding.request;
  const globalKeys = new Set(program.schema.globals?.params.map(({ key }) => key));
  const params = command.options?.params.filter(({ key }) => globalKeys.has(key));
  return params?.length ? [binding, { ...binding, params }] : [binding];
}

/** The variables that help shows come first, so that they override a variable named after an alias. */
export function readVariables(binding: Binding, hints: YargsHints): RawValue[] {
  const { env = {} } = binding.request.program.settings;
  const shown = binding.params.flatMap((param) => {
    const variable = param.env?.find((each) => env[each]);
    return variable ? rawFromVariable(param, variable, env[variable] ?? '') : [];
  });
  const envPrefix = variablePrefix(hints);
  if (envPrefix === undefined) return shown;
  const prefixed = splitShadowed(binding).flatMap((part) => matchVariables(part, envPrefix));
  const isNew = ({ param, variable }: RawValue): boolean =>
    !shown.some((raw) => raw.param === param && raw.variable === variable);
  return [...shown, ...prefixed.filter(isNew)];
}

/** After the prefix, a variable may use any of an option's names. `__` stands for a dot. */
function matchVariables({ request, params }: Binding, envPrefix: string): RawValue[] {
  const resolveName = createNameResolver(params);
  return Object.entries(request.program.settings.env ?? {}).flatMap(([variable, text]) => {
    if (!text || !variable.startsWith(envPrefix)) return [];
    const parts = variable
      .slice(envPrefix.length)
      .replace(/^_(?!_)/, '')
      .split('__');
    const { param, entryKey } = resolveName(parts.map(camelCase).join('.')) ?? {};
    if (!param || paramKind(param) === 'argument') return [];
    const raw = rawFromVariable(param, variable, text);
    if (entryKey === undefined) return raw;
    return { ...rawFromData(param, { [entryKey]: text }, raw.origin, raw), variable };
  });
}

/** A function in the `config` hint receives the absolute path, and may return or throw an error. */
function toFileReader(authorsReader: CallableFunction): FileReader {
  return (path, origin, isOptional) => {
    try {
      const data: unknown = authorsReader(process.getBuiltinModule('node:path').resolve(path));
      if (data instanceof Error) throw data;
      return data;
    } catch (error) {
      if (isOptional && Object(error).code === 'ENOENT') return {};
      return fail(cannotRead({ origin, reason: thrownMessage(error) }));
    }
  };
}

/** The values in the config files and then in the `configObjects` hint, strongest first. */
export function readConfigs(
  binding: Binding,
  hints: YargsHints,
  resolveName: NameResolver,
): RawValue[] {
  const readers = hintByPath(hints.config, resolveName);
  const readerFor = ({ key }: Param, path: string): FileReader | false => {
    const reader = readers.get(key);
    if (typeof reader === 'function') return toFileReader(reader);
    return !!reader && findScriptReader(path, binding.request.program);
  };
  const resolveAlias = createAliasResolver(resolveName);
  const source = { origin: 'configObjects', source: ValueSource.ConfigObject, resolveAlias };
  return [
    ...readConfigFiles(binding, { resolveAlias, readerFor }),
    ...(hints.configObjects ?? []).flatMap((object) => readConfigSections(object, source, binding)),
  ];
}

export function readDefaultHints(binding: Binding, hints: YargsHints): DefaultHint[] {
  const resolveName = createNameResolver(binding.params);
  const source: ConfigSource = {
    origin: 'the default hint',
    source: ValueSource.DefaultHint,
    resolveAlias: createAliasResolver(resolveName),
  };
  return hintEntries(hints.default).flatMap(([name, data]) => {
    const target = resolveName(name);
    // A name that is unknown here belongs to another command.
    if (!target || data === undefined) return [];
    const { path, param, entryKey } = target;
    const isNestedUnderPath = ({ key }: Param): boolean => key.startsWith(`${path}.`);
    if (!param || (isPlainObject(data) && binding.params.some(isNestedUnderPath)))
      return { target, values: readConfigObject({ [path]: data }, source, binding) };
    const value = entryKey === undefined ? data : { [entryKey]: data };
    const origin = `the default of ${displayName(param)}`;
    return { target, values: [rawFromData(param, value, origin, source)] };
  });
}
