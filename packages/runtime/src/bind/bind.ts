import { refuse } from '../mistakes/mistake.js';
import { missingRequired } from '../mistakes/sentences.js';
import { last } from '../portable/lists.js';
import { optionsOf } from '../scan/line.js';
import type { OptionSet, Param, Value } from '../schema.js';
import type { Binding, Bound, Line, Place, Reading } from '../stages.js';

export function paramsOf(place: Place): Param[] {
  return [...(place.target.positionals ?? []), ...optionsOf(place)];
}

export function bind(line: Line): Bound {
  const { positionals = [], options } = line.target;
  const { schema, stages } = line.program;
  const gathered = { line, params: paramsOf(line), givens: stages.gather(line, {}) };
  const binding = { ...gathered, givens: stages.supply(gathered) };

  const missing: string[] = [];
  const take = (reading: Reading): unknown => {
    missing.push(...reading.missing);
    return reading.value;
  };
  const args = positionals.map((param) => take(readParam(param, binding)));
  if (options) args.push(take(stages.readOptions(options, binding)));
  const globals = schema.globals && take(stages.readOptions(schema.globals, binding));
  if (missing.length) refuse(missingRequired(missing));
  while (args.length && last(args) === undefined) args.pop();
  return { ...binding, args, globals, warnings: [] };
}

/** A flat object. Any other, and one with a key such as `__proto__`, is for the `layout` part. */
export function readOptions({ params }: OptionSet, binding: Binding): Reading {
  const value: Record<string, unknown> = {};
  const missing: string[] = [];
  for (const param of params) {
    const reading = readParam(param, binding);
    if (reading.value !== undefined) value[param.key] = reading.value;
    missing.push(...reading.missing);
  }
  return { value, missing };
}

/** The argument for a param: what was given, else what its type says of omission. */
export function readParam(param: Param, { line, givens }: Binding, value: Value = param): Reading {
  const { stages } = line.program;
  const given = givens[param.name];
  return given
    ? { value: stages.readGiven(given, value, stages), missing: [] }
    : stages.readOmitted(param, value, stages);
}
