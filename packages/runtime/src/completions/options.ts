// Which of an option's flags are offered, and which of the following words the option takes.
import { BARE_NUMBER } from '../parsing/syntax/one-dash.js';
import type { ParsedArgv } from '../pipeline/stages.js';
import type { Param } from '../schema/schema.js';
import { labelFlags } from '../schema/stored-text.js';
import { BOOLEAN_WORDS, type Offer } from './offers.js';

/** The words that an option takes. Each field becomes a script variable of that name. */
export interface OptionArity {
  /** The required words. */
  queue?: Offer[];
  /** An optional word, which the option takes only if it is a valid value. */
  maybe?: Offer;
  /** The words that may then repeat, up to the next option. */
  again?: Offer[];
}

/** An option that takes this many extra words is assumed to take any number. */
const EXTRA_PROBE_WORDS = 32;

/**
 * Only the flags that help shows are offered, although other spellings may be accepted.
 * @param spellings The option's spellings that no other option has taken
 */
export function visibleFlags(param: Param, spellings: string[]): string[] {
  if (param.hidden) return [];
  const flags = param.label ? labelFlags(param.label) : spellings;
  return flags.filter((flag) => spellings.includes(flag) && flag !== BARE_NUMBER && flag !== '--');
}

/** Parses a made-up line, since `@greedy`, yargs hints and a custom backend all affect the count. */
function countTakenWords(argv: ParsedArgv, spelling: string, words: string[]): number {
  const context = { ...argv, commandIndex: undefined };
  const { tokens } = argv.program.stages.parseArgv(context, [spelling, ...words]);
  return tokens[0]?.values.length ?? 0;
}

export function findArity(
  param: Param,
  spelling: string,
  offers: Offer[],
  argv: ParsedArgv,
): OptionArity {
  if (spelling === '--') return { again: offers };
  const [first] = offers;
  const needsProbe = param.greedy || argv.program.settings.backend;
  if (!first || !needsProbe) return param.flag ? {} : { queue: offers };

  if (param.flag) {
    if (!countTakenWords(argv, spelling, ['true'])) return {};
    // In yargs every flag takes `true` and `false`, which would clutter the offers for arguments.
    const choices = first.choices.filter((word) => param.greedy || !BOOLEAN_WORDS.includes(word));
    return { maybe: { ...first, choices }, again: param.collect && offers };
  }
  const words: string[] = Array(offers.length + EXTRA_PROBE_WORDS).fill('true');
  const taken = countTakenWords(argv, spelling, words);
  if (taken === words.length) return { queue: offers, again: offers };
  return { queue: words.slice(0, taken).map((_, index) => offers[index % offers.length] ?? first) };
}
