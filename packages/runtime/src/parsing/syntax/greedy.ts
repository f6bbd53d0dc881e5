// `@greedy`: an option also takes the words after it that would otherwise be arguments, as in
// `--tag a b c` or `--color always`.
import type { Token } from '../../pipeline/backend.js';
import { namedCommand } from '../../pipeline/context.js';
import type { Converters } from '../../pipeline/raw-value.js';
import type { Feature, ParsedArgv, Spellings } from '../../pipeline/stages.js';
import { findCommand } from '../../schema/commands.js';
import { readsBooleanFirst } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { last } from '../../utils/arrays.js';
import { convertWord } from '../../values/kinds/basic-converters.js';
import { toBoolean } from '../../values/kinds/boolean.js';
import { explainSwallowedCommand } from './swallowed-command.js';
import { looksLikeOption } from '../core/option-word.js';
import { findOptionsEnd, isArgument } from '../core/parse-argv.js';

/** For a boolean only `true` and `false` count, since `yes` and `1` are more likely to be arguments. */
function isValidValue(word: string, { words, alone }: Param, converters: Converters): boolean {
  return [alone, words[0]].some((wordType) =>
    wordType?.accepts.some((accept) =>
      accept.kind === 'boolean'
        ? word === 'true' || word === 'false'
        : convertWord(word, accept, converters) !== undefined,
    ),
  );
}

/** Rewrites `-uno` to `-u=no` if `no` is valid for `-u`. Otherwise the word stays a group of flags. */
function separateAttachedValue(word: string, spellings: Spellings, converters: Converters): string {
  if (!looksLikeOption(word, spellings) || word[1] === '-' || spellings[word.split('=')[0] ?? ''])
    return word;
  for (let end = 2; end < word.length && word[end] !== '='; end++) {
    const { param, negated } = spellings[`-${word.charAt(end - 1)}`] ?? {};
    if (!param?.flag) break;
    const rest = word.slice(end);
    if (param.greedy && !negated && isValidValue(rest, param, converters))
      return `${word.slice(0, end)}=${rest}`;
  }
  return word;
}

/**
 * True if the line would fail without this word: it names a command, or a required argument needs it.
 * @param takenCount How many arguments the options before it have taken
 */
function isNeededElsewhere(word: string, argv: ParsedArgv, takenCount: number): boolean {
  const { command, commandIndex, tokens } = argv;
  if (commandIndex === Infinity && findCommand(namedCommand(argv).commands ?? [], word))
    return true;
  const neededCount = (command.positionals ?? [])
    .filter(({ required, env, stdin }) => required && !env && !stdin)
    .reduce((sum, { words }) => sum + words.length, 0);
  return tokens.filter(isArgument).length - takenCount <= neededCount;
}

function takesWord(token: Token, word: string, argv: ParsedArgv, takenCount: number): boolean {
  const { spellings, program } = argv;
  const { param, negated } = spellings[token.option ?? ''] ?? {};
  if (!param?.greedy || negated) return false;
  // Any word is valid for a schema such as `z.coerce.boolean()`, but `--dry FILE` must work too.
  if (param.flag && !token.values.length && param.words.some(readsBooleanFirst))
    return toBoolean(word) !== undefined || !isNeededElsewhere(word, argv, takenCount);
  // A flag may stand alone, so it takes a first word only if that word is valid for it.
  if (param.flag && !token.values.length)
    return isValidValue(word, param, program.stages.converters);
  const wasSwitched = param.flag && /^(true|false)$/.test(token.values[0] ?? '');
  return !!param.collect && !wasSwitched;
}

export const greedy: Feature = (inner) => ({
  resolve: (words, program) => explainSwallowedCommand(inner.resolve(words, program)),
  tokenize(words, spellings, context): readonly Token[] {
    const optionsEnd = findOptionsEnd(words);
    const { converters } = context.program.stages;
    const rewritten = words.map((word, index) =>
      index < optionsEnd ? separateAttachedValue(word, spellings, converters) : word,
    );
    return inner.tokenize(rewritten, spellings, context);
  },
  parseArgv(context, words): ParsedArgv {
    const argv = inner.parseArgv(context, words);
    const { optionsEnd, gapIndex } = argv;
    const tokens: Token[] = [];
    let takenCount = 0;
    for (const token of argv.tokens) {
      const previous = last(tokens);
      const word = token.values[0] ?? '';
      const isFree = !token.option && token.index < optionsEnd && token.index !== gapIndex;
      if (previous && isFree && takesWord(previous, word, argv, takenCount)) {
        previous.values.push(word);
        takenCount++;
      } else {
        tokens.push({ ...token, values: token.values.slice() });
      }
    }
    return { ...argv, tokens };
  },
});
