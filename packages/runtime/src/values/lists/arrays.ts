import type { Feature } from '../../pipeline/stages.js';
import { flatten } from '../../utils/arrays.js';

/** Plain arrays, such as `string[]`. Most programs need no other collection, so this is a feature apart. */
export const arrays: Feature = (inner) => ({
  convertValue(conversion): unknown {
    const { raw, valueType, stages } = conversion;
    const [wordType] = valueType.words;
    if (!valueType.collect || !wordType) return inner.convertValue(conversion);
    return flatten(raw.occurrences).map((item) => stages.readItem(item, wordType, conversion));
  },
});
