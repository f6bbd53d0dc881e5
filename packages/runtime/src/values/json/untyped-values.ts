// A library's parameter that is typed `any` gives no hint, so the word's type is guessed from its looks.
import { quote } from '../../errors/quote.js';
import type { RawValue } from '../../pipeline/raw-value.js';
import type { BoundCall, Feature } from '../../pipeline/stages.js';
import { flatten } from '../../utils/arrays.js';
import { objectValues } from '../../utils/objects.js';
import { NUMBER_PATTERN } from '../kinds/number.js';

/** Parses valid JSON. A number that would print differently, such as `20.50`, stays text. */
function guessValue(word: string): unknown {
  try {
    const value: unknown = JSON.parse(word);
    return typeof value === 'number' && String(value) !== word ? word : value;
  } catch {
    return word;
  }
}

/**
 * Warns when a list of numbers has one that stays text. We cannot tell which was meant: it is surely
 * a number in `mean 10 20.50`, and surely a version in `uniq 1.1 1.10`.
 */
function warnOfNumberAsText(raw: RawValue | undefined): string[] {
  if (!raw?.param.words.some(({ accepts }) => accepts.some(({ guesses }) => guesses))) return [];
  const words = flatten(raw.occurrences).filter((item) => typeof item === 'string');
  const areAllNumbers = words.length > 1 && words.every((word) => NUMBER_PATTERN.test(word));
  const text = areAllNumbers && words.find((word) => guessValue(word) === word);
  if (!text) return [];
  return [
    `${quote(text)} is passed as text, since as a number it would be written ${Number(text)}; to pass a number, write ${Number(text)}`,
  ];
}

export const untypedValues: Feature = (inner) => ({
  converters: {
    ...inner.converters,
    string: (word, { guesses }) => (guesses ? guessValue(word) : word),
  },
  bind(request): BoundCall {
    const call = inner.bind(request);
    const warnings = flatten(objectValues(call.values).map(warnOfNumberAsText));
    return { ...call, warnings: [...call.warnings, ...warnings] };
  },
});
