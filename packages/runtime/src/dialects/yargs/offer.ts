// What a source gave for one param, on its way through yargs-parser's merging.
import { isPlainObject } from '../../portable/objects.js';
import type { Param } from '../../schema.js';
import type { Given, Input } from '../../stages.js';

/** It travels in a list, which yargs-parser takes for one value, or joins where lists combine. */
export class Offer {
  constructor(readonly given: Given) {}
}

export function offered(givens: Given[]): Offer[] {
  return givens.map((given) => new Offer(given));
}

export function entryOf(input: Input): [key: string, item: Input] {
  if (typeof input !== 'string') return [input.entry ?? '', input];
  const equals = input.indexOf('=');
  return [input.slice(0, Math.max(equals, 0)), input.slice(equals + 1)];
}

/** A list has the items of every source. A record has each key from the strongest that has it. */
function combine(stronger: Given, weaker: Given): Given {
  const { param, uses } = stronger;
  if (!param.collect || stronger.bare || stronger.isNull || weaker.isNull) return stronger;
  const keys = new Set(param.keyType ? uses.flat().map((input) => entryOf(input)[0]) : []);
  const open = weaker.uses.map((use) => use.filter((input) => !keys.has(entryOf(input)[0])));
  return { ...stronger, uses: [...uses, ...open] };
}

function offersIn(node: unknown): Offer[] {
  if (node instanceof Offer) return [node];
  return Array.isArray(node) || isPlainObject(node) ? Object.values(node).flatMap(offersIn) : [];
}

/** One given for each param that has an offer anywhere in a part of yargs-parser's result. */
export function givensIn(node: unknown): Given[] {
  const givens = new Map<Param, Given>();
  for (const { given } of offersIn(node)) {
    const stronger = givens.get(given.param);
    givens.set(given.param, stronger ? combine(stronger, given) : given);
  }
  return [...givens.values()];
}
