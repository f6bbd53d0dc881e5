import type { OptionSet } from '../schema.js';
import { gather } from './gather.js';
import { optionsOf } from '../scan/line.js';
import { fail } from '../mistakes/suggest.js';
import type { Binding, Line } from '../stages.js';
import { readParam, setOwn } from '../values/read.js';

export interface Bound {
  args: unknown[];
  globals: unknown;
  /** One for each deprecated thing that was used. */
  warnings: string[];
}

/** Turns a line into the function's arguments, or throws `UsageError`. */
export function bind(line: Line): Bound {
  const { positionals = [], options } = line.target;
  const { schema, features, backend } = line.context;
  const params = positionals.concat(optionsOf(line));
  const binding: Binding = { line, params, given: {}, missing: [] };
  features.env?.(binding);
  gather(binding);
  (backend.complete ?? features.config)?.(binding);

  let args: unknown[] = [];
  const pass = (values: unknown, skip = 0): void => {
    args = args.concat(Array.from({ length: skip }), values);
  };
  for (const param of positionals) {
    const value = readParam(param, binding);
    pass(param.spread ? (value ?? []) : [value], param.skip);
  }
  if (options) pass([readOptions(options, binding)], options.skip);
  const globals = schema.globals && readOptions(schema.globals, binding);
  if (binding.missing.length) fail(`missing required ${binding.missing.join(', ')}`);
  features.relations?.(binding);
  while (args.length && args[args.length - 1] === undefined) args.pop();

  return { args, globals, warnings: features.deprecations?.(binding) ?? [] };
}

function readOptions(options: OptionSet, binding: Binding): unknown {
  if (options.layout) return binding.line.context.features.layout?.(options, binding);
  const object = {};
  for (const param of options.params) setOwn(object, param.key, readParam(param, binding));
  return object;
}
