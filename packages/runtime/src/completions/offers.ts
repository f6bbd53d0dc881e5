// What one word may be.
import { flatten, unique } from '../portable/lists.js';
import type { Param, WordType } from '../schema.js';
import { choiceWords } from '../values/choice-words.js';
import { completeKeysOf, isOfferable } from './protocol.js';

/** Each field is a variable of the scripts. */
export type Offer = {
  choices: string[];
  paths?: 'file' | 'directory';
  /** It is JSON, so `@` starts a path. */
  json?: 1;
  /** A key of `complete`. */
  computed?: string;
  /** Only the item after the last of these is completed. */
  separator?: string;
  /** Which other words are taken, by an option that may go without a value. */
  others?: 'numbers' | 'all';
};

export const BOOLEANS = ['true', 'false'];

function othersIn(kinds: string[]): Offer['others'] {
  const open = kinds.filter((kind) => kind !== 'boolean' && kind !== 'choice');
  if (!open.length) return undefined;
  return open.every((kind) => kind === 'number' || kind === 'bigint') ? 'numbers' : 'all';
}

function offerFor(type: WordType, param: Param, completeKeys: readonly string[]): Offer {
  const { keyType, alone, path, separator, flag } = param;
  // A record's word is `key=value`, which none of its value's choices is.
  const types = [...(keyType ? [] : [type]), ...(alone ? [alone] : [])];
  const kinds = flatten(types.map(({ accepts }) => accepts.map(({ kind }) => kind)));
  const choices = [
    ...flatten(types.map(choiceWords)),
    ...(kinds.includes('boolean') ? BOOLEANS : []),
  ];
  return {
    choices: unique(choices).filter(isOfferable),
    paths: keyType ? undefined : path,
    json: kinds.includes('json') || param.whole ? 1 : undefined,
    computed: completeKeysOf(param).find((key) => completeKeys.includes(key)),
    separator,
    others: flag && (keyType ? 'all' : othersIn(kinds)),
  };
}

/** One for each word of an item. */
export function offersFor(param: Param, completeKeys: readonly string[]): Offer[] {
  return param.words.map((type) => offerFor(type, param, completeKeys));
}
