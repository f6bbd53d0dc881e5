import type { RawItem } from '../../pipeline/raw-value.js';
import type { Feature } from '../../pipeline/stages.js';
import type { Limits } from '../../schema/schema.js';

/** `@count`. Each `-v` adds one, `--verbose=3` sets the count, and `--no-verbose` resets it. */
export const count: Feature = (inner) => ({
  convertValue(conversion): unknown {
    const { raw, valueType } = conversion;
    if (!valueType.count) return inner.convertValue(conversion);
    const convert = (item: RawItem, limits?: Limits): unknown =>
      inner.convertValue({
        ...conversion,
        raw: { ...raw, occurrences: [[item]] },
        valueType: { ...valueType, limits },
      });
    let total: RawItem = '0';
    for (const [item = 'true'] of raw.occurrences) {
      const word = String(item);
      if (word === 'true') total = String(Number(convert(total)) + 1);
      else total = word === 'false' ? '0' : item;
    }
    // Only the final count has to be within the limits.
    return convert(total, valueType.limits);
  },
});
