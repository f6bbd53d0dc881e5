// The browser entry needs no Node module, so it loads faster and survives a CommonJS bundle.
import yargsParser from 'yargs-parser/browser';
import type { Backend, Token } from './backend.js';
import { looksLikeOption, readOptionWord } from './word.js';

/** How yargs-parser is to treat the words after an option. */
export type Appetite = number | 'array' | 'boolean';

export interface Grammar {
  /** The options in a word, or nothing where it is a value. */
  read(word: string, index: number): Token[] | undefined;
  appetite(token: Token): Appetite;
  configuration?: Record<string, boolean>;
}

export interface Pairing {
  tokens: Token[];
  /** The index of the first word after the options ended. */
  unparsedFrom: number;
}

const PLAIN = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'populate--': true,
};

/**
 * Has yargs-parser pair options with their values. Left to itself it reads `--force=banana` as
 * false, explodes `-ofile` and `-1e3`, lets `--_` add a positional and forgets the order. So it
 * sees a stand-in for each word, made from the word's index, and we map the result back.
 */
export function pairWithYargsParser(words: readonly string[], grammar: Grammar): Pairing {
  const narg: Record<string, number> = {};
  const hints = { array: [] as string[], boolean: [] as string[] };
  const optionsAt = words.map((word, index) =>
    word === '--' ? undefined : grammar.read(word, index),
  );
  const standIns = words.map((word, index) => {
    const last = optionsAt[index]?.slice(-1)[0];
    if (!last) return /^(--|true|false)$/.test(word) ? word : 'word';
    const appetite = grammar.appetite(last);
    const attached = last.values.length;
    if (typeof appetite === 'number') narg[`o${index}`] = Math.max(appetite, attached);
    else hints[appetite].push(`o${index}`);
    return `--o${index}${attached ? '=word' : ''}`;
  });
  const parsed = yargsParser(standIns, {
    narg,
    ...hints,
    configuration: { ...grammar.configuration, ...PLAIN },
  });
  const booleans = new Set(hints.boolean);

  const tokens: Token[] = [];
  const unparsedFrom = words.length - countOf(parsed['--']);
  for (let index = 0; index < words.length; index++) {
    const options = index < unparsedFrom ? optionsAt[index] : undefined;
    const last = options?.slice(-1)[0];
    if (options && last) {
      const key = `o${index}`;
      // A boolean's result does not tell whether it took the `true` or `false` after it.
      const taken = booleans.has(key)
        ? Number(!last.values.length && /^(true|false)$/.test(words[index + 1] ?? ''))
        : Math.max(countOf(parsed[key]) - last.values.length, 0);
      last.values = last.values.concat(words.slice(index + 1, index + 1 + taken));
      for (const token of options) tokens.push(token);
      index += taken;
    } else if (index >= unparsedFrom || words[index] !== '--') {
      tokens.push({ index, values: words.slice(index, index + 1) });
    }
  }
  return { tokens, unparsedFrom };
}

function countOf(parsed: unknown): number {
  return ([] as unknown[]).concat(parsed).filter((word) => typeof word === 'string').length;
}

/** The default backend: zeroarg's own grammar, paired by yargs-parser. */
export const yargsParserBackend: Backend = {
  split: (words, options): Token[] =>
    pairWithYargsParser(words, {
      read: (word, index) =>
        looksLikeOption(word, options) ? readOptionWord(word, index, options) : undefined,
      appetite: (token) => options[token.option ?? '']?.words ?? 0,
    }).tokens,
};
