import { type RawItem, ValueSource } from '../../pipeline/raw-value.js';
import type { Feature } from '../../pipeline/stages.js';
import { flatten } from '../../utils/arrays.js';
import { looksLikeJsonObject } from '../data/object-word.js';

/** `@separator` splits each word. Items from a config or a default are separate already, and stay whole. */
export const separator: Feature = (inner) => ({
  convertValue(conversion): unknown {
    const { raw, valueType } = conversion;
    const delimiter = valueType.separator;
    if (!delimiter || raw.source === ValueSource.Default) return inner.convertValue(conversion);
    const split = (item: RawItem): RawItem[] => {
      if (typeof item !== 'string') return [item];
      if (valueType.keyType && looksLikeJsonObject(item)) return [item];
      return item ? item.split(delimiter) : [];
    };
    const occurrences = raw.occurrences.map((items) => flatten(items.map(split)));
    return inner.convertValue({ ...conversion, raw: { ...raw, occurrences } });
  },
});
