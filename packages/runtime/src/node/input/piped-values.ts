// A `@stdin` param that no source gives reads piped stdin, as if the user had typed `-` for it.
import {
  rawFromWords,
  type RawValue,
  type RawValues,
  ValueSource,
} from '../../pipeline/raw-value.js';
import { inputForm, paramId, takesJson } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';

/** A `-` for each of these params that has `@stdin`. */
export function pipedValues(params: readonly Param[] = []): RawValues {
  const entries = params
    .filter(({ stdin }) => stdin)
    .map((param) => [paramId(param), rawFromWords(param, [['-']], ValueSource.Pipe)]);
  return Object.fromEntries(entries);
}

function asksForStdin({ param, occurrences, source }: RawValue): boolean {
  const canReadStdin = !!(param.stdin ?? inputForm(param)) || takesJson(param);
  return (
    source !== ValueSource.Pipe &&
    canReadStdin &&
    occurrences.flat().some((item) => String(item) === '-')
  );
}

/** Gives the pipe to the params that have no value, unless an explicit `-` has claimed it. */
export function withPipedValues(values: RawValues, params: readonly Param[]): RawValues {
  const all = Object.values({ ...pipedValues(params), ...values }).filter(
    (raw) => raw !== undefined,
  );
  const kept = all.some(asksForStdin) ? all.filter((raw) => raw.source !== ValueSource.Pipe) : all;
  return Object.fromEntries(kept.map((raw) => [paramId(raw.param), raw]));
}
