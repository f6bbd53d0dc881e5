// Gives each option its spellings. A declared one beats a derived one.
import { withDashes } from '@zeroarg/runtime';
import { AFTER_DASHES } from './draft.js';
import type { Findings } from './findings.js';
import { optionLabel } from './labels.js';
import { isSpellable, namesIn } from './names.js';
import { shownDefault } from './omission.js';
import { addNotes, type Declared } from './param.js';
import { tagTexts } from './tags.js';
import { switchesOf } from './value.js';

/** @param globals Options that are in force too, and already have their spellings */
export function assignSpellings(
  options: Declared[],
  globals: Declared[],
  findings: Findings,
): void {
  const owners = new Map<string, Declared>();
  for (const global of globals)
    for (const name of global.param.spellings ?? []) owners.set(name, global);
  const claim = (name: string, option: Declared, isAlias = false): boolean => {
    const owner = owners.get(name) ?? option;
    owners.set(name, owner);
    if (owner === option) return true;
    const rival = `${globals.includes(owner) ? 'the global option ' : ''}'${owner.param.key}'`;
    const message = `'${option.param.key}' and ${rival} are both spelled ${name}`;
    if (isAlias) findings.tagError(option.field, ['alias'], message, 'change or remove the @alias');
    else
      findings.error(option.field.place, message, 'rename one of them, or leave one out with Omit');
    return false;
  };

  // Names before aliases, so that a clash is blamed on the alias.
  for (const option of options)
    option.param.spellings = claim(option.param.name, option) ? [option.param.name] : [];
  const shown = options.map((option) => {
    const aliases = tagTexts(option.field.doc, 'alias').flatMap((text) => {
      const names = namesIn(text);
      if (names.length && names.every(isSpellable)) return names.map(withDashes);
      findings.tagError(
        option.field,
        ['alias'],
        `@alias needs a name, but has '${text}'`,
        "write it as in '@alias v'",
      );
      return [];
    });
    return [
      ...new Set([option.param.name, ...aliases.filter((name) => claim(name, option, true))]),
    ];
  });
  const derive = (names: string[], option: Declared): string[] =>
    [...new Set(names)].filter(
      (name) => (owners.get(name) ?? option) === option && owners.set(name, option),
    );
  options.forEach((option, index) => {
    const { param } = option;
    const own = param.key === AFTER_DASHES ? [] : [`--${param.key}`];
    param.spellings = derive([...(shown[index] ?? []), ...own], option);
  });
  options.forEach((option, index) => {
    const { param, field } = option;
    const long = param.spellings?.filter((name) => name.startsWith('--')) ?? [];
    if (switchesOf(param).off)
      param.negations = derive(
        long.map((name) => `--no-${name.slice(2)}`),
        option,
      );
    param.label = optionLabel(param, shown[index] ?? [], shownDefault(field, param));
    addNotes(option);
  });
}
