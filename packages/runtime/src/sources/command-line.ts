// The command line as a source of values: assigns each token to the param that it belongs to.
import {
  longDash,
  missingValue,
  unexpectedArgument,
  unexpectedValue,
  unknownOption,
} from '../errors/command-line-errors.js';
import type { Token } from '../pipeline/backend.js';
import { activeParams } from '../pipeline/context.js';
import { fail } from '../pipeline/parse-error.js';
import { rawFromWords, type RawValue, type RawValues, ValueSource } from '../pipeline/raw-value.js';
import type { CallRequest, ParsedArgv, Spelling } from '../pipeline/stages.js';
import { paramId, type ParamId } from '../schema/params.js';
import type { Param } from '../schema/schema.js';

export function toRequest(argv: ParsedArgv): CallRequest {
  return { ...argv, readInput: (presets) => argv.program.stages.readCommandLine(argv, presets) };
}

export function readCommandLine(argv: ParsedArgv, presets: RawValues): RawValues {
  const options: Record<ParamId, (RawValue & { occurrences: string[][] }) | undefined> = {};
  const argumentTokens: Token[] = [];
  for (const token of argv.tokens) {
    const { option, values, index } = token;
    if (option === undefined) {
      if (index < argv.optionsEnd) rejectLongDash(argumentWord(token));
      argumentTokens.push(token);
      continue;
    }
    const { param, negated } = checkOption(token, option, argv);
    const isBareFlag = negated || (param.flag && !values.length);
    const words = isBareFlag ? [String(!negated)] : values;
    const id = paramId(param);
    const earlier = options[id];
    // A bare flag starts afresh: `--tag a --no-tag` is off, and `--no-tag --tag a` is just `a`.
    if (earlier && (param.count || !(isBareFlag || earlier.isBareFlag)))
      earlier.occurrences.push(words);
    else options[id] = { ...rawFromWords(param, [words], ValueSource.CommandLine), isBareFlag };
  }
  if (argv.commandError) fail(argv.commandError);
  return assignArguments(argumentTokens, argv, { ...presets, ...options });
}

function argumentWord({ values }: Token): string {
  return values[0] ?? '';
}

/** Word processors turn `--force` into `–force`, which would silently be taken as an argument. */
function rejectLongDash(word: string): void {
  const [, dashes, name] = /^(-?[\u2013\u2014]+-?)([a-zA-Z][^\s=]*)(=|$)/.exec(word) ?? [];
  if (dashes && name) fail(longDash({ dashes, name }));
}

function checkOption({ values, index }: Token, option: string, argv: ParsedArgv): Spelling {
  const spelling = argv.spellings[option] ?? failAsUnknown(option, index, argv);
  const { param, words: needed, negated } = spelling;
  if (negated && values.length) fail(unexpectedValue({ option }));
  if (values.length < needed) {
    const next = argv.words[index + 1];
    const dashedWord = next?.[0] !== '-' ? undefined : param.secret ? '...' : next;
    fail(missingValue({ option, param, needed, received: values.length, dashedWord }));
  }
  return spelling;
}

function failAsUnknown(option: string, index: number, argv: ParsedArgv): never {
  const { words, spellings, command } = argv;
  const known = Object.keys(spellings).filter((name) => !spellings[name]?.param.hidden);
  // Suggestions use the whole word, since `-verbose` is more likely a typo than a group of flags.
  const typed = (words[index] ?? '').replace(/=[\s\S]*/, '');
  fail(unknownOption({ option, typed, known, takesArguments: !!command.positionals }));
}

/** Each required argument is guaranteed its words. The spare words go to the arguments in order. */
function assignArguments(tokens: Token[], argv: ParsedArgv, others: RawValues): RawValues {
  const values = { ...others };
  const { positionals = [] } = argv.command;
  const needed = (param: Param): number =>
    param.required && !others[paramId(param)] ? param.words.length : 0;
  let spare = positionals.reduce((left, param) => left - needed(param), tokens.length);
  let next = 0;
  for (const param of positionals) {
    const room = param.collect ? spare : param.words.length - needed(param);
    const extra = Math.max(Math.min(spare, room), 0);
    const words = tokens.slice(next, (next += needed(param) + extra)).map(argumentWord);
    spare -= extra;
    if (words.length)
      values[paramId(param)] = rawFromWords(param, [words], ValueSource.CommandLine);
  }
  const surplus = tokens[next];
  if (surplus) {
    // The stray word is hidden if there is a secret, since it may be a piece of an unquoted password.
    const hasSecret = activeParams(argv).some((param) => param.secret && values[paramId(param)]);
    const before = argv.words[surplus.index - 1] ?? '';
    const word = hasSecret ? undefined : argumentWord(surplus);
    fail(unexpectedArgument({ word, flag: argv.spellings[before]?.param.flag && before }));
  }
  return values;
}
