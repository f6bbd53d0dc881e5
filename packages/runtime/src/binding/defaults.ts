import { rawFromWords, ValueSource } from '../pipeline/raw-value.js';
import type { BoundValue, Feature } from '../pipeline/stages.js';
import { convertRawValue } from '../values/core/convert.js';

/**
 * Defaults that are in the schema, as those from `@default` are, and types that allow null. A default
 * in the function's own parameters needs no feature, since JavaScript applies it.
 */
export const defaults: Feature = (inner) => ({
  bindOmitted(param, valueType, binding): BoundValue {
    if (valueType.default) {
      const { program, effects } = binding.request;
      const raw = rawFromWords(param, valueType.default, ValueSource.Default);
      return { value: convertRawValue(raw, valueType, program.stages, effects), missing: [] };
    }
    const bound = inner.bindOmitted(param, valueType, binding);
    return valueType.null === 'default' ? { ...bound, value: null } : bound;
  },
  convertValue: (conversion) =>
    conversion.raw.isNull && conversion.valueType.null ? null : inner.convertValue(conversion),
});
