// Without this feature, a function is called with its positional arguments and then its options. With
// it, a function may have left-out parameters, a rest parameter, or options that are not last.
import { conflict, missingRequired } from '../errors/command-line-errors.js';
import { fail } from '../pipeline/parse-error.js';
import { comparePrecedence, type RawValue } from '../pipeline/raw-value.js';
import type { BoundCall, Feature } from '../pipeline/stages.js';
import { paramId } from '../schema/params.js';
import { trimArguments } from './bind.js';

/** Passes `undefined` for each left-out parameter, and spreads the items of a rest parameter. */
function skipAndSpread({ request, args }: BoundCall): unknown[] {
  const { positionals = [], options } = request.command;
  const parameters: { skip?: number; spread?: true }[] = options
    ? [...positionals, options]
    : positionals;
  let result: unknown[] = [];
  parameters.forEach(({ skip = 0, spread }, index) => {
    const value = args[index];
    result = result.concat(Array.from({ length: skip }), spread ? (value ?? []) : [value]);
  });
  return trimArguments(result);
}

/**
 * For a parameter typed `scalar | Options`: its position, if the scalar is to be passed. When both were
 * given, the stronger source wins.
 */
function scalarPosition({ request, values }: BoundCall): number | undefined {
  const { positionals = [], options } = request.command;
  const either = options?.either;
  const param = positionals.find(({ name }) => name === either?.name);
  if (!either || !param) return undefined;
  const scalar = values[paramId(param)];
  let strongestOption: RawValue | undefined;
  for (const option of options.params) {
    const raw = either.keys.includes(option.key) && values[paramId(option)];
    if (raw && (!strongestOption || comparePrecedence(raw, strongestOption) < 0))
      strongestOption = raw;
  }
  if (!strongestOption) {
    if (!scalar && either.required) fail(missingRequired({ missing: [param] }));
    return either.position;
  }
  if (!scalar) return undefined;
  const order = comparePrecedence(scalar, strongestOption);
  if (!order) fail(conflict({ origin: scalar.origin, otherOrigin: strongestOption.origin }));
  return order < 0 ? either.position : undefined;
}

/** The last argument is an object whose keys are positions. This moves each value to its position. */
function placeByPosition(call: BoundCall): unknown[] {
  const args = call.args.slice();
  const byPosition: Record<string, unknown> = Object(args.pop());
  const taken = scalarPosition(call);
  for (const position of Object.keys(byPosition).map(Number)) {
    while (args.length < position) args.push(undefined);
    if (position !== taken) args[position] = byPosition[position];
  }
  return trimArguments(args);
}

export const parameterPositions: Feature = (inner) => ({
  bind(request): BoundCall {
    const bound = inner.bind(request);
    const call = { ...bound, args: skipAndSpread(bound) };
    return request.command.options?.byPosition ? { ...call, args: placeByPosition(call) } : call;
  },
});
