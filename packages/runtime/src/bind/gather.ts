// Sorts a line's tokens by the param that they belong to.
import type { Token } from '../scan/backend.js';
import type { Param } from '../schema.js';
import { didYouMean, fail, quote } from '../mistakes/suggest.js';
import type { Binding, Line, Spelling } from '../stages.js';

export function gather(binding: Binding): void {
  const { line, given } = binding;
  const words: Token[] = [];
  const end = line.words.indexOf('--');
  for (const token of line.tokens) {
    const { option, values, index } = token;
    if (option === undefined) {
      if (end < 0 || index < end) refuseLongDash(wordOf(token));
      words.push(token);
      continue;
    }
    const { param, negated } = checkOption(token, option, line);
    const bare = negated || (param.flag && !values.length);
    const use = bare ? [String(!negated)] : values;
    const earlier = given[param.name];
    if (earlier && !earlier.rank && (param.count || !(bare || earlier.bare)))
      earlier.uses.push(use);
    else given[param.name] = { param, from: param.name, uses: [use], bare };
  }
  line.refuse?.();
  sharePositionals(words, binding);
}

function wordOf({ values }: Token): string {
  return values[0] ?? '';
}

function refuseLongDash(word: string): void {
  const match = /^(-?[\u2013\u2014]+-?)([a-zA-Z][^\s=]*)(=|$)/.exec(word);
  const name = match?.[2];
  if (name) {
    fail(
      `${quote(match[1] + name)} starts with an en or em dash, not a hyphen`,
      `type ${quote((name[1] ? '--' : '-') + name)}`,
    );
  }
}

function checkOption({ values, index }: Token, option: string, line: Line): Spelling {
  const spelling = line.spellings[option] ?? refuseUnknown(option, index, line);
  const { param, words, negated } = spelling;
  if (negated && values.length) fail(`${option} takes no value`);
  if (values.length < words) {
    const next = line.words[index + 1];
    fail(
      `${option} needs ${words > 1 ? `${words} values, but got ${values.length}` : 'a value'}` +
        `\n  expected ${param.words.map(({ expected }) => expected).join(', then ')}`,
      next?.[0] === '-' &&
        `a value that starts with a dash needs '=': ${quote(`${option}=${param.secret ? '...' : next}`)}`,
    );
  }
  return spelling;
}

function refuseUnknown(option: string, index: number, { words, spellings, target }: Line): never {
  const names = Object.keys(spellings).filter((name) => !spellings[name]?.param.hidden);
  // The whole word, since `-verbose` is more likely a missing dash than a group of letters.
  const typed = (words[index] ?? '').replace(/=[\s\S]*/, '');
  fail(
    `unknown option ${quote(option)}`,
    didYouMean(typed, names) ?? (target.positionals && `to pass it as a value, put '--' before it`),
  );
}

/** Required positionals get their words first; what is spare goes to the others, in order. */
function sharePositionals(words: Token[], { line, params, given }: Binding): void {
  const positionals = line.target.positionals ?? [];
  const need = (param: Param): number =>
    param.required && !given[param.name] ? param.words.length : 0;
  let spare = positionals.reduce((left, param) => left - need(param), words.length);
  let next = 0;
  for (const param of positionals) {
    const room = param.collect ? spare : param.words.length - need(param);
    const extra = Math.max(Math.min(spare, room), 0);
    const use = words.slice(next, (next += need(param) + extra));
    spare -= extra;
    if (use.length) given[param.name] = { param, from: param.name, uses: [use.map(wordOf)] };
  }
  const surplus = words[next];
  if (surplus) {
    // Beside a secret, a stray word may be a piece of it.
    const secret = params.some((param) => param.secret && given[param.name]);
    const before = line.words[surplus.index - 1] ?? '';
    fail(
      `unexpected argument${secret ? '' : ` ${quote(wordOf(surplus))}`}`,
      line.spellings[before]?.param.flag && `a value for ${before} needs '='`,
    );
  }
}
