// Hands `coerce` what yargs would, and checks its result as a config file's value would be.
import { refuse } from '../../mistakes/mistake.js';
import { refusedValue } from '../../mistakes/sentences.js';
import { setOwn } from '../../portable/objects.js';
import { givenFromData, withoutNumerals } from '../../sources/data.js';
import { readSettingsObject } from '../../sources/settings-object.js';
import type { Binding, Given, Input, Line } from '../../stages.js';
import { toBoolean } from '../../values/converters.js';
import { toNumber } from '../../values/number.js';
import { entryOf } from './offer.js';
import { messageOf } from './sources.js';
import type { YargsToken } from './split.js';

/** Words, but numbers and booleans where the type has them. */
function plainValue(given: Given, line: Line): unknown {
  const { param, uses, rank } = given;
  const { stages } = line.program;
  if (param.count) return stages.readGiven(given, param, stages);
  const takes = (kind: string): boolean =>
    !!param.words[0]?.accepts.some((accept) => accept.kind === kind);
  const plain = (input: Input): unknown => {
    if (typeof input !== 'string' && typeof input.data !== 'string')
      return withoutNumerals(input.data);
    const word = String(input);
    if ((param.negations || takes('boolean')) && /^(true|false)$/.test(word))
      return word === 'true';
    const number = takes('number') ? toNumber(word) : undefined;
    return number ?? (takes('boolean') && !takes('string') ? toBoolean(word) : undefined) ?? word;
  };
  const inputs = param.collect ? uses.flat() : (uses.at(-1) ?? []);
  const isDotted = ({ option = '', entry }: YargsToken): boolean =>
    entry !== undefined && line.spellings[option]?.param === param;
  const isData = !!rank && inputs.some((input) => typeof input !== 'string');
  if (param.keyType && (isData || line.tokens.some(isDotted))) {
    const record = {};
    for (const [key, item] of inputs.map(entryOf)) setOwn(record, key, plain(item));
    return record;
  }
  const values = inputs.map(plain);
  return param.collect || values.length > 1 ? values : values[0];
}

function isAt(path: string): (given: Given) => boolean {
  return ({ param }) => param.key === path || (!!param.nested && param.key.startsWith(`${path}.`));
}

function plainTree(path: string, givens: Given[], line: Line): unknown {
  const own = givens.find(({ param }) => param.key === path);
  if (own) return plainValue(own, line);
  const keys = new Set(givens.map(({ param }) => param.key.slice(path.length + 1).split('.')[0]));
  const inside = (inner: string): unknown => plainTree(inner, givens.filter(isAt(inner)), line);
  return Object.fromEntries([...keys].map((key) => [key, inside(`${path}.${key}`)]));
}

/** The givens, with those at or under `path` replaced by what the function makes of them. */
export function coerced(givens: Given[], path: string, change: unknown, binding: Binding): Given[] {
  if (typeof change !== 'function') return givens;
  const own = givens.filter(isAt(path));
  const [first] = own;
  if (!first) return givens;
  const { param, from, rank } = first;
  const isObject = param.key !== path;
  const plain = plainTree(path, own, binding.line);
  let result: unknown;
  try {
    result = change(plain);
  } catch (error) {
    const isSecret = own.some((given) => given.param.secret);
    refuse(refusedValue(isObject ? `--${path}` : from, !isSecret && messageOf(error)));
  }
  if (result instanceof Set) result = [...result];
  if (result instanceof Map) result = Object.fromEntries(result);
  const others = givens.filter((given) => !own.includes(given));
  if (result === undefined) return others;
  return others.concat(
    isObject
      ? readSettingsObject({ [path]: result }, { name: 'the result of coerce', rank }, binding)
      : givenFromData(param, result, from, rank),
  );
}
