import type { Backend, KnownOptions, Token } from './backend.js';
import { looksLikeOption, readOptionWord } from './word.js';

export function split(words: readonly string[], options: KnownOptions): Token[] {
  const tokens: Token[] = [];
  let optionsEnded = false;
  let open: string[] = [];
  let wanted = 0;
  words.forEach((word, index) => {
    if (optionsEnded || !looksLikeOption(word, options)) {
      if (open.length < wanted) open.push(word);
      else tokens.push({ index, values: [word] });
    } else if (word === '--') {
      optionsEnded = true;
      wanted = 0;
    } else {
      for (const token of readOptionWord(word, index, options)) {
        tokens.push(token);
        open = token.values;
        wanted = options[token.option ?? '']?.words ?? 0;
      }
    }
  });
  return tokens;
}

/** The default backend. */
export const standaloneBackend: Backend = { split };
