// Which of an option's names are offered, and which words it takes after it.
import { BARE_NUMBER } from '../scan/one-dash.js';
import type { Param } from '../schema.js';
import type { Line } from '../stages.js';
import { BOOLEANS, type Offer } from './offers.js';

/** How the words after an option are read. */
export interface Appetite {
  /** The words that it must have. */
  queue?: Offer[];
  /** One word that it takes if that fits. */
  maybe?: Offer;
  /** What it takes again and again after those, up to the next option. */
  again?: Offer[];
}

/** More words than any count that is not endless. */
const MANY = 32;

/** The names that help shows, and not every spelling that is accepted. */
export function shownNames(param: Param, owned: string[]): string[] {
  const names = param.label
    ? param.label.split(', ').map((name) => name.replace(/[ [].*/, ''))
    : owned;
  return param.hidden
    ? []
    : names.filter((name) => owned.includes(name) && name !== BARE_NUMBER && name !== '--');
}

/** Asks the scanner, since `@greedy`, a dialect's hints and a backend of the author's all have a say. */
function wordsTaken(line: Line, spelling: string, words: string[]): number {
  const { program, trail, target, keys } = line;
  const { tokens } = program.stages.scan({ program, trail, target, keys }, [spelling, ...words]);
  return tokens[0]?.values.length ?? 0;
}

export function appetiteOf(param: Param, spelling: string, offers: Offer[], line: Line): Appetite {
  if (spelling === '--') return { again: offers };
  const [first] = offers;
  if (!first || !(param.greedy || line.program.settings.backend))
    return param.flag ? {} : { queue: offers };

  if (param.flag) {
    if (!wordsTaken(line, spelling, ['true'])) return {};
    // In a dialect every flag takes these, and they would be offered among the arguments.
    const choices = first.choices.filter((word) => param.greedy || !BOOLEANS.includes(word));
    return { maybe: { ...first, choices }, again: param.collect && offers };
  }
  const words: string[] = Array(offers.length + MANY).fill('true');
  const taken = wordsTaken(line, spelling, words);
  if (taken === words.length) return { queue: offers, again: offers };
  return { queue: words.slice(0, taken).map((_, index) => offers[index % offers.length] ?? first) };
}
