// Matches the keys of a config object to options. Sections for subcommands are in command-sections.ts.
import {
  configInConfig,
  configNotObject,
  keyOrigin,
  unknownConfigKey,
} from '../errors/source-errors.js';
import { invalidValue } from '../errors/value-errors.js';
import { fail } from '../pipeline/parse-error.js';
import type { Precedence, RawValue } from '../pipeline/raw-value.js';
import type { Binding } from '../pipeline/stages.js';
import { mapOptions } from '../schema/commands.js';
import { paramKind } from '../schema/params.js';
import type { Command, Param, Schema } from '../schema/schema.js';
import { undashedName } from '../schema/stored-text.js';
import { isPlainObject } from '../utils/objects.js';
import { rawFromData } from '../values/data/config-value.js';

/** Where a config object came from. */
export interface ConfigSource extends Precedence {
  /** Names the file or object in errors. */
  readonly origin: string;
  /** The keys that lead to the object in its file, ending with a dot. */
  readonly keyPrefix?: string;
  /** The subcommand that this object is the section of. Without it, the object is for the whole program. */
  readonly command?: Command;
  /** Other valid keys, to suggest for a misspelt one. */
  readonly otherKeys?: readonly string[];
  /** Translates an alias to the option's dotted path. */
  resolveAlias?(path: string): string;
}

/**
 * Every key that a config may use for a command and its subcommands, mapped to the path in the code.
 * The last part of a key may be in either spelling: `db.max-size` and `db.maxSize` give `db.maxSize`.
 */
export function configPaths(command: Command, { version, globals }: Schema): Map<string, string> {
  const paths = new Map<string, string>();
  mapOptions({ ...command, version, globals }, (option) => {
    const flag = undashedName(option);
    const keyParts = option.key.split('.');
    // After `@rename`, the flag may have a different number of parts than the key.
    const flagParts = flag.split('.').length === keyParts.length ? flag.split('.') : [];
    if (!flagParts.length && !flag.includes('.')) paths.set(flag, option.key);
    let prefix = '';
    keyParts.forEach((part, depth) => {
      paths
        .set(prefix + (flagParts[depth] ?? part), prefix + part)
        .set(prefix + part, prefix + part);
      prefix += `${part}.`;
    });
    return option;
  });
  return paths;
}

/** If a subcommand and a global option share a key, it means the subcommand's option in its section. */
function optionsByKey(params: readonly Param[], isSection: boolean): Map<string, Param> {
  const options = new Map<string, Param>();
  for (const param of params) {
    const isTaken = isSection && options.has(param.key);
    if (paramKind(param) !== 'argument' && !isTaken) options.set(param.key, param);
  }
  return options;
}

/**
 * The values that an object gives to the running command's options. All commands share one config
 * file, so a key is unknown only if no command has it.
 */
export function readConfigObject(
  data: unknown,
  source: ConfigSource,
  binding: Binding,
): RawValue[] {
  const { origin, resolveAlias, keyPrefix = '', command, otherKeys = [] } = source;
  if (!isPlainObject(data)) {
    const key = keyPrefix.slice(0, -1);
    fail(configNotObject({ origin: key ? keyOrigin(key, origin) : origin }));
  }
  const { schema } = binding.request.program;
  const paths = configPaths(command ?? schema, schema);
  // The paths of nested objects, each ending with a dot.
  const groups = new Set(Array.from(paths.values(), (path) => path.replace(/[^.]*$/, '')));
  const options = optionsByKey(binding.params, !!command && command !== schema);
  const found = new Map<Param, RawValue>();

  const add = (option: Param, value: unknown, valueOrigin: string): void => {
    const raw = rawFromData(option, value, valueOrigin, source);
    // A record's entries may be spread over several keys, such as `define.a` and `define.b`.
    const earlier = (option.keyType && found.get(option)?.occurrences) || [];
    const occurrences = earlier.length ? [...earlier, ...raw.occurrences] : raw.occurrences;
    found.set(option, { ...raw, occurrences });
  };

  /** In `define.key`, where `define` is a record, the rest of the key names an entry of the record. */
  const resolveKey = (prefix: string, key: string): { path: string; entryKey?: string } => {
    const parts = key.split('.');
    let path = prefix;
    for (const [depth, part] of parts.entries()) {
      if (depth && options.get(path)?.keyType && !groups.has(`${path}.`))
        return { path, entryKey: parts.slice(depth).join('.') };
      const typed = path ? `${path}.${part}` : part;
      const resolved = paths.get(resolveAlias?.(typed) ?? typed);
      if (resolved === undefined) {
        const known = [...paths.keys(), ...otherKeys];
        fail(unknownConfigKey({ key: keyPrefix + typed, origin, typed, known }));
      }
      path = resolved;
    }
    return { path };
  };

  /** `prefix` is the object's path in the code, and `typedPrefix` is its path as written in the file. */
  const visit = (object: Record<string, unknown>, prefix: string, typedPrefix: string): void => {
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (value === undefined || (!prefix && key === '$schema')) continue;
      const valueOrigin = keyOrigin(typedPrefix + key, origin);
      const { path, entryKey } = resolveKey(prefix, key);
      const option = options.get(path);
      const isGroup = groups.has(`${path}.`);
      if (option && entryKey !== undefined) {
        add(option, { [entryKey]: value }, valueOrigin);
      } else if (isGroup && isPlainObject(value) && !option?.keyType) {
        visit(value, path, `${typedPrefix}${key}.`);
      } else if (option) {
        if (option.config) fail(configInConfig({ origin: valueOrigin }));
        add(option, value, valueOrigin);
      } else if (isGroup && binding.params.some((param) => param.key.startsWith(`${path}.`))) {
        fail(invalidValue({ origin: valueOrigin, expected: 'an object' }));
      }
    }
  };
  visit(data, '', keyPrefix);
  return Array.from(found.values());
}
