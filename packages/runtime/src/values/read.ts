import type { Param, Value, WordType } from '../schema.js';
import { basicConverters } from './converters.js';
import { didYouMean, fail, quote } from '../mistakes/suggest.js';
import { NUMBER } from './number.js';
import type { Binding, Features, Given, Input, WordReader } from '../stages.js';

/** The value of an input, or `undefined` where no side of the type accepts it. */
export function convert(input: Input, type: WordType, features: Features): unknown {
  for (const accept of type.accepts) {
    const converter = basicConverters[accept.kind] ?? features[accept.kind];
    const result =
      typeof input === 'string' ? converter?.(input, accept) : input.convert(accept, converter);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** Every refused value is reported here, so that a secret stays out of all of them. */
export function refuse(input: Input, given: Given, expected: string, tip?: string | false): never {
  const { secret } = given.param;
  const from = typeof input === 'string' ? given.from : input.from;
  return fail(
    `invalid value ${secret ? '' : `${quote(String(input))} `}for ${from}\n  expected ${expected}`,
    !secret && tip,
  );
}

/** Converts and checks what was given. */
export function readGiven(given: Given, value: Value, features: Features): unknown {
  const readWord: WordReader = (input, type) => {
    const result = convert(input, type, features);
    if (result === undefined) refuse(input, given, type.expected, tipFor(input, type));
    if (type !== value.keyType) features.limits?.(result, value, input, given);
    return result;
  };
  const [input] = given.uses[given.uses.length - 1] ?? [];
  const [type] = value.words;
  if (value.null && given.isNull) return null;
  if (value.count) return features.count?.(given, value, readWord);
  if (!value.collect && !value.tuple && type) return readWord(input ?? '', type);
  const result = (features.collections ?? features.arrays)?.(given, value, readWord);
  features.limits?.(result, value, undefined, given);
  return result;
}

function tipFor(input: Input, { accepts }: WordType): string | undefined {
  const word = String(input);
  return NUMBER.test(word) && accepts.some(({ kind }) => kind === 'number')
    ? 'it is too large to be exact'
    : didYouMean(word, (accepts[0]?.values ?? []).map(String));
}

/** The argument for a param: what was given, else what its type says of omission. */
export function readParam(param: Param, binding: Binding, value: Value = param): unknown {
  const given =
    binding.given[param.name] ??
    (value.default && { param, from: param.name, uses: value.default });
  if (given) return readGiven(given, value, binding.line.context.features);
  if (value.required) binding.missing.push(param.name);
  return value.null === 'default' ? null : undefined;
}

/** Sets an own property, so that `__proto__` is only a key and `toString` is not inherited. */
export function setOwn(object: object, key: string, value: unknown): void {
  if (value !== undefined || key in object) {
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}
