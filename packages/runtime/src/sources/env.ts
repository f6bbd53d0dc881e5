import { paramsOf } from '../bind/bind.js';
import { refuse } from '../mistakes/mistake.js';
import { nearJson } from '../mistakes/sentences.js';
import type { Param } from '../schema.js';
import type { Datum, Given, Givens, Part } from '../stages.js';
import { givenFromData } from './data.js';
import { JsonError, parseJson } from './json.js';

const ENV_RANK = 1;

/** It is refused when it is read, since the command line may yet replace it. */
function unreadable(text: string, from: string, { message }: JsonError): Datum {
  const fail = (): never => refuse(nearJson(from, message));
  return {
    toString: () => text,
    from,
    get data(): never {
      return fail();
    },
    entry: '',
    convert: fail,
  };
}

/** A variable is one word, unless it holds a JSON list or object for an option that takes many. */
export function givenFromVariable(param: Param, name: string, text: string): Given {
  const given = { param, from: `$${name}`, uses: [[text]], rank: ENV_RANK };
  if (!(param.collect || param.tuple) || !/^\s*[[{]/.test(text)) return given;
  try {
    const data = parseJson(text);
    return Array.isArray(data) === !param.keyType
      ? givenFromData(param, data, given.from, ENV_RANK)
      : given;
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { ...given, uses: [param.words.map(() => unreadable(text, given.from, error))] };
  }
}

/** Reads the variables that params are bound to. An empty one counts as unset. */
export const env: Part = (inner) => ({
  gather(line, weaker): Givens {
    const variables = line.program.settings.env ?? {};
    const givens = { ...weaker };
    for (const param of paramsOf(line)) {
      const name = param.env?.find((each) => variables[each]);
      if (name) givens[param.name] = givenFromVariable(param, name, variables[name] ?? '');
    }
    return inner.gather(line, givens);
  },
});
