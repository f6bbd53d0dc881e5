// The hints and switches that change an option's names or nature. Help shows the result.
import { unfitHint } from '../../mistakes/sentences.js';
import { mapOptionSets } from '../../program/map-options.js';
import { membersOf } from '../../scan/members.js';
import { withDashes } from '../../scan/word.js';
import type { Command, Param } from '../../schema.js';
import { withVariable } from '../../sources/env-prefix.js';
import type { Program } from '../../stages.js';
import type { YargsHints } from './hints.js';
import { camelPath, checkHintNames, namesOf, pairsOf, prefixesOf, withoutDashes } from './names.js';
import { detailed } from './parser.js';

/** A param with what the hints add to it. It is never stored, so it is no part of the schema. */
export interface HintedParam extends Param {
  narg?: number;
  /** The `default` hint names it. */
  hasDefault?: boolean;
  /** The name of the option that it is an alias of, and takes its value from. */
  twin?: string;
}

type Aliases = (name: string) => string[];

/** `narg: NaN` is one word or more. */
export function leastOf(narg: number): number {
  return Number.isNaN(narg) ? 1 : narg;
}

export function takesOnlyBooleans({ words, tuple }: Param): boolean {
  return !tuple && words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'boolean'));
}

/** yargs-parser joins chains of aliases. An object's alias stands for it in its options' names too. */
function aliasesIn({ alias = {} }: YargsHints): Aliases {
  const { aliases } = detailed([], { alias, configuration: { 'camel-case-expansion': false } });
  const table = new Map(Object.entries(aliases));
  return (name) =>
    prefixesOf(name).flatMap((prefix) =>
      (table.get(prefix) ?? []).map((other) => other + name.slice(prefix.length)),
    );
}

function respell(option: Param, aliasesOf: Aliases, { configuration = {} }: YargsHints): Param {
  if (option.nested && configuration['dot-notation'] === false)
    return { ...option, spellings: [], negations: [], hidden: true };
  const own = namesOf(option);
  const added = [...new Set(own.flatMap(aliasesOf))]
    .filter((name) => !own.includes(name))
    .map(withDashes);
  let { name } = option;
  let label = [...added, option.label].join(', ');
  let spellings = [...(option.spellings ?? []), ...added];
  if (configuration['camel-case-expansion'] !== false) {
    const names = spellings.map(withoutDashes);
    const dashed = names.filter((each) => each.includes('-')).map(camelPath);
    const camel = names
      .filter((each) => each[1])
      .map((each) => each.replace(/(?<=.)\p{Lu}/gu, (capital) => `-${capital.toLowerCase()}`));
    spellings.push(...[...dashed, ...camel].map((each) => `--${each}`));
  } else if (name !== withDashes(option.key)) {
    spellings = spellings.filter((spelling) => spelling !== name);
    label = label.replace(name, () => withDashes(option.key));
    name = withDashes(option.key);
  }
  const long = [...new Set(spellings.map(withoutDashes))];

  const prefix = `--${configuration['negation-prefix'] ?? 'no-'}`;
  // Those from `@negation` have no prefix to change.
  const named = option.negations?.filter((each) => !own.includes(each.replace(/^--no-/, ''))) ?? [];
  const canBeFalse = option.negations ?? (option.collect && takesOnlyBooleans(option));
  const negates = canBeFalse && configuration['boolean-negation'] !== false;
  label = label.replace(/(, |^)--no-(\S+)/g, (whole, comma: string, rest: string) => {
    if (!option.negations?.includes(`--no-${rest}`) || named.includes(`--no-${rest}`)) return whole;
    return negates ? comma + prefix + rest : '';
  });
  return {
    ...option,
    name,
    label: label || name,
    spellings: [...new Set([...spellings, ...long.map((each) => `--${each}`)])],
    negations:
      negates || named.length
        ? [...(negates ? long.map((each) => prefix + each) : []), ...named]
        : undefined,
  };
}

/** A built-in option's spellings are its label too, so it gets no derived ones. */
function withAliases(builtin: Param, aliasesOf: Aliases): Param {
  const added = namesOf(builtin).flatMap(aliasesOf).map(withDashes);
  return { ...builtin, spellings: [...new Set([...added, ...(builtin.spellings ?? [])])] };
}

function asCount(option: Param): Param {
  const isNumber = option.words[0]?.accepts.some(({ kind }) => kind === 'number');
  if (!isNumber || option.collect || option.tuple)
    throw new Error(unfitHint('count', option.name, 'a number'));
  const label = option.label.replace(/ <.*/, '');
  return {
    ...option,
    label,
    count: true,
    flag: true,
    required: undefined,
    ...(option.required && { default: [['0']] }),
  };
}

/** Gives what a hint says of an option, under any of its names. */
function hintReader(
  hints: YargsHints,
): (hint: 'coerce' | 'config' | 'count' | 'default' | 'narg', option: Param) => unknown {
  const tables = new Map<string, Map<string, unknown>>();
  return (hint, option) => {
    const table = tables.get(hint) ?? new Map(pairsOf(hints[hint]));
    tables.set(hint, table);
    return namesOf(option)
      .map((name) => table.get(name))
      .find((said) => said !== undefined);
  };
}

function withNature(respelled: Param, said: ReturnType<typeof hintReader>): HintedParam {
  let option: HintedParam = said('count', respelled) ? asCount(respelled) : respelled;
  const [narg, fallback] = [said('narg', option), said('default', option)];
  if (typeof narg === 'number') {
    const words = leastOf(narg);
    const fits =
      words === option.words.length ||
      (option.flag && !words) ||
      option.collect ||
      said('coerce', option);
    if (!fits) throw new Error(unfitHint('narg', option.name, 'an array'));
    option = { ...option, narg };
  }
  if (said('config', option)) {
    const path = fallback ?? option.default?.[0]?.[0];
    option = { ...option, config: typeof path === 'string' ? path : (option.config ?? true) };
  }
  return { ...option, hasDefault: fallback !== undefined };
}

/**
 * A name that the author declared beats one that the dialect derives. Where a hint makes two
 * declared options aliases of each other, the first takes the words for both.
 */
function withoutClashes(options: Param[], originals: Param[], aliasesOf: Aliases): HintedParam[] {
  const owners = new Map(
    // A command's option has a spelling that it shares with a global one.
    originals
      .flatMap((option, index) => (option.spellings ?? []).map((name) => [name, index] as const))
      .toReversed(),
  );
  const firsts = originals.map((option, index) =>
    Math.min(
      index,
      ...namesOf(option)
        .flatMap(aliasesOf)
        .map((name) => owners.get(withDashes(name)) ?? index),
    ),
  );
  const firstOf = (index: number): number => firsts[index] ?? index;
  return options.map((option, index) => {
    const first = firstOf(index);
    if (first < index)
      return { ...option, twin: options[first]?.name, spellings: [], negations: [], hidden: true };
    const isOwn = (name: string): boolean => firstOf(owners.get(name) ?? index) === index;
    return {
      ...option,
      spellings: option.spellings?.filter(isOwn),
      negations: option.negations?.filter(isOwn),
    };
  });
}

function positionalsIn(command: Command): Param[] {
  return [...(command.positionals ?? []), ...membersOf(command).flatMap(positionalsIn)];
}

export function adapt(program: Program, hints: YargsHints): Program {
  const aliasesOf = aliasesIn(hints);
  const said = hintReader(hints);
  const adapted: Param[] = [];
  const adaptSet = (originals: Param[]): Param[] => {
    const options = originals.map((original) => {
      if (original.name === '--' || original.unknown) return original;
      const option = withNature(respell(original, aliasesOf, hints), said);
      return hints.envPrefix === undefined ? option : withVariable(option, hints.envPrefix, '__');
    });
    for (const option of options) adapted.push(option);
    const globals = program.schema.globals?.params ?? [];
    return withoutClashes(
      options,
      originals === globals ? originals : [...originals, ...globals],
      aliasesOf,
    );
  };
  const schema = mapOptionSets(program.schema, adaptSet);
  const builtins = program.builtins.map((builtin) => withAliases(builtin, aliasesOf));
  const groups = Object.entries(hints.alias ?? {}).map(([name]) => [name, ...aliasesOf(name)]);
  checkHintNames(hints, groups, [...builtins, ...positionalsIn(schema), ...adapted]);
  return { ...program, schema, builtins };
}
