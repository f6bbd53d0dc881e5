// When no signature accepts the input, the error comes from the signature that the input is closest to.
import { wrongOverload } from '../errors/command-line-errors.js';
import { activeParams } from '../pipeline/context.js';
import { attempt, fail, type ParseError } from '../pipeline/parse-error.js';
import { type RawValue, type RawValues, ValueSource } from '../pipeline/raw-value.js';
import type { CallRequest, OverloadRequest } from '../pipeline/stages.js';
import { paramId, paramKind } from '../schema/params.js';
import type { Param } from '../schema/schema.js';
import { usageWithoutOptions } from '../schema/stored-text.js';
import { objectValues } from '../utils/objects.js';
import { convertRawValue } from '../values/core/convert.js';
import { listAllChoices, type Rejection } from './overload-choices.js';

export interface OverloadFailure {
  readonly error: ParseError;
  readonly distance: number;
  /** The values on the command line that the signature rejects, in the order of its params. */
  readonly rejections: readonly Rejection[];
}

/** A wrong keyword costs most, since a keyword is the clearest sign of which signature was meant. */
const COSTS = { invalid: 2, missing: 3, excess: 4, wrongKeyword: 9 };

/** True for an argument that allows exactly one word, like the first one in `(action: 'add', …)`. */
function isKeyword(param: Param): boolean {
  const [only, other] = param.words[0]?.accepts ?? [];
  return paramKind(param) === 'argument' && !other && only?.values?.length === 1;
}

function findError(raw: RawValue, { program }: CallRequest): ParseError | undefined {
  return attempt(() => convertRawValue(raw, raw.param, program.stages)).error;
}

/** True if a variable or a config file is unreadable or has an invalid value. */
function hasBadFallback(request: CallRequest, values: RawValues): boolean {
  const binding = { request, params: activeParams(request), values };
  const { value: all } = attempt(() => request.program.stages.applyFallbacks(binding));
  if (!all) return true;
  return objectValues(all).some(
    (raw) => raw && raw.source !== ValueSource.CommandLine && findError(raw, request),
  );
}

/**
 * Measures how far the input is from a signature that rejected it. If the caller's input was fine and
 * a variable or config file is to blame, this fails at once, so that no other signature is tried.
 */
export function measureFailure(overload: OverloadRequest, error: ParseError): OverloadFailure {
  const { count, foreignOption, remainder } = overload.splitExcess();
  const { stages } = overload.program;
  const { value: values } = attempt(() => remainder.readInput(stages.readPresets(remainder)));

  let wrong = count * COSTS.excess;
  let missing = 0;
  const rejections: Rejection[] = [];
  if (values) {
    for (const param of activeParams(overload)) {
      const raw = values[paramId(param)];
      if (!raw && param.required) missing += COSTS.missing;
      const rawError = raw?.source === ValueSource.CommandLine && findError(raw, overload);
      if (!rawError) continue;
      wrong += isKeyword(param) ? COSTS.wrongKeyword : COSTS.invalid;
      const position = overload.command.positionals?.indexOf(param) ?? -1;
      rejections.push({ place: position < 0 ? paramId(param) : position, param, error: rawError });
    }
    if (!wrong && hasBadFallback(overload, values)) fail(error);
  } else {
    missing = COSTS.missing;
  }

  // Help lists the options of all signatures, so calling one of them unknown would be confusing.
  const usage = usageWithoutOptions(overload.command.usage);
  return {
    error: foreignOption && usage ? wrongOverload({ option: foreignOption, usage }) : error,
    distance: wrong + missing,
    rejections,
  };
}

/** In a tie, the earliest signature wins. */
export function closestError(failures: readonly OverloadFailure[]): ParseError {
  const closest = failures.reduce((best, each) => (each.distance < best.distance ? each : best));
  const all = failures.map(({ rejections }) => rejections);
  return listAllChoices(closest.error, closest.rejections, all);
}
