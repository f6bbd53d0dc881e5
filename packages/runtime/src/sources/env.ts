import type { Binding, Given } from '../stages.js';
import type { Param, Schema } from '../schema.js';
import { givenFromData } from './data.js';
import { JsonError, parseJson } from './json.js';
import { mapOptions } from '../program/map-options.js';

/** Reads the variables that params are bound to. An empty one counts as unset. */
export function env({ params, given, line }: Binding): void {
  for (const param of params) {
    for (const name of param.env ?? []) {
      const text = line.context.env[name];
      if (text && !given[param.name]) given[param.name] = fromVariable(param, text, `$${name}`);
    }
  }
}

/** A variable is one word, unless it holds a JSON list or object for an option that takes many. */
function fromVariable(param: Param, text: string, from: string): Given {
  const opener = param.keyType ? '{' : (param.collect || param.tuple) && '[';
  if (text[0] === opener) {
    try {
      return givenFromData(param, parseJson(text), from, 1);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
    }
  }
  return { param, from, uses: [[text]], rank: 1 };
}

/** Binds an option to `PREFIX_NAME`, after any variable of its own. */
export function withVariable(option: Param, prefix: string, dot: string): Param {
  const name = option.name.replace(/^-+/, '').replace(/\./g, dot).replace(/-/g, '_').toUpperCase();
  const variable = prefix.replace(/([^_])$/, '$1_') + name;
  if (!name || option.env?.includes(variable)) return option;
  const notes = (option.notes ?? []).concat(`env: ${variable}`);
  return { ...option, notes, env: (option.env ?? []).concat(variable) };
}

export function envPrefix(schema: Schema, prefix: string): Schema {
  return mapOptions(schema, (option) => withVariable(option, prefix, '_'));
}
