// Sorts a line's tokens by the param that they belong to.
import { refuse } from '../mistakes/mistake.js';
import {
  didYouMean,
  lacksValues,
  longDash,
  takesNoValue,
  unexpectedArgument,
  unknownOption,
} from '../mistakes/sentences.js';
import type { Token } from '../scan/backend.js';
import type { Param } from '../schema.js';
import type { Given, Givens, Line, Spelling } from '../stages.js';

export function gather(line: Line, weaker: Givens): Givens {
  const typed: Record<string, (Given & { uses: string[][] }) | undefined> = {};
  const words: Token[] = [];
  for (const token of line.tokens) {
    const { option, values, index } = token;
    if (option === undefined) {
      if (index < line.end) refuseLongDash(wordOf(token));
      words.push(token);
      continue;
    }
    const { param, negated } = checkOption(token, option, line);
    const bare = negated || (param.flag && !values.length);
    const use = bare ? [String(!negated)] : values;
    const earlier = typed[param.name];
    if (earlier && (param.count || !(bare || earlier.bare))) earlier.uses.push(use);
    else typed[param.name] = { param, from: param.name, uses: [use], bare };
  }
  if (line.mistake) refuse(line.mistake);
  return withPositionals(words, line, { ...weaker, ...typed });
}

function wordOf({ values }: Token): string {
  return values[0] ?? '';
}

function refuseLongDash(word: string): void {
  const [, dashes, name] = /^(-?[\u2013\u2014]+-?)([a-zA-Z][^\s=]*)(=|$)/.exec(word) ?? [];
  if (dashes && name) refuse(longDash(dashes, name));
}

function checkOption({ values, index }: Token, option: string, line: Line): Spelling {
  const spelling = line.spellings[option] ?? refuseUnknown(option, index, line);
  const { param, words, negated } = spelling;
  if (negated && values.length) refuse(takesNoValue(option));
  if (values.length < words) {
    const next = line.words[index + 1];
    const dashed = next?.[0] === '-' && (param.secret ? '...' : next);
    refuse(lacksValues(option, words, param, values.length, dashed));
  }
  return spelling;
}

function refuseUnknown(option: string, index: number, { words, spellings, target }: Line): never {
  const names = Object.keys(spellings).filter((name) => !spellings[name]?.param.hidden);
  // The whole word, since `-verbose` is more likely a missing dash than a group of letters.
  const typed = (words[index] ?? '').replace(/=[\s\S]*/, '');
  refuse(unknownOption(option, didYouMean(typed, names), !!target.positionals));
}

/** Required positionals get their words first; what is spare goes to the others, in order. */
function withPositionals(words: Token[], line: Line, others: Givens): Givens {
  const givens = { ...others };
  const positionals = line.target.positionals ?? [];
  const need = (param: Param): number =>
    param.required && !others[param.name] ? param.words.length : 0;
  let spare = positionals.reduce((left, param) => left - need(param), words.length);
  let next = 0;
  for (const param of positionals) {
    const room = param.collect ? spare : param.words.length - need(param);
    const extra = Math.max(Math.min(spare, room), 0);
    const use = words.slice(next, (next += need(param) + extra));
    spare -= extra;
    if (use.length) givens[param.name] = { param, from: param.name, uses: [use.map(wordOf)] };
  }
  const surplus = words[next];
  if (surplus) {
    // Beside a secret, a stray word may be a piece of it.
    const hasSecret = Object.keys(givens).some((name) => givens[name]?.param.secret);
    const before = line.words[surplus.index - 1] ?? '';
    refuse(
      unexpectedArgument(
        !hasSecret && wordOf(surplus),
        line.spellings[before]?.param.flag && before,
      ),
    );
  }
  return givens;
}
