// The `alias` hint, and the clashes between spellings that it and the dialect's other rules cause.
import { withDashes } from '../../parsing/core/option-word.js';
import type { Param } from '../../schema/schema.js';
import type { YargsHints } from './hints.js';
import { hintNames, pathPrefixes } from './names.js';
import { detailed } from './yargs-parser.js';

export interface AliasedParam extends Param {
  /**
   * The hint made it an alias of this other declared option, whose value it receives. It is not a
   * `ParamId`, because the id of a global option depends on the subcommand. It is never stored.
   */
  aliasOf?: { readonly key: string; readonly isGlobal: boolean };
}

export type AliasLookup = (name: string) => string[];

/** yargs-parser joins chains of aliases. If `d` is an alias of `db`, `d.host` is an alias of `db.host`. */
export function createAliasLookup({ alias = {} }: YargsHints): AliasLookup {
  const { aliases } = detailed([], { alias, configuration: { 'camel-case-expansion': false } });
  const table = new Map(Object.entries(aliases));
  return (name) =>
    pathPrefixes(name).flatMap((prefix) =>
      (table.get(prefix) ?? []).map((other) => other + name.slice(prefix.length)),
    );
}

/** The global option that the hint joins to a command's option, unless the command shadows it. */
function findJoinedGlobal(
  option: Param,
  siblings: Param[],
  globals: Param[],
  findAliases: AliasLookup,
): Param | undefined {
  const aliases = hintNames(option).flatMap(findAliases);
  if (!aliases.length) return undefined;
  const flags = [...(option.spellings ?? []), ...aliases.map(withDashes)];
  const joined = globals.filter(({ spellings }) => spellings?.some((flag) => flags.includes(flag)));
  const commandFlags = siblings.flatMap(({ spellings = [] }) => spellings);
  const isShadowed = joined.some(({ spellings }) =>
    spellings?.some((flag) => commandFlags.includes(flag)),
  );
  return isShadowed ? undefined : joined[0];
}

/**
 * A spelling that the author declared overrides a spelling that the dialect derived. If a hint makes
 * two declared options aliases of each other, the first option takes the spellings of both. A global
 * option counts as earlier than a command's.
 * @param originals The same options before adaptation
 */
export function resolveClashes(
  options: Param[],
  originals: Param[],
  globals: Param[],
  findAliases: AliasLookup,
): AliasedParam[] {
  const areGlobal = originals === globals;
  const declared = areGlobal ? originals : [...originals, ...globals];
  const ownerBySpelling = new Map(
    // The list is reversed so that a command's option wins a spelling that a global option has too.
    declared
      .flatMap((option, index) => (option.spellings ?? []).map((flag) => [flag, index] as const))
      .toReversed(),
  );
  const primaries = declared.map((option, index) => {
    const aliases = hintNames(option).flatMap(findAliases);
    const owners = aliases.map((alias) => ownerBySpelling.get(withDashes(alias)) ?? index);
    return Math.min(index, ...owners);
  });
  const primaryIndex = (index: number): number => primaries[index] ?? index;
  return options.map((option, index) => {
    const original = originals[index] ?? option;
    const global = !areGlobal && findJoinedGlobal(original, originals, globals, findAliases);
    const primary = global || (primaryIndex(index) < index && options[primaryIndex(index)]);
    if (primary) {
      const aliasOf = { key: primary.key, isGlobal: areGlobal || !!global };
      return { ...option, aliasOf, spellings: [], negations: [], hidden: true };
    }
    const isOwn = (flag: string): boolean =>
      primaryIndex(ownerBySpelling.get(flag) ?? index) === index;
    return {
      ...option,
      spellings: option.spellings?.filter(isOwn),
      negations: option.negations?.filter(isOwn),
    };
  });
}
