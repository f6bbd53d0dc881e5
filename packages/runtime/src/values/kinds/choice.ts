import { didYouMean } from '../../errors/quote.js';
import { withTip } from '../../errors/value-errors.js';
import { attempt, fail } from '../../pipeline/parse-error.js';
import type { Feature } from '../../pipeline/stages.js';
import type { Accept, Literal } from '../../schema/schema.js';

/**
 * Matches a word with a choice's value, or else with its enum member's name. As a last resort the
 * case is ignored, if that leaves exactly one match.
 */
export function toChoice(
  word: string,
  { values = [], names = [], exact }: Accept,
): Literal | undefined {
  const findMatches = (normalize: (text: string) => string): Literal[] =>
    values.filter(
      (value, index) =>
        normalize(String(value)) === normalize(word) ||
        (word && normalize(names[index] ?? '') === normalize(word)),
    );
  const match = values.find((value) => String(value) === word) ?? findMatches(String)[0];
  if (match !== undefined || exact) return match;
  const looseMatches = findMatches((text) => text.toLowerCase());
  return looseMatches.length === 1 ? looseMatches[0] : undefined;
}

/** Unions of literals, and enums. For a misspelt choice, the error suggests the right one. */
export const choices: Feature = (inner) => ({
  converters: { ...inner.converters, choice: toChoice },
  convertItem(item, wordType, conversion): unknown {
    const values = wordType.accepts[0]?.values;
    if (!values || conversion.raw.param.secret)
      return inner.convertItem(item, wordType, conversion);
    const { value, error } = attempt(() => inner.convertItem(item, wordType, conversion));
    if (!error) return value;
    const hasTip = error.code === 'invalid-value' && error.fields.tip;
    return fail(hasTip ? error : withTip(error, didYouMean(String(item), values.map(String))));
  },
});
