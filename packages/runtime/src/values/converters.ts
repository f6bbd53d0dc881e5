import type { Accept, Kind } from '../schema.js';
import type { Part } from '../stages.js';
import { toNumber } from './number.js';

export const FALSE_THEN_TRUE = ['false', 'no', 'off', '0', 'true', 'yes', 'on', '1'];

export function toBoolean(word: string): boolean | undefined {
  const index = FALSE_THEN_TRUE.indexOf(word.toLowerCase());
  return index < 0 ? undefined : index >= FALSE_THEN_TRUE.length / 2;
}

/** The kinds of word that every program has. */
export function convert(word: string, { kind }: Accept): unknown {
  if (kind === 'boolean') return toBoolean(word);
  if (kind === 'number') return toNumber(word);
  return kind === 'string' ? word : undefined;
}

/** The part for one more kind. Its function gives `undefined` for a word that does not fit. */
export function converter(kind: Kind, toValue: (word: string, accept: Accept) => unknown): Part {
  return (inner) => ({
    convert: (word, accept) => (accept.kind === kind ? toValue : inner.convert)(word, accept),
  });
}

/** For a constructor that throws at what it cannot read. */
export function constructed<T>(construct: () => T): T | undefined {
  try {
    return construct();
  } catch {
    return undefined;
  }
}
