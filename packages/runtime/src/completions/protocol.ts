// How a script asks its program for values. Installed scripts outlive builds, so none of it may change.
import type { Param } from '../schema.js';

/** The program's first word. A key of `complete` follows, and then what has been typed. */
export const REQUEST = '--zeroarg-complete';

/** Starts each line that holds a value, so that nothing else that the program prints is taken for one. */
export const VALUE_MARK = 'zeroarg-value:';

/** Values travel as lines, and are shown on a terminal. */
export function isOfferable(word: string): boolean {
  // oxlint-disable-next-line no-control-regex -- these are what we keep out
  return /^[^\x00-\x1f\x7f-\x9f]+$/.test(word);
}

/** The keys of `complete` that name a param: as in the code, or as on the command line. */
export function completeKeysOf({ key, name }: Param): string[] {
  return [key, name.replace(/^--?(?=[^-])|^[<[]|[>\]]$| \(global\)$/g, '')];
}
