// The `coerce` hint. Its function receives the value that yargs would pass, and its result is then
// checked like a value from a config file.
import { invalidValue } from '../../errors/value-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import { type RawItem, type RawValue, ValueSource } from '../../pipeline/raw-value.js';
import type { Binding } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import type { Kind } from '../../schema/schema.js';
import { readConfigObject } from '../../sources/config-object.js';
import { setOwn } from '../../utils/objects.js';
import { convertRawValue } from '../../values/core/convert.js';
import { rawFromData, toPlainData } from '../../values/data/config-value.js';
import { rejectRounded } from '../../values/json/rounded-numbers.js';
import { toBoolean } from '../../values/kinds/boolean.js';
import { toNumber } from '../../values/kinds/number.js';
import { splitEntry } from './boxed-values.js';
import type { YargsRawValue } from './command-line.js';
import { thrownMessage } from './sources.js';

/** A word stays text, unless the param's type accepts it as a number or a boolean. */
function toYargsItem(item: RawItem, raw: RawValue): unknown {
  const { param } = raw;
  if (typeof item !== 'string' && typeof item.data !== 'string') {
    rejectRounded(item.data, item, raw);
    return toPlainData(item.data);
  }
  const accepts = (kind: Kind): boolean =>
    !!param.words[0]?.accepts.some((accept) => accept.kind === kind);
  const word = String(item);
  if ((param.negations || accepts('boolean')) && /^(true|false)$/.test(word))
    return word === 'true';
  const number = accepts('number') ? toNumber(word) : undefined;
  return number ?? (accepts('boolean') && !accepts('string') ? toBoolean(word) : undefined) ?? word;
}

function toYargsValue(raw: RawValue, { request, values }: Binding): unknown {
  const { param, occurrences, source } = raw;
  if (param.count) return convertRawValue(raw, param, request.program.stages, request.effects);
  const items = param.collect ? occurrences.flat() : (occurrences.at(-1) ?? []);
  const isFromData =
    source !== ValueSource.CommandLine && items.some((item) => typeof item !== 'string');
  // The mark is read from the original value, since `raw` may be the result of an earlier `coerce`.
  const original: YargsRawValue | undefined = values[paramId(param)];
  if (param.keyType && (isFromData || original?.hasDottedEntries)) {
    const record = {};
    for (const [key, item] of items.map(splitEntry)) setOwn(record, key, toYargsItem(item, raw));
    return record;
  }
  // Under `narg: 0` the option has no word, and is a flag.
  if (!items.length && !param.collect) return true;
  const converted = items.map((item) => toYargsItem(item, raw));
  return param.collect || converted.length > 1 ? converted : converted[0];
}

/** The values of the option at `path`, or of the options nested under it. */
function valuesUnder(path: string, values: RawValue[]): RawValue[] {
  return values.filter(
    ({ param }) => param.key === path || (!!param.nested && param.key.startsWith(`${path}.`)),
  );
}

/** The argument for `coerce`: one option's value, or an object of the options nested under `path`. */
function buildArgument(path: string, values: RawValue[], binding: Binding): unknown {
  const exact = values.find(({ param }) => param.key === path);
  if (exact) return toYargsValue(exact, binding);
  const keys = new Set(values.map(({ param }) => param.key.slice(path.length + 1).split('.')[0]));
  const buildChild = (childPath: string): unknown =>
    buildArgument(childPath, valuesUnder(childPath, values), binding);
  return Object.fromEntries([...keys].map((key) => [key, buildChild(`${path}.${key}`)]));
}

/** Replaces the values at or under `path` with the result of the author's function, if there is one. */
export function applyCoerce(
  values: RawValue[],
  path: string,
  coerce: unknown,
  binding: Binding,
): RawValue[] {
  if (typeof coerce !== 'function') return values;
  const affected = valuesUnder(path, values);
  const [first] = affected;
  if (!first) return values;
  const { param, origin, source, sectionDepth } = first;
  const isObject = param.key !== path;
  const argument = buildArgument(path, affected, binding);
  let result: unknown;
  try {
    result = coerce(argument);
  } catch (error) {
    // The author's message may quote the value.
    const reason = affected.some((raw) => raw.param.secret) ? undefined : thrownMessage(error);
    fail(invalidValue({ origin: isObject ? `--${path}` : origin, reason }));
  }
  if (result instanceof Set) result = [...result];
  if (result instanceof Map) result = Object.fromEntries(result);
  const others = values.filter((raw) => !affected.includes(raw));
  if (result === undefined) return others;
  if (!isObject) return [...others, rawFromData(param, result, origin, first)];
  const resultSource = { origin: 'the result of coerce', source, sectionDepth };
  return others.concat(readConfigObject({ [path]: result }, resultSource, binding));
}
