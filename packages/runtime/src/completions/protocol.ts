// How a completion script asks its program for values. An installed script may be older than the
// program that it calls, so this protocol must never change.
import type { Param } from '../schema/schema.js';
import { bareName } from '../schema/stored-text.js';

/** A script runs `PROGRAM --zeroarg-complete KEY TYPED`, where KEY is a key of the `complete` setting. */
export const COMPLETE_FLAG = '--zeroarg-complete';

/** Starts each line that holds a value, so that the script can ignore the program's other output. */
export const VALUE_PREFIX = 'zeroarg-value:';

/** False for an empty word or a control character, since values are sent as lines and then displayed. */
export function isCompletable(word: string): boolean {
  // oxlint-disable-next-line no-control-regex -- these are the characters to reject
  return /^[^\x00-\x1f\x7f-\x9f]+$/.test(word);
}

/** The keys that can name a param in the `complete` setting, such as `outDir` and `out-dir`. */
export function completerKeys(param: Param): string[] {
  return [param.key, bareName(param)];
}
