// Builds the registry's entries for the tags that come in pairs of a lower and an upper limit.
import type { Limits, Value } from '@zeroarg/runtime';
import { COLLECTION_OR_JSON, NUMERIC } from './requirements.js';
import type { TagRule } from './rule.js';
import { parseBound, parseCount, parseTagNumber } from './tag-text.js';

export function addLimits({ limits }: Value, more: Limits): Partial<Value> {
  return { limits: { ...limits, ...more } };
}

export function boundRule(name: 'minimum' | 'maximum'): TagRule {
  return {
    target: 'value',
    isLimit: true,
    appliesTo: NUMERIC,
    validText: { needs: 'a number', example: '1' },
    applyToValue(text, value): Partial<Value> | undefined {
      const bound = parseBound(text);
      return bound === undefined ? undefined : addLimits(value, { [name]: bound });
    },
    constraint: {
      on: ['number', 'bigint'],
      passes(value, text): boolean {
        const bound = parseTagNumber(text);
        return name === 'minimum' ? Number(value) >= bound : Number(value) <= bound;
      },
    },
  };
}

export function itemCountRule(name: 'minItems' | 'maxItems'): TagRule {
  return {
    target: 'value',
    isLimit: true,
    describesWhole: true,
    appliesTo: COLLECTION_OR_JSON,
    validText: { needs: 'a count', example: '1' },
    applyToValue(text, value): Partial<Value> | undefined {
      const count = parseCount(text);
      if (count === undefined) return undefined;
      // A type like `[T, T, ...T[]]` may ask for more items than the tag does.
      const floor = name === 'minItems' ? (value.limits?.minItems ?? 0) : 0;
      return addLimits(value, { [name]: Math.max(count, floor) });
    },
  };
}
