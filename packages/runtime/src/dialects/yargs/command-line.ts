// Adjusts the dialect's tokens, so that the ordinary `readCommandLine` stage applies the rules of yargs.
import { missingValue, unexpectedValue } from '../../errors/command-line-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { RawValue, RawValues } from '../../pipeline/raw-value.js';
import type { ParsedArgv, Spelling, Spellings, Stages } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import { type HintedParam, minimumWords } from './adapt-schema.js';
import type { YargsConfiguration } from './hints.js';
import { actsAsFlag } from './option-word.js';
import type { YargsToken } from './tokenizer.js';

export interface YargsRawValue extends RawValue {
  /** The line had `--define.key value`, for which yargs gives `coerce` an object instead of words. */
  readonly hasDottedEntries?: boolean;
}

/** In yargs a list with no values is empty, and an option with no value takes its `default` hint. */
function requiredWords(param: HintedParam): number {
  // `checkNarg` has already counted the values of this option.
  if (param.narg !== undefined) return 0;
  const mayBeBare = param.flag || (param.collect && !param.keyType) || param.hasDefaultHint;
  return mayBeBare ? 0 : param.words.length;
}

function relaxSpellings(spellings: Spellings): Record<string, Spelling> {
  const relaxed: Record<string, Spelling> = Object.create(null);
  for (const [flag, spelling] of Object.entries(spellings)) {
    if (!spelling) continue;
    relaxed[flag] = { ...spelling, words: Math.min(spelling.words, requiredWords(spelling.param)) };
  }
  return relaxed;
}

/** For a list of booleans, `--x --no-x` adds two items, instead of turning the list on and off. */
function toBooleanItem(token: YargsToken, { param, negated }: Spelling): YargsToken {
  const isItem = !param.flag && !token.values.length && actsAsFlag(param);
  return isItem ? { ...token, values: [String(!negated)] } : token;
}

/** Options without `narg` are left to the ordinary check, whose error also has a tip. */
function checkNarg(token: YargsToken, spelling: Spelling, itemCount: number): void {
  const { option = '', values } = token;
  const param: HintedParam = spelling.param;
  const takesDefault = param.hasDefaultHint && !values.length;
  const needed = spelling.negated || takesDefault ? 0 : minimumWords(param.narg ?? 0);
  if (itemCount < needed) fail(missingValue({ option, param, needed, received: values.length }));
}

/** For `duplicate-arguments-array: false`: keeps the last occurrence of each list or record entry. */
function dropRepeats(tokens: YargsToken[], spellings: Spellings): YargsToken[] {
  const listId = ({ option = '', entryKey }: YargsToken): string | undefined => {
    const param = spellings[option]?.param;
    const isList = param?.collect && option !== '--' && (!param.keyType || entryKey !== undefined);
    return isList ? `${paramId(param)} ${entryKey}` : undefined;
  };
  const lastTokens = new Map(tokens.map((token) => [listId(token), token]));
  return tokens.filter(
    (token) => listId(token) === undefined || lastTokens.get(listId(token)) === token,
  );
}

function markDottedEntries(
  values: RawValues,
  tokens: YargsToken[],
  spellings: Spellings,
): RawValues {
  const marked = { ...values };
  for (const { option = '', entryKey } of tokens) {
    const param = spellings[option]?.param;
    const raw = param && values[paramId(param)];
    if (!raw || entryKey === undefined) continue;
    const dotted: YargsRawValue = { ...raw, hasDottedEntries: true };
    marked[paramId(param)] = dotted;
  }
  return marked;
}

export function readYargsCommandLine(
  argv: ParsedArgv,
  presets: RawValues,
  configuration: YargsConfiguration,
  inner: Stages,
): RawValues {
  const spellings = relaxSpellings(argv.spellings);
  const allTokens = argv.tokens.map((token) => {
    const spelling = argv.spellings[token.option ?? ''];
    if (!spelling) return token;
    const adjusted = toBooleanItem(token, spelling);
    checkNarg(token, spelling, adjusted.values.length);
    const { option = '', values } = token;
    if (spelling.negated && values.length) fail(unexpectedValue({ option }));
    // The negation of a list of booleans has become an option with the value `false`.
    if (adjusted !== token) spellings[option] = { param: spelling.param, words: 0 };
    return adjusted;
  });
  const keepsRepeats = configuration['duplicate-arguments-array'] !== false;
  const tokens = keepsRepeats ? allTokens : dropRepeats(allTokens, argv.spellings);
  const values = inner.readCommandLine({ ...argv, spellings, tokens }, presets);
  return markDottedEntries(values, allTokens, spellings);
}
