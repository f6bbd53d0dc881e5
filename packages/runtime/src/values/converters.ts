import { toNumber } from './number.js';
import type { Features } from '../stages.js';

/** The converters that every program has. */
export const basicConverters: Features = {
  string: (word) => word,
  number(word, { exact }): number | undefined {
    const value = toNumber(word);
    return exact && String(value) !== word ? undefined : value;
  },
  boolean(word): boolean | undefined {
    const index = ['false', 'no', 'off', '0', 'true', 'yes', 'on', '1'].indexOf(word.toLowerCase());
    return index < 0 ? undefined : index > 3;
  },
};
