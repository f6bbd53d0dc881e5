// What a program says of JSON values, and of overloads.
import type { Mistake } from './mistake.js';
import { didYouMean, quote } from './sentences.js';

/** Where in a JSON value something is wrong. */
export interface Spot {
  readonly path: string;
  readonly from: string;
  readonly isSecret: boolean;
}

export type Complaint = (spot: Spot) => Mistake;

const placeOf = ({ path, from }: Spot): string => `${quote(path).slice(1, -1)} in ${from}`;

export const unfitJson =
  (shown: string, expected: string, tip?: string | false): Complaint =>
  (spot) => ({
    problem: `invalid value ${spot.isSecret ? '' : `${quote(shown)} `}for ${placeOf(spot)}`,
    detail: `expected ${expected}`,
    tip: !spot.isSecret && tip,
  });

export const unknownJsonKey =
  (key: string, known: string[]): Complaint =>
  (spot) => ({ problem: `unknown key ${placeOf(spot)}`, tip: didYouMean(key, known) });

export const missingJsonKey: Complaint = (spot) => ({
  problem: `missing required ${placeOf(spot)}`,
});

export function sizeBetween(least: number, most: number, got: number): string {
  const bound = got < least ? least : most;
  const how = least === most ? '' : `at ${got < least ? 'least' : 'most'} `;
  return `${how}${bound} item${bound === 1 ? '' : 's'}, but got ${got}`;
}

export const NO_JSON = 'it is empty';

export const notJson = (cause: string): string => `it is not JSON: ${cause}`;

export const NEEDS_PROCESS = 'this parser reads no file and no stdin; give the JSON itself';

export const otherUsage = (option: string, usage: string): Mistake => ({
  problem: `${option} cannot be used with ${usage}`,
});

export const tooManyArguments = (count: number): Mistake => ({
  problem: `${count} arguments are more than a function can be called with`,
  tip: 'give them in several runs',
});
