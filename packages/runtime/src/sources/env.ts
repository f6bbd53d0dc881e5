import { paramsOf } from '../bind/bind.js';
import type { Param } from '../schema.js';
import type { Given, Givens, Part } from '../stages.js';
import { givenFromData } from './data.js';
import { JsonError, parseJson } from './json.js';

const ENV_RANK = 1;

/** A variable is one word, unless it holds a JSON list or object for an option that takes many. */
export function givenFromVariable(param: Param, name: string, text: string): Given {
  const from = `$${name}`;
  const opener = param.keyType ? '{' : (param.collect || param.tuple) && '[';
  if (text[0] === opener) {
    try {
      return givenFromData(param, parseJson(text), from, ENV_RANK);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
    }
  }
  return { param, from, uses: [[text]], rank: ENV_RANK };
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
