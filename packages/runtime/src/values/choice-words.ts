import type { WordType } from '../schema.js';

/** The words that give a type's choices. An enum's number goes by its member's name. */
export function choiceWords({ accepts }: WordType): string[] {
  const words: string[] = [];
  for (const { values = [], names = [] } of accepts)
    values.forEach((value, index) =>
      words.push((typeof value !== 'string' && names[index]) || String(value)),
    );
  return words;
}
