import { choiceWords } from '../schema/params.js';
import type { Kind, Param, WordType } from '../schema/schema.js';
import { flatten, unique } from '../utils/arrays.js';
import { completerKeys, isCompletable } from './protocol.js';

/** What a shell offers for one word of a value. Each field becomes a script variable of that name. */
export type Offer = {
  choices: string[];
  paths?: 'file' | 'directory';
  /** The value is JSON, so `@` starts a path. */
  json?: 1;
  /** The key, in the `complete` setting, of the function that computes more choices. */
  computed?: string;
  /** Only the text after the last separator is completed. */
  separator?: string;
  /** For an option whose value is optional: the words that it accepts besides `choices`. */
  others?: 'numbers' | 'all';
};

export const BOOLEAN_WORDS = ['true', 'false'];

function otherAcceptedWords(kinds: Kind[]): Offer['others'] {
  const openEnded = kinds.filter((kind) => kind !== 'boolean' && kind !== 'choice');
  if (!openEnded.length) return undefined;
  return openEnded.every((kind) => kind === 'number' || kind === 'bigint') ? 'numbers' : 'all';
}

function buildOffer(wordType: WordType, param: Param, completeKeys: readonly string[]): Offer {
  const { keyType, alone, path, separator, flag } = param;
  // A record's word is `key=value`, so the choices for its value are not valid words by themselves.
  const types = [...(keyType ? [] : [wordType]), ...(alone ? [alone] : [])];
  const kinds = flatten(types.map(({ accepts }) => accepts.map(({ kind }) => kind)));
  const choices = [
    ...flatten(types.map(choiceWords)),
    ...(kinds.includes('boolean') ? BOOLEAN_WORDS : []),
  ];
  return {
    choices: unique(choices).filter(isCompletable),
    paths: keyType ? undefined : path,
    json: kinds.includes('json') || param.whole ? 1 : undefined,
    computed: completerKeys(param).find((key) => completeKeys.includes(key)),
    separator,
    others: flag && (keyType ? 'all' : otherAcceptedWords(kinds)),
  };
}

/** Returns an offer for each word of an item. Only a tuple has several. */
export function buildOffers(param: Param, completeKeys: readonly string[]): Offer[] {
  return param.words.map((wordType) => buildOffer(wordType, param, completeKeys));
}
