import { attempt } from '../../pipeline/parse-error.js';
import type { RawItem } from '../../pipeline/raw-value.js';
import type { Conversion } from '../../pipeline/stages.js';

/**
 * For a type such as `false | string[]`: converts a lone item to the single value if it can, and
 * otherwise calls `convertCollection`.
 */
export function convertSingleOrCollection(
  items: RawItem[],
  conversion: Conversion,
  convertCollection: () => unknown,
): unknown {
  const { raw, valueType, stages } = conversion;
  const { alone } = valueType;
  const [only = ''] = items;
  const isRecordEntry = typeof only !== 'string' && only.entryKey !== undefined;
  if (!alone || items.length !== 1 || isRecordEntry) return convertCollection();
  // A config that says `["false"]` means a list, as long as the item is valid in that list.
  const collection = raw.arrayForm && attempt(convertCollection);
  if (collection && !collection.error) return collection.value;
  const single = attempt(() => stages.readItem(only, alone, conversion));
  return single.error ? convertCollection() : single.value;
}
