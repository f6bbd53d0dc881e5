// Tags that relate one param to another: `@requires` and `@conflicts`.
import { conflict, unmetRequires } from '../errors/command-line-errors.js';
import { fail } from '../pipeline/parse-error.js';
import {
  comparePrecedence,
  type Converters,
  lastItem,
  type RawValue,
  type RawValues,
  ValueSource,
} from '../pipeline/raw-value.js';
import type { Binding, BoundCall, Feature } from '../pipeline/stages.js';
import { paramId, paramKind } from '../schema/params.js';
import type { Param } from '../schema/schema.js';
import { last } from '../utils/arrays.js';
import { convertToKind } from '../values/core/convert.js';
import { toBoolean } from '../values/kinds/boolean.js';

/**
 * True if the value converts to `false`. The word alone does not tell: `--limit=0` is the number 0 for
 * `number | false`, and `--mode=off` is text for `string | false`.
 */
function isSwitchedOff(raw: RawValue, converters: Converters): boolean {
  const { flag, negations, count, alone, words } = raw.param;
  const item = lastItem(raw) ?? '';
  if (!(flag || negations) || toBoolean(String(item)) !== false) return false;
  const converted = [...(alone?.accepts ?? []), ...(words[0]?.accepts ?? [])]
    .map((accept) => convertToKind(item, accept, converters))
    .find((value) => value !== undefined);
  return !!count || (converted ?? false) === false;
}

/** The param's value, if it has one. A flag that is switched off counts as not given. */
function activeValue(param: Param | undefined, { values, request }: Binding): RawValue | undefined {
  const raw = param && values[paramId(param)];
  return raw && isSwitchedOff(raw, request.program.stages.converters) ? undefined : raw;
}

/**
 * The param that a tag on `owner` names. If a subcommand's option and a global option share the key, a
 * tag means the option that is declared beside it.
 */
function findRelated(key: string, owner: Param, { params, request }: Binding): Param | undefined {
  const globals = request.program.schema.globals?.params ?? [];
  const candidates = params.filter((param) => param.key === key);
  const isSibling = (param: Param): boolean =>
    paramKind(param) !== 'argument' && globals.includes(param) === globals.includes(owner);
  return last(candidates.filter(isSibling)) ?? last(candidates);
}

/** The given values that a param conflicts with, whichever of the two params has the tag. */
export function conflictingValues(param: Param, binding: Binding): RawValue[] {
  const declaresConflict = (owner: Param, other: Param): boolean =>
    !!owner.conflicts?.some((key) => findRelated(key, owner, binding) === other);
  return binding.params
    .filter((other) => declaresConflict(param, other) || declaresConflict(other, param))
    .map((other) => activeValue(other, binding))
    .filter((raw) => raw !== undefined);
}

export function isActive(param: Param | undefined, binding: Binding): boolean {
  return !!activeValue(param, binding);
}

/** The params that `@requires` names but that have no value. An unknown key gives `undefined`. */
export function unmetRequirements(param: Param, binding: Binding): (Param | undefined)[] {
  return (param.requires ?? [])
    .map((key) => findRelated(key, param, binding))
    .filter((required) => !isActive(required, binding));
}

/** It goes from the strongest value to the weakest, so that a dropped value cannot drop another. */
function dropOverridden(binding: Binding): RawValues {
  const values = { ...binding.values };
  const strongestFirst = binding.params
    .map((param) => activeValue(param, binding))
    .filter((raw) => raw !== undefined)
    // oxlint-disable-next-line no-array-sort -- ES5 engines have no toSorted
    .sort(comparePrecedence);
  for (const raw of strongestFirst) {
    const isStronger = (other: RawValue): boolean => comparePrecedence(other, raw) < 0;
    if (raw.source === ValueSource.CommandLine) continue;
    if (conflictingValues(raw.param, { ...binding, values }).some(isStronger))
      delete values[paramId(raw.param)];
  }
  return values;
}

function checkRelations(binding: Binding): void {
  for (const param of binding.params) {
    const origin = activeValue(param, binding)?.origin;
    if (!origin) continue;
    for (const key of param.requires ?? []) {
      const required = findRelated(key, param, binding);
      if (!activeValue(required, binding)) fail(unmetRequires({ origin, key, required }));
    }
    for (const key of param.conflicts ?? []) {
      const other = activeValue(findRelated(key, param, binding), binding);
      if (other) fail(conflict({ origin, otherOrigin: other.origin }));
    }
  }
}

export const relations: Feature = (inner) => ({
  resolveConflicts: (binding) =>
    dropOverridden({ ...binding, values: inner.resolveConflicts(binding) }),
  bind(request): BoundCall {
    const call = inner.bind(request);
    checkRelations(call);
    return call;
  },
});
