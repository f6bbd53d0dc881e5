// The browser entry needs no Node module, so it loads faster and survives a CommonJS bundle.
import yargsParser, { type Hints } from 'yargs-parser/browser';
import type { Token } from '../../scan/backend.js';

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

interface Word {
  text: string;
  options?: Token[];
  appetite?: Appetite;
}

const PLAIN = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
  'parse-positional-numbers': false,
  'populate--': true,
};

/** yargs-parser goes through all its hints for each word, so it gets this many options at a time. */
const BATCH = 16;

/**
 * Left to itself yargs-parser reads `--force=banana` as false, explodes `-ofile` and `-1e3`, lets
 * `--_` add a positional and forgets the order. So it sees a stand-in for each word, and we take
 * from it how many words each option got, and how many it left unparsed.
 */
function askYargsParser(
  words: Word[],
  { configuration }: Grammar,
): { taken: number[]; unparsed: number } {
  const hints: Omit<Hints, 'configuration'> = { narg: {}, array: [], boolean: [] };
  const attachedTo = ({ options }: Word): number => options?.slice(-1)[0]?.values.length ?? 0;
  const standIns = words.map((word, index) => {
    const { text, appetite } = word;
    if (appetite === undefined) return /^(--|true|false)$/.test(text) ? text : 'word';
    if (typeof appetite === 'number')
      hints.narg[`o${index}`] = Math.max(appetite, attachedTo(word));
    else hints[appetite].push(`o${index}`);
    return `--o${index}${attachedTo(word) ? '=word' : ''}`;
  });
  const parsed = yargsParser(standIns, { ...hints, configuration: { ...configuration, ...PLAIN } });
  const countOf = (key: string): number =>
    [parsed[key]].flat().filter((word) => typeof word === 'string').length;
  const taken = words.map((word, index) => {
    if (word.appetite !== 'boolean')
      return word.options ? Math.max(countOf(`o${index}`) - attachedTo(word), 0) : 0;
    // A boolean's result does not tell whether it took the `true` or `false` after it.
    return Number(!attachedTo(word) && /^(true|false)$/.test(standIns[index + 1] ?? ''));
  });
  return { taken, unparsed: countOf('--') };
}

/** Has yargs-parser pair options with their values. */
export function pairWithYargsParser(texts: readonly string[], grammar: Grammar): Pairing {
  let reach = 0;
  const words = texts.map((text, index): Word => {
    const options = text === '--' ? undefined : grammar.read(text, index);
    const last = options?.slice(-1)[0];
    const appetite = last && grammar.appetite(last);
    if (typeof appetite === 'number') reach = Math.max(reach, appetite);
    return { text, options, appetite };
  });

  const tokens: Token[] = [];
  let unparsedFrom = words.length;
  let index = 0;
  while (index < unparsedFrom) {
    const start = index;
    let end = start;
    for (let count = 0; end < words.length && (count < BATCH || !words[end]?.options); end++) {
      if (words[end]?.options) count++;
    }
    // The batch's last option may take words from beyond it.
    const batch = words.slice(start, end + reach);
    const { taken, unparsed } = askYargsParser(batch, grammar);
    if (unparsed && start + batch.length - unparsed <= end)
      unparsedFrom = start + batch.length - unparsed;
    for (; index < Math.min(end, unparsedFrom); index++) {
      const { text = '', options } = words[index] ?? {};
      const last = options?.slice(-1)[0];
      if (options && last) {
        const count = taken[index - start] ?? 0;
        last.values = last.values.concat(texts.slice(index + 1, index + 1 + count));
        for (const token of options) tokens.push(token);
        index += count;
      } else if (text === '--') {
        unparsedFrom = index + 1;
      } else {
        tokens.push({ index, values: [text] });
      }
    }
  }
  for (; index < texts.length; index++)
    tokens.push({ index, values: texts.slice(index, index + 1) });
  return { tokens, unparsedFrom };
}
