// `@unknown`: a list that collects the undeclared options, exactly as they were typed.
import type { Token } from '../../pipeline/backend.js';
import { activeParams } from '../../pipeline/context.js';
import { rawFromWords, type RawValues, ValueSource } from '../../pipeline/raw-value.js';
import type { Feature, ParsedArgv } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { flatten } from '../../utils/arrays.js';
import { copySpellings, isArgument } from '../core/parse-argv.js';

/** Merges a positional list's own words with the unknown options, in the order that they were typed. */
function mergeInOrder(
  list: Param,
  unknown: Token[],
  argv: ParsedArgv,
  values: RawValues,
): string[] {
  const countWords = (param: Param): number => {
    const raw = values[paramId(param)];
    return raw?.source === ValueSource.CommandLine ? flatten(raw.occurrences).length : 0;
  };
  const { positionals = [] } = argv.command;
  const start = positionals
    .slice(0, positionals.indexOf(list))
    .reduce((sum, param) => sum + countWords(param), 0);
  const own = argv.tokens.filter(isArgument).slice(start, start + countWords(list));
  // oxlint-disable-next-line no-array-sort -- ES5 engines have no toSorted
  const all = [...own, ...unknown].sort((a, b) => a.index - b.index);
  return flatten(all.map((token) => token.values));
}

export const unknownOptions: Feature = (inner) => ({
  // Each unknown word becomes one more spelling of the list, and its value is the word itself.
  parseArgv(context, words): ParsedArgv {
    const argv = inner.parseArgv(context, words);
    const list = activeParams(context).find(({ unknown }) => unknown);
    if (!list) return argv;
    const spellings = copySpellings(argv.spellings);
    const isUnknownAt: Record<number, boolean> = {};
    for (const { option, index } of argv.tokens)
      if (option && !spellings[option]) isUnknownAt[index] = true;
    const tokens = argv.tokens
      // If one letter of `-abc` is unknown, the whole word is collected, so only its first token stays.
      .filter(({ index }, at) => !isUnknownAt[index] || argv.tokens[at - 1]?.index !== index)
      .map((token) => {
        const { index, values } = token;
        if (!isUnknownAt[index]) return token;
        const word = words[index] ?? '';
        spellings[word] = { param: list, words: 1 };
        // In the yargs dialect, an unknown option takes the word after it.
        const tookNext = values.length > 0 && values[0] === words[index + 1] && !word.includes('=');
        return { index, option: word, values: tookNext ? [word, ...values] : [word] };
      });
    return { ...argv, spellings, tokens };
  },
  readCommandLine(argv, presets): RawValues {
    const list = argv.command.positionals?.find(({ unknown }) => unknown);
    const isCollected = ({ option = '' }: Token): boolean =>
      !!list && argv.spellings[option]?.param === list;
    const unknown = argv.tokens.filter(isCollected);
    if (!list || !unknown.length) return inner.readCommandLine(argv, presets);
    const tokens = argv.tokens.filter((token) => !isCollected(token));
    const values = inner.readCommandLine({ ...argv, tokens }, presets);
    const words = mergeInOrder(list, unknown, argv, values);
    return { ...values, [paramId(list)]: rawFromWords(list, [words], ValueSource.CommandLine) };
  },
});
