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
