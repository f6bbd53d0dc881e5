// The hints and switches that change an option's names or nature.
import { withDashes } from '../../scan/word.js';
import { withVariable } from '../../sources/env-prefix.js';
import { mapOptions } from '../../program/map-options.js';
import { unfitHint } from '../../mistakes/sentences.js';
import type { Param, Schema } from '../../schema.js';
import type { YargsHints } from './hints.js';
import { configHint, hintFor, isListed, namesOf } from './lookup.js';

function camelCase(spelling: string): string {
  return spelling.replace(
    /(?!^-)([^-])-([^-])/g,
    (_, before: string, after: string) => before + after.toUpperCase(),
  );
}

function respell(option: Param, { alias = {}, configuration = {} }: YargsHints): Param {
  if (option.nested && configuration['dot-notation'] === false) {
    return { ...option, spellings: [], negations: [], hidden: true };
  }
  const aliases = Object.entries(alias)
    .map(([key, others]) => [key, others].flat())
    .filter((names) => names.some((name) => namesOf(option).includes(name)))
    .flat();
  const added = aliases.filter((name) => !namesOf(option).includes(name)).map(withDashes);
  let { name, label } = option;
  let spellings = [...(option.spellings ?? []), ...added];
  label = [...added, label].join(', ');
  if (configuration['camel-case-expansion'] !== false) {
    spellings.push(...spellings.map(camelCase));
  } else if (name !== withDashes(option.key)) {
    spellings = spellings.filter((spelling) => spelling !== name);
    label = label.replace(name, () => withDashes(option.key));
    name = withDashes(option.key);
  }
  const long = [...new Set(spellings.map((spelling) => spelling.replace(/^--?/, '')))];

  const prefix = `--${configuration['negation-prefix'] ?? 'no-'}`;
  const negates = option.negations && configuration['boolean-negation'] !== false;
  label = label.replace(/(, |^)--no-(\S+)/g, (whole, comma: string, rest: string) =>
    option.negations?.includes(`--no-${rest}`) ? (negates ? comma + prefix + rest : '') : whole,
  );
  return {
    ...option,
    name,
    label: label || name,
    spellings: [...new Set([...spellings, ...long.map((each) => `--${each}`)])],
    negations: negates ? long.map((each) => prefix + each) : undefined,
  };
}

function refuseHint(hint: string, option: Param, needs: string): never {
  throw new Error(unfitHint(hint, option.name, needs));
}

function adaptOption(original: Param, hints: YargsHints): Param {
  if (original.name === '--') return original;
  let option = respell(original, hints);
  if (isListed(hints.count, option)) {
    const isNumber = option.words[0]?.accepts.some(({ kind }) => kind === 'number');
    if (!isNumber || option.collect || option.tuple) refuseHint('count', option, 'a number');
    const label = option.label.replace(/ <.*/, '');
    option = { ...option, label, count: true, flag: true, required: undefined };
    if (original.required) option.default = [['0']];
  }
  const narg = hintFor(hints.narg, option);
  const ownWords = option.flag ? 0 : option.words.length;
  if (
    narg !== undefined &&
    narg !== ownWords &&
    !option.collect &&
    !hintFor(hints.coerce, option)
  ) {
    refuseHint('narg', option, 'an array');
  }
  if (configHint(hints, option)) {
    const fallback = hintFor(hints.default, option) ?? option.default?.[0]?.[0];
    option = {
      ...option,
      config: typeof fallback === 'string' ? fallback : (option.config ?? true),
    };
  }
  return hints.envPrefix === undefined ? option : withVariable(option, hints.envPrefix, '__');
}

export function adapt(schema: Schema, hints: YargsHints): Schema {
  // A name that the author declared beats one that the dialect derives.
  const declared = new Set<string>();
  mapOptions(schema, (option) => {
    for (const spelling of option.spellings ?? []) declared.add(spelling);
    return option;
  });
  return mapOptions(schema, (original) => {
    const option = adaptOption(original, hints);
    const keeps =
      (own: string[] | undefined) =>
      (name: string): boolean =>
        !declared.has(name) || !!own?.includes(name);
    return {
      ...option,
      spellings: option.spellings?.filter(keeps(original.spellings)),
      negations: option.negations?.filter(keeps(original.negations)),
    };
  });
}
