// Applies the hints that change an option's spellings or type to the schema, so that help shows them.
import { withDashes } from '../../parsing/core/option-word.js';
import type { Program } from '../../pipeline/stages.js';
import { childCommands, mapOptionSets } from '../../schema/commands.js';
import { paramKind } from '../../schema/params.js';
import type { Command, Param } from '../../schema/schema.js';
import {
  labelWithoutValue,
  mapLabelNegations,
  prependLabelFlags,
  replaceLabelFlag,
} from '../../schema/stored-text.js';
import { withPrefixedVariable } from '../../sources/env.js';
import { type AliasLookup, createAliasLookup, resolveClashes } from './aliases.js';
import { checkHintNames, wrongTypeError } from './check-hints.js';
import { variablePrefix, type YargsConfiguration, type YargsHints } from './hints.js';
import { camelCasePath, hintEntries, hintNames, withoutDashes } from './names.js';

/** A param with what the hints add to it. These fields are never stored. */
export interface HintedParam extends Param {
  narg?: number;
  hasDefaultHint?: boolean;
}

/** Returns a hint's value for an option, under any of the option's names. */
type HintLookup = (
  hint: 'coerce' | 'config' | 'count' | 'default' | 'narg',
  option: Param,
) => unknown;

/** `narg: NaN` means one or more words. */
export function minimumWords(narg: number): number {
  return Number.isNaN(narg) ? 1 : narg;
}

export function takesOnlyBooleans({ words, tuple }: Param): boolean {
  return !tuple && words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'boolean'));
}

function createHintLookup(hints: YargsHints): HintLookup {
  const tables = new Map<string, Map<string, unknown>>();
  return (hint, option) => {
    const table = tables.get(hint) ?? new Map(hintEntries(hints[hint]));
    tables.set(hint, table);
    return hintNames(option)
      .map((name) => table.get(name))
      .find((value) => value !== undefined);
  };
}

/** `--dry-run` gives `--dryRun`, and `--dryRun` gives `--dry-run`. */
function caseVariants(spellings: string[]): string[] {
  const names = spellings.map(withoutDashes);
  const camelCased = names.filter((name) => name.includes('-')).map(camelCasePath);
  const kebabCased = names
    .filter((name) => name.length > 1)
    .map((name) => name.replace(/(?<=.)\p{Lu}/gu, (capital) => `-${capital.toLowerCase()}`));
  return [...camelCased, ...kebabCased].map((name) => `--${name}`);
}

/**
 * Applies `negation-prefix` and `boolean-negation`.
 * @param names All of the option's names after adaptation, without dashes
 */
function adaptNegations(
  option: Param,
  label: string,
  names: string[],
  configuration: YargsConfiguration,
): Pick<Param, 'label' | 'negations'> {
  const prefix = `--${configuration['negation-prefix'] ?? 'no-'}`;
  const declaredNames = hintNames(option);
  // A negation from `@negation` is a name of its own, so it has no prefix to change.
  const custom =
    option.negations?.filter((flag) => !declaredNames.includes(flag.replace(/^--no-/, ''))) ?? [];
  const canBeFalse = option.negations ?? (option.collect && takesOnlyBooleans(option));
  const isNegatable = canBeFalse && configuration['boolean-negation'] !== false;
  const prefixed = isNegatable ? names.map((name) => prefix + name) : [];
  return {
    label: mapLabelNegations(label, (flag, name) => {
      if (!option.negations?.includes(flag) || custom.includes(flag)) return flag;
      return isNegatable ? prefix + name : undefined;
    }),
    negations: isNegatable || custom.length ? [...prefixed, ...custom] : undefined,
  };
}

/** Gives an option every spelling that yargs would accept for it. */
function adaptSpellings(
  option: Param,
  findAliases: AliasLookup,
  { configuration = {} }: YargsHints,
): Param {
  if (option.nested && configuration['dot-notation'] === false)
    return { ...option, spellings: [], negations: [], hidden: true };
  const declaredNames = hintNames(option);
  const aliases = [...new Set(declaredNames.flatMap(findAliases))]
    .filter((name) => !declaredNames.includes(name))
    .map(withDashes);
  const keyFlag = withDashes(option.key);
  let { name } = option;
  let label = prependLabelFlags(option.label, aliases);
  let spellings = [...(option.spellings ?? []), ...aliases];
  if (configuration['camel-case-expansion'] !== false) {
    spellings.push(...caseVariants(spellings));
  } else if (name !== keyFlag) {
    // Without the expansion, `dryRun` is spelled `--dryRun` only.
    spellings = spellings.filter((spelling) => spelling !== name);
    label = replaceLabelFlag(label, name, keyFlag);
    name = keyFlag;
  }
  const names = [...new Set(spellings.map(withoutDashes))];
  const negated = adaptNegations(option, label, names, configuration);
  return {
    ...option,
    name,
    label: negated.label || name,
    // yargs accepts two dashes before any name, even a single letter.
    spellings: [...new Set([...spellings, ...names.map((each) => `--${each}`)])],
    negations: negated.negations,
  };
}

/** Help shows every spelling of a built-in option, so it gets the aliases but no derived spellings. */
function adaptBuiltin(builtin: Param, findAliases: AliasLookup): Param {
  const aliases = hintNames(builtin).flatMap(findAliases).map(withDashes);
  return { ...builtin, spellings: [...new Set([...aliases, ...(builtin.spellings ?? [])])] };
}

function toCounter(option: Param): Param {
  const isNumber = option.words[0]?.accepts.some(({ kind }) => kind === 'number');
  if (!isNumber || option.collect || option.tuple)
    throw wrongTypeError('count', option, 'a number');
  return {
    ...option,
    label: labelWithoutValue(option.label),
    count: true,
    flag: true,
    required: undefined,
    ...(option.required && { default: [['0']] }),
  };
}

/** Applies the `count`, `narg`, `config` and `default` hints. */
function adaptValue(original: Param, findHint: HintLookup): HintedParam {
  let option: HintedParam = findHint('count', original) ? toCounter(original) : original;
  const narg = findHint('narg', option);
  const defaultHint = findHint('default', option);
  if (typeof narg === 'number') {
    const words = minimumWords(narg);
    const canHoldWords =
      words === option.words.length ||
      (!words && (option.flag || defaultHint !== undefined)) ||
      option.collect ||
      findHint('coerce', option);
    if (!canHoldWords) throw wrongTypeError('narg', option, 'an array');
    option = { ...option, narg };
  }
  if (findHint('config', option)) {
    const path = defaultHint ?? option.default?.[0]?.[0];
    option = { ...option, config: typeof path === 'string' ? path : (option.config ?? true) };
  }
  return { ...option, hasDefaultHint: defaultHint !== undefined };
}

function allPositionals(command: Command): Param[] {
  return [...(command.positionals ?? []), ...childCommands(command).flatMap(allPositionals)];
}

export function applyHints(program: Program, hints: YargsHints): Program {
  const envPrefix = variablePrefix(hints);
  const findAliases = createAliasLookup(hints);
  const findHint = createHintLookup(hints);
  const globals = program.schema.globals?.params ?? [];
  const adaptOption = (original: Param): Param => {
    if (paramKind(original) === 'after-dashes' || original.unknown) return original;
    const option = adaptValue(adaptSpellings(original, findAliases, hints), findHint);
    return envPrefix === undefined ? option : withPrefixedVariable(option, envPrefix, '__');
  };

  const allOptions: Param[] = [];
  const schema = mapOptionSets(program.schema, (originals) => {
    const options = originals.map(adaptOption);
    for (const option of options) allOptions.push(option);
    return resolveClashes(options, originals, globals, findAliases);
  });
  const builtins = program.builtins.map((builtin) => adaptBuiltin(builtin, findAliases));
  const aliasGroups = Object.keys(hints.alias ?? {}).map((name) => [name, ...findAliases(name)]);
  checkHintNames(hints, aliasGroups, [...builtins, ...allPositionals(schema), ...allOptions]);
  return { ...program, schema, builtins };
}
