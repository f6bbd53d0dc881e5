import type { Part } from '../stages.js';

declare module '../schema.js' {
  interface Accept {
    /** `string`, in a library's function that takes anything: a word that is JSON is read as JSON. */
    guesses?: true;
  }
}

function guess(word: string): unknown {
  try {
    const value: unknown = JSON.parse(word);
    return typeof value === 'number' && String(value) !== word ? word : value;
  } catch {
    return word;
  }
}

export const guesses: Part = (inner) => ({
  convert: (word, accept) => (accept.guesses ? guess(word) : inner.convert(word, accept)),
});
