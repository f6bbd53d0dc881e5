// Environment variables: the `@env` tag and the `envPrefix` setting.
import { invalidValue } from '../errors/value-errors.js';
import { withEnvSection } from '../help/env-section.js';
import { activeParams } from '../pipeline/context.js';
import { fail } from '../pipeline/parse-error.js';
import {
  type ConfigValue,
  type RawValue,
  type RawValues,
  ValueSource,
} from '../pipeline/raw-value.js';
import type { Feature, Program } from '../pipeline/stages.js';
import { mapOptions } from '../schema/commands.js';
import { paramId } from '../schema/params.js';
import type { Param } from '../schema/schema.js';
import { envNote, undashedName } from '../schema/stored-text.js';
import { rawFromData } from '../values/data/config-value.js';
import { JsonSyntaxError, parseJson } from '../values/data/json-parser.js';

/** Fails only when it is used, since the command line may still override the variable. */
function malformedJson(text: string, origin: string, { message }: JsonSyntaxError): ConfigValue {
  const reason = `it starts like JSON, but is not valid JSON: ${message}`;
  const tip = 'for one value that starts with a bracket, write ["…"]';
  const reject = (): never => fail(invalidValue({ origin, reason, tip }));
  return {
    toString: () => text,
    origin,
    get data(): never {
      return reject();
    },
    entryKey: '',
    convert: reject,
  };
}

/** A variable is one word. For a list or a record it may instead hold a JSON array or object. */
export function rawFromVariable(param: Param, variable: string, text: string): RawValue {
  const origin = `$${variable}`;
  const raw = { param, origin, occurrences: [[text]], source: ValueSource.Environment, variable };
  if (!(param.collect || param.tuple) || !/^\s*[[{]/.test(text)) return raw;
  try {
    const data = parseJson(text);
    const hasRightShape = Array.isArray(data) === !param.keyType;
    return hasRightShape ? { ...rawFromData(param, data, origin, raw), variable } : raw;
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    return { ...raw, occurrences: [param.words.map(() => malformedJson(text, origin, error))] };
  }
}

/**
 * Also reads an option from `PREFIX_NAME`, after any variables that it already has.
 * @param dot What replaces the dot in the name of a nested option
 */
export function withPrefixedVariable(option: Param, prefix: string, dot: string): Param {
  const name = undashedName(option)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\./g, dot)
    .replace(/-/g, '_')
    .toUpperCase();
  const variable = prefix.replace(/([^_])$/, '$1_') + name;
  if (!name || option.env?.includes(variable)) return option;
  const notes = [...(option.notes ?? []), envNote(variable)];
  return { ...option, notes, env: [...(option.env ?? []), variable] };
}

export const environment: Feature = (inner, { settings: { env = {}, envPrefix } }) => ({
  prepare(original): Program {
    const program = inner.prepare(original);
    if (!envPrefix) return program;
    const addVariable = (option: Param): Param => withPrefixedVariable(option, envPrefix, '_');
    return { ...program, schema: mapOptions(program.schema, addVariable) };
  },
  readPresets(request): RawValues {
    const values = { ...inner.readPresets(request) };
    for (const param of activeParams(request)) {
      // An empty variable counts as unset.
      const name = param.env?.find((each) => env[each]);
      if (name) values[paramId(param)] = rawFromVariable(param, name, env[name] ?? '');
    }
    return values;
  },
  helpPage: (argv) => withEnvSection(inner.helpPage(argv)),
});
