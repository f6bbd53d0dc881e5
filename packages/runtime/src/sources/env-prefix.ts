import { mapOptions } from '../program/map-options.js';
import type { Param } from '../schema.js';
import type { Part, Program } from '../stages.js';

/** Binds an option to `PREFIX_NAME`, after any variable of its own. */
export function withVariable(option: Param, prefix: string, dot: string): Param {
  const name = option.name
    .replace(/^-+/, '')
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\./g, dot)
    .replace(/-/g, '_')
    .toUpperCase();
  const variable = prefix.replace(/([^_])$/, '$1_') + name;
  if (!name || option.env?.includes(variable)) return option;
  const notes = [...(option.notes ?? []), `env: ${variable}`];
  return { ...option, notes, env: [...(option.env ?? []), variable] };
}

export const envPrefix: Part = (inner) => ({
  prepare(original): Program {
    const program = inner.prepare(original);
    const prefix = program.settings.envPrefix;
    if (!prefix) return program;
    return {
      ...program,
      schema: mapOptions(program.schema, (option) => withVariable(option, prefix, '_')),
    };
  },
});
