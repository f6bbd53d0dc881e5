import type { Part } from '../stages.js';

/** Beside text, a word is a number only where it prints back as itself: `007` stays text. */
export const exactNumbers: Part = (inner) => ({
  convert(word, accept): unknown {
    const value = inner.convert(word, accept);
    return accept.kind === 'number' && accept.exact && String(value) !== word ? undefined : value;
  },
});
