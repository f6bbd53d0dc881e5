import type { Backend, KnownOptions, Token } from '../../pipeline/backend.js';
import { looksLikeOption, splitOptionWord } from './option-word.js';

function split(words: readonly string[], options: KnownOptions): Token[] {
  const tokens: Token[] = [];
  let optionsEnded = false;
  // The values of the most recent option, and how many values that option takes.
  let values: string[] = [];
  let needed = 0;
  words.forEach((word, index) => {
    if (optionsEnded || !looksLikeOption(word, options)) {
      if (values.length < needed) values.push(word);
      else tokens.push({ index, values: [word] });
    } else if (word === '--') {
      optionsEnded = true;
      needed = 0;
    } else {
      for (const token of splitOptionWord(word, index, options)) {
        tokens.push(token);
        values = token.values;
        needed = options[token.option ?? '']?.words ?? 0;
      }
    }
  });
  return tokens;
}

/** The default backend. Call its `split` from your own backend to change only part of the syntax. */
export const standaloneBackend: Backend = { split };
