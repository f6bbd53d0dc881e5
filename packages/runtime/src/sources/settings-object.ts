// Matches the keys of a config object to options.
import { refuse } from '../mistakes/mistake.js';
import {
  configInConfig,
  didYouMean,
  noSettingsObject,
  quote,
  refusedValue,
  unknownKey,
} from '../mistakes/sentences.js';
import { isPlainObject } from '../portable/objects.js';
import { mapOptions } from '../program/map-options.js';
import type { Command, Param, Schema } from '../schema.js';
import type { Binding, Given } from '../stages.js';
import { givenFromData } from './data.js';

/** Maps a dotted path, whose last part is in either spelling, to the same path in the code. */
export function knownPaths(command: Command, { version, globals }: Schema): Map<string, string> {
  const paths = new Map<string, string>();
  mapOptions({ ...command, version, globals }, (option) => {
    const flag = option.name.replace(/^-+/, '');
    const keyParts = option.key.split('.');
    // A `@rename` may have another number of parts.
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

export interface Source {
  /** For messages. */
  readonly name: string;
  readonly rank: number | undefined;
  /** The keys that lead to the object in its file, with a last dot. */
  readonly keyPrefix?: string;
  /** The command that it is for, where that is not the whole program. */
  readonly command?: Command;
  /** What else a misspelt key may have been meant as. */
  readonly otherKeys?: readonly string[];
  /** Gives a dotted path for another name that it has. */
  rename?(path: string): string;
}

/**
 * What an object gives to the options in force. Commands share one file, so a key is unknown only
 * where no command has it.
 */
export function readSettingsObject(
  data: unknown,
  { name: source, rank, rename, keyPrefix = '', command, otherKeys = [] }: Source,
  binding: Binding,
): Given[] {
  if (!isPlainObject(data))
    refuse(
      noSettingsObject(keyPrefix ? `key ${quote(keyPrefix.slice(0, -1))} in ${source}` : source),
    );
  const { schema } = binding.line.program;
  const paths = knownPaths(command ?? schema, schema);
  const groups = new Set(Array.from(paths.values(), (path) => path.replace(/[^.]*$/, '')));
  const options = new Map<string, Param>();
  // Where a command reuses a global option's key, that means its own in its section.
  const isSection = !!command && command !== schema;
  for (const param of binding.params)
    if (param.spellings && !(isSection && options.has(param.key))) options.set(param.key, param);
  const found = new Map<Param, Given>();
  /** A record's entries may stand under several keys. */
  const add = (given: Given): void => {
    const earlier = (given.param.keyType && found.get(given.param)?.uses) || [];
    found.set(
      given.param,
      earlier.length ? { ...given, uses: [...earlier, ...given.uses] } : given,
    );
  };

  /** What follows a record's name, as in `define.key`, is an entry of it. */
  const resolve = (prefix: string, key: string): { path: string; entry?: string } => {
    const parts = key.split('.');
    let path = prefix;
    for (const [depth, part] of parts.entries()) {
      if (depth && options.get(path)?.keyType && !groups.has(`${path}.`))
        return { path, entry: parts.slice(depth).join('.') };
      const typed = path ? `${path}.${part}` : part;
      path =
        paths.get(rename?.(typed) ?? typed) ??
        refuse(
          unknownKey(keyPrefix + typed, source, didYouMean(typed, [...paths.keys(), ...otherKeys])),
        );
    }
    return { path };
  };
  const visit = (object: Record<string, unknown>, prefix: string, typedPrefix: string): void => {
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (value === undefined || (!prefix && key === '$schema')) continue;
      const from = `key ${quote(typedPrefix + key)} in ${source}`;
      const { path, entry } = resolve(prefix, key);
      const option = options.get(path);
      const isGroup = groups.has(`${path}.`);
      if (option && entry !== undefined) {
        add(givenFromData(option, { [entry]: value }, from, rank));
      } else if (isGroup && isPlainObject(value) && !option?.keyType) {
        visit(value, path, `${typedPrefix}${key}.`);
      } else if (option) {
        if (option.config) refuse(configInConfig(from));
        add(givenFromData(option, value, from, rank));
      } else if (isGroup && binding.params.some((param) => param.key.startsWith(`${path}.`))) {
        refuse(refusedValue(from, 'expected an object'));
      }
    }
  };
  visit(data, '', keyPrefix);
  return Array.from(found.values());
}
