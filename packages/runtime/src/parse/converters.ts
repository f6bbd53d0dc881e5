import { toNumber } from './number.js';
import type { Features } from './types.js';

/** The converters that every program has. */
export const basicConverters: Features = {
  string: (word) => word,
  number(word, { exact }): number | undefined {
    const value = toNumber(word);
    return exact && String(value) !== word ? undefined : value;
  },
  boolean(word): boolean | undefined {
    const match = /^(?:(true|yes|on|1)|false|no|off|0)$/i.exec(word);
    return match ? !!match[1] : undefined;
  },
};
