// The bind step: merges the sources, and turns their values into the function's arguments.
import { missingRequired } from '../errors/command-line-errors.js';
import { activeParams } from '../pipeline/context.js';
import { fail, type Requirement } from '../pipeline/parse-error.js';
import type { Binding, BoundCall, BoundValue, CallRequest } from '../pipeline/stages.js';
import { paramId } from '../schema/params.js';
import type { OptionSet, Param, Value } from '../schema/schema.js';
import { last } from '../utils/arrays.js';
import { convertRawValue } from '../values/core/convert.js';

export function bind(request: CallRequest): BoundCall {
  const { positionals = [], options } = request.command;
  const { schema, stages } = request.program;
  const params = activeParams(request);
  let values = request.readInput(stages.readPresets(request));
  values = stages.applyFallbacks({ request, params, values });
  values = stages.resolveConflicts({ request, params, values });
  const binding = { request, params, values };

  const missing: Requirement[] = [];
  const collect = (bound: BoundValue): unknown => {
    missing.push(...bound.missing);
    return bound.value;
  };
  const args = positionals.map((param) => collect(bindParam(param, binding)));
  if (options) args.push(collect(stages.bindOptions(options, binding)));
  const globals = schema.globals && collect(stages.bindOptions(schema.globals, binding));
  if (missing.length) fail(missingRequired({ missing }));
  return { ...binding, args: trimArguments(args), globals, warnings: [] };
}

/** Removes trailing `undefined`s in place, since a function may look at `arguments.length`. */
export function trimArguments(args: unknown[]): unknown[] {
  while (args.length && last(args) === undefined) args.pop();
  return args;
}

/** Builds a flat object. The `nestedOptions` feature builds all others. */
export function bindOptions({ params }: OptionSet, binding: Binding): BoundValue {
  const value: Record<string, unknown> = {};
  const missing: Requirement[] = [];
  for (const param of params) {
    const bound = bindParam(param, binding);
    if (bound.value !== undefined) value[param.key] = bound.value;
    missing.push(...bound.missing);
  }
  return { value, missing };
}

/** @param valueType The param's type in one member of a union, if that differs from its own */
export function bindParam(param: Param, binding: Binding, valueType: Value = param): BoundValue {
  const { program, effects } = binding.request;
  const raw = binding.values[paramId(param)];
  return raw
    ? { value: convertRawValue(raw, valueType, program.stages, effects), missing: [] }
    : program.stages.bindOmitted(param, valueType, binding);
}
