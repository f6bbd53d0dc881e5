import type { Accept, Literal } from '../schema.js';
import type { Part } from '../stages.js';
import { converter } from './converters.js';

export function toChoice(
  word: string,
  { values = [], names = [], exact }: Accept,
): Literal | undefined {
  const matching = (fold: (text: string) => string): Literal[] =>
    values.filter(
      (value, index) =>
        fold(String(value)) === fold(word) || (word && fold(names[index] ?? '') === fold(word)),
    );
  const typed = values.find((value) => String(value) === word) ?? matching(String)[0];
  if (typed !== undefined || exact) return typed;
  const loose = matching((text) => text.toLowerCase());
  return loose.length === 1 ? loose[0] : undefined;
}

export const choice: Part = /* @__PURE__ */ converter('choice', toChoice);
