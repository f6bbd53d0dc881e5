// Readies the dialect's tokens for the checks that every backend shares.
import { refuse } from '../../mistakes/mistake.js';
import { lacksValues } from '../../mistakes/sentences.js';
import type { Line, Spelling } from '../../stages.js';
import { type HintedParam, leastOf } from './adapt.js';
import type { YargsConfiguration } from './hints.js';
import { isSwitch } from './open-word.js';
import type { YargsToken } from './split.js';

/** For the shared check. A bare list is empty, and a bare option that has a default takes that. */
function wordsNeeded(param: HintedParam): number {
  if (param.narg !== undefined) return 0;
  const mayBeBare = param.flag || (param.collect && !param.keyType) || param.hasDefault;
  return mayBeBare ? 0 : param.words.length;
}

/** Each use of a list of booleans is an item, and not a switch for the whole list. */
function asItem(token: YargsToken, { param, negated }: Spelling): YargsToken {
  const isItem = !param.flag && !token.values.length && isSwitch(param, {});
  return isItem ? { ...token, option: param.name, values: [String(!negated)] } : token;
}

function lastUsesOnly(tokens: YargsToken[], { spellings }: Line): YargsToken[] {
  const listOf = ({ option = '', entry }: YargsToken): string | undefined => {
    const param = spellings[option]?.param;
    const isList = param?.collect && option !== '--' && (!param.keyType || entry !== undefined);
    return isList ? `${param.name} ${entry}` : undefined;
  };
  const lastUses = new Map(tokens.map((token) => [listOf(token), token]));
  return tokens.filter(
    (token) => listOf(token) === undefined || lastUses.get(listOf(token)) === token,
  );
}

export function readied(line: Line, switches: YargsConfiguration): Line {
  const tokens = line.tokens.map((token) => {
    const { option = '', values } = token;
    const spelling = line.spellings[option];
    if (!spelling) return token;
    const item = asItem(token, spelling);
    const param: HintedParam = spelling.param;
    // Without `narg`, the shared check knows the count, and has a tip too.
    const takesDefault = param.hasDefault && !values.length;
    const needed = spelling.negated || takesDefault ? 0 : leastOf(param.narg ?? 0);
    if (item.values.length < needed)
      refuse(lacksValues(option, needed, param, values.length, false));
    return item;
  });
  const spellings: Record<string, Spelling> = Object.create(null);
  for (const [name, spelling] of Object.entries(line.spellings))
    if (spelling)
      spellings[name] = {
        ...spelling,
        words: Math.min(spelling.words, wordsNeeded(spelling.param)),
      };
  const keepsAll = switches['duplicate-arguments-array'] !== false;
  return { ...line, spellings, tokens: keepsAll ? tokens : lastUsesOnly(tokens, line) };
}
