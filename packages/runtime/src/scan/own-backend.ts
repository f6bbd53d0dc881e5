import type { Part } from '../stages.js';
import type { Token } from './backend.js';

/** Lets the `backend` setting split the words. */
export const ownBackend: Part = (inner) => ({
  split(words, spellings, place): readonly Token[] {
    const { backend } = place.program.settings;
    return backend ? backend.split(words, spellings) : inner.split(words, spellings, place);
  },
});
