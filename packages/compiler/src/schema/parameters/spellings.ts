// Gives each option its spellings. A declared one beats a derived one.
import { BARE_NUMBER, hasOneDash, withDashes } from '@zeroarg/runtime';
import { AFTER_DASHES } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { optionLabel } from '../help/labels.js';
import { spellingOf } from '../tags/syntax-tags.js';
import { kebabCase, wordsIn } from '../support/names.js';
import { shownDefault } from '../defaults/omission.js';
import { addNotes, type ParamDeclaration } from './create-param.js';
import { misplaced, tagTexts } from '../tags/apply.js';
import { switchesOf } from '../values/plan-value.js';
import { acceptsKind } from '../values/word-type.js';

class Owners {
  private readonly own = new Map<string, ParamDeclaration>();
  private readonly global = new Map<string, ParamDeclaration>();

  constructor(
    globals: ParamDeclaration[],
    private readonly findings: DiagnosticCollector,
  ) {
    for (const global of globals)
      for (const name of global.param.spellings ?? []) this.global.set(name, global);
  }

  /** @param tag The tag that asks for the spelling, where it is not the option's own name */
  claim(name: string, option: ParamDeclaration, tag?: string): boolean {
    const global = this.global.get(name);
    // A dependency does not know the program's global options, so its aliases yield to them.
    const mayReuse = global?.standsBeforeCommands && !(tag && option.field.library);
    const owner = this.own.get(name) ?? (mayReuse ? undefined : global) ?? option;
    if (owner === option) {
      this.own.set(name, option);
      return true;
    }
    const rival = `${owner === global ? 'the global option ' : ''}'${owner.param.key}'`;
    const message = `'${option.param.key}' and ${rival} are both spelled ${name}`;
    if (tag) this.findings.tagError(option.field, [tag], message, `change or remove the @${tag}`);
    else
      this.findings.error(
        option.field.span,
        message,
        'rename one of them, or leave one out with Omit',
      );
    return false;
  }

  /** Those of the names that are free, or that are derived alike for a global option of the same name. */
  derive(names: string[], option: ParamDeclaration): string[] {
    const isFree = (name: string): boolean => {
      const global = this.global.get(name);
      return (
        (this.own.get(name) ?? option) === option &&
        (!global || global.param.name === option.param.name)
      );
    };
    const free = [...new Set(names)].filter(
      (name) => this.own.get(name) === option || isFree(name),
    );
    for (const name of free) this.own.set(name, option);
    return free;
  }
}

function aliasesOf({ param, field }: ParamDeclaration, findings: DiagnosticCollector): string[] {
  const aliases = tagTexts(field.doc, 'alias').flatMap((text) => {
    const names = wordsIn(text).map(spellingOf);
    if (names.length && names.every((name) => name !== undefined)) return names;
    findings.tagError(
      field,
      ['alias'],
      `@alias needs a name, but has '${text}'`,
      "write it as in '@alias v'",
    );
    return [];
  });
  const takesNumber =
    !param.tuple &&
    !param.keyType &&
    param.words.some((type) => acceptsKind(type, 'number', 'bigint'));
  if (takesNumber || !aliases.includes(BARE_NUMBER)) return aliases;
  misplaced(findings, field, 'alias', `a number, for ${BARE_NUMBER}`);
  return aliases.filter((name) => name !== BARE_NUMBER);
}

/** `-ws` is `--ws` too. */
function withTwoDashes(names: string[]): string[] {
  return names.filter((name) => hasOneDash(name) && name !== BARE_NUMBER).map((name) => `-${name}`);
}

/** Of a library's `skipLines` and `skip_lines`, one has the usual name, and the other its own spelling. */
function settleLibraryNames(options: ParamDeclaration[]): void {
  const mayYield = ({ field, param }: ParamDeclaration): boolean =>
    field.library && param.name !== `--${param.key}`;
  const taken = new Set(options.filter((each) => !mayYield(each)).map(({ param }) => param.name));
  for (const { param } of options.filter(mayYield)) {
    if (taken.has(param.name)) param.name = `--${param.key}`;
    taken.add(param.name);
  }
}

/** @param globals Options that are in force too, and already have their spellings */
export function assignSpellings(
  options: ParamDeclaration[],
  globals: ParamDeclaration[],
  findings: DiagnosticCollector,
): void {
  const owners = new Owners(globals, findings);
  for (const { param } of options) param.spellings = [];
  const offered = options.filter(({ param }) => !param.unknown);
  settleLibraryNames(offered);

  // Names before tags, so that a clash is blamed on the tag.
  for (const option of offered) owners.claim(option.param.name, option);
  const declared = offered.map((option) => ({
    option,
    names: [
      option.param.name,
      ...aliasesOf(option, findings).filter((name) => owners.claim(name, option, 'alias')),
    ],
    negations: (option.param.negations ?? []).filter((name) =>
      owners.claim(name, option, 'negation'),
    ),
  }));
  for (const { option, names } of declared) {
    const { key } = option.param;
    const ofKey =
      key === AFTER_DASHES ? [] : [withDashes(key.split('.').map(kebabCase).join('.')), `--${key}`];
    option.param.spellings = owners.derive([...names, ...withTwoDashes(names), ...ofKey], option);
  }
  for (const { option, names, negations } of declared) {
    const { param, field } = option;
    const long = param.spellings?.filter((name) => name.startsWith('--')) ?? [];
    const derived = long.map((name) => `--no-${name.slice(2)}`);
    if (switchesOf(param).off)
      param.negations = owners.derive(
        [...derived, ...negations, ...withTwoDashes(negations)],
        option,
      );
    param.label = optionLabel(param, [...new Set(names)], negations, shownDefault(field, param));
    addNotes(option);
  }
}
