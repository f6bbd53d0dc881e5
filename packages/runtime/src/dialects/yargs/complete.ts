// The hints and switches that add values, or change them before their types are checked.
import { givenFromData } from '../../sources/data.js';
import { readSettingsObject } from '../../sources/settings-object.js';
import { readConfigOption } from '../../node/config.js';
import { refuse } from '../../mistakes/mistake.js';
import { cannotRead, refusedValue } from '../../mistakes/sentences.js';
import { toNumber } from '../../values/number.js';
import type { Binding, Given, Givens, Input } from '../../stages.js';
import type { Param } from '../../schema.js';
import type { YargsHints } from './hints.js';
import { configHint, hintFor, isListed } from './lookup.js';
import { checkNargs } from './split.js';

const CONFIG_OBJECTS_RANK = 3;
const DEFAULT_RANK = 4;

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function readConfig(param: Param, binding: Binding, hints: YargsHints): Given[] {
  const reader = configHint(hints, param);
  if (typeof reader !== 'function') return readConfigOption(param, binding);
  return readConfigOption(param, binding, (path, source, optional) => {
    try {
      const data = reader(process.getBuiltinModule('node:path').resolve(path));
      if (data instanceof Error) throw data;
      return data;
    } catch (error) {
      const isMissing = Object(error).code === 'ENOENT';
      return optional && isMissing ? {} : refuse(cannotRead(source, messageOf(error)));
    }
  });
}

function normalize(given: Given): Given {
  const { normalize: normal } = process.getBuiltinModule('node:path');
  const change = (input: Input): Input => {
    const path = typeof input === 'string' ? input : input.data;
    return typeof path === 'string' && path ? normal(path) : input;
  };
  return { ...given, uses: given.uses.map((use) => use.map(change)) };
}

/** The function gets what yargs would give it, and its result is checked like a config value. */
function coerce(given: Given, change: (value: unknown) => unknown): Given {
  const { param, uses, from, rank } = given;
  const takes = (kind: string): boolean =>
    !!param.words[0]?.accepts.some((accept) => accept.kind === kind);
  const plain = (input: Input): unknown => {
    const word = String(input);
    if (param.flag && /^(true|false)$/.test(word)) return word === 'true';
    const number = takes('number') ? toNumber(word) : undefined;
    return number ?? (typeof input === 'string' ? word : input.data);
  };
  const values = (param.collect ? uses.flat() : (uses.at(-1) ?? [])).map(plain);
  let result: unknown;
  try {
    result = change(param.collect || values.length > 1 ? values : values[0]);
  } catch (error) {
    refuse(refusedValue(from, !param.secret && messageOf(error)));
  }
  if (result instanceof Set) result = [...result];
  if (result instanceof Map) result = Object.fromEntries(result);
  return givenFromData(param, result, from, rank);
}

export function complete(binding: Binding, hints: YargsHints): Givens {
  const { params, line } = binding;
  const given = { ...binding.givens };
  checkNargs(line, hints);
  const weaker = [
    ...params.filter((param) => param.config).flatMap((param) => readConfig(param, binding, hints)),
    ...(hints.configObjects ?? []).flatMap((object) =>
      readSettingsObject(object, 'configObjects', CONFIG_OBJECTS_RANK, binding),
    ),
  ];
  for (const each of weaker) {
    const stronger = given[each.param.name];
    if (!stronger) given[each.param.name] = each;
    else if (
      hints.configuration?.['combine-arrays'] &&
      each.param.collect &&
      !each.param.keyType &&
      !stronger.bare
    ) {
      given[each.param.name] = { ...stronger, uses: stronger.uses.concat(each.uses) };
    }
  }
  for (const param of params) {
    const fallback = hintFor(hints.default, param);
    let found = given[param.name];
    if (fallback !== undefined)
      found ??= givenFromData(param, fallback, `the default of ${param.name}`, DEFAULT_RANK);
    if (found && isListed(hints.normalize, param)) found = normalize(found);
    const change = hintFor(hints.coerce, param);
    given[param.name] = found && change ? coerce(found, change) : found;
  }
  return given;
}
