// Matches the keys of a config object to options.
import { refuse } from '../mistakes/mistake.js';
import {
  configInConfig,
  noSettingsObject,
  quote,
  refusedValue,
  unknownKey,
} from '../mistakes/sentences.js';
import { isPlainObject } from '../portable/objects.js';
import { mapOptions } from '../program/map-options.js';
import type { Param, Schema } from '../schema.js';
import type { Binding, Given } from '../stages.js';
import { givenFromData } from './data.js';

/** Maps a dotted path, whose last part is in either spelling, to the same path in the code. */
function knownPaths(schema: Schema): Map<string, string> {
  const paths = new Map<string, string>();
  mapOptions(schema, (option) => {
    const flagParts = option.name.replace(/^-+/, '').split('.');
    let prefix = '';
    option.key.split('.').forEach((part, depth) => {
      paths
        .set(prefix + (flagParts[depth] ?? part), prefix + part)
        .set(prefix + part, prefix + part);
      prefix += `${part}.`;
    });
    return option;
  });
  return paths;
}

/**
 * What an object gives to the options in force. Commands share one file, so a key is unknown only
 * where no command has it.
 */
export function readSettingsObject(
  data: unknown,
  source: string,
  rank: number,
  binding: Binding,
): Given[] {
  if (!isPlainObject(data)) refuse(noSettingsObject(source));
  const paths = knownPaths(binding.line.program.schema);
  const groups = new Set(Array.from(paths.values(), (path) => path.replace(/[^.]*$/, '')));
  const options = new Map<string, Param>();
  for (const param of binding.params) if (param.spellings) options.set(param.key, param);
  const found = new Map<Param, Given>();

  const resolve = (prefix: string, key: string): string =>
    key.split('.').reduce((parent, part) => {
      const typed = parent ? `${parent}.${part}` : part;
      return paths.get(typed) ?? refuse(unknownKey(typed, source, Array.from(paths.keys())));
    }, prefix);
  const visit = (object: Record<string, unknown>, prefix: string, typedPrefix: string): void => {
    for (const key of Object.keys(object)) {
      const value = object[key];
      if (value === undefined || (!prefix && key === '$schema')) continue;
      const path = resolve(prefix, key);
      const option = options.get(path);
      const from = `key ${quote(typedPrefix + key)} in ${source}`;
      const isGroup = groups.has(`${path}.`);
      if (isGroup && isPlainObject(value) && !option?.keyType) {
        visit(value, path, `${typedPrefix}${key}.`);
      } else if (option) {
        if (option.config) refuse(configInConfig(from));
        found.set(option, givenFromData(option, value, from, rank));
      } else if (isGroup && binding.params.some((param) => param.key.startsWith(`${path}.`))) {
        refuse(refusedValue(from, 'expected an object'));
      }
    }
  };
  visit(data, '', '');
  return Array.from(found.values());
}
