// Gives each option its spellings. A declared spelling (the option's name, an `@alias` or a
// `@negation`) takes precedence over a derived one, such as `--dryRun` or `--no-color`.
import { BARE_NUMBER, hasOneDash, withDashes } from '@zeroarg/runtime';
import { resolveDefault } from '../defaults/omission.js';
import type { ShownDefault } from '../defaults/shown-default.js';
import type { ParamDeclaration, ParamSpec } from '../model/param.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { kebabCasePath, parseSpellings } from '../support/names.js';
import { reportMisplacedTag, reportTagError } from '../tags/errors.js';
import { getTagTexts } from '../tags/query.js';
import type { TagName } from '../tags/registry.js';
import { NUMERIC_KINDS } from '../values/kinds.js';
import { acceptsKind, getBooleanSupport } from '../values/queries.js';
import { addNotes } from './collect-notes.js';

/** @param globals The global options, which already have their spellings */
export function assignSpellings(
  options: ParamDeclaration[],
  globals: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): void {
  const table = new SpellingTable(globals, diagnostics);
  for (const { param } of options) param.spellings = [];
  // An `@unknown` list is never typed by name.
  const named = options.filter(({ param }) => !param.unknown);
  separateLibraryNames(named);

  // All names are claimed before any tag's spelling, so that a clash is blamed on the tag.
  for (const option of named) table.claim(option.param.mainName, option);
  const declared = named.map((option) => {
    const { mainName, negations = [] } = option.param;
    const aliases = readAliases(option, diagnostics).filter((alias) =>
      table.claim(alias, option, 'alias'),
    );
    return {
      option,
      names: [...new Set([mainName, ...aliases])],
      negations: negations.filter((negation) => table.claim(negation, option, 'negation')),
    };
  });
  for (const { option, names } of declared) {
    const wanted = [...names, ...withTwoDashes(names), ...spellKey(option.param)];
    option.param.spellings = table.claimFree(wanted, option);
  }
  for (const { option, names, negations } of declared) {
    const { param, field } = option;
    if (getBooleanSupport(param).allowsFalse) {
      const wanted = [...deriveNegations(param), ...negations, ...withTwoDashes(negations)];
      param.negations = table.claimFree(wanted, option);
    }
    const { shown } = resolveDefault(field, param);
    param.listed = chooseListed(param, names, negations, shown);
    addNotes(param, shown);
  }
}

/** Records which option has each spelling. */
class SpellingTable {
  private readonly own = new Map<string, ParamDeclaration>();
  private readonly global = new Map<string, ParamDeclaration>();

  constructor(
    globals: ParamDeclaration[],
    private readonly diagnostics: DiagnosticCollector,
  ) {
    for (const global of globals)
      for (const spelling of global.param.spellings ?? []) this.global.set(spelling, global);
  }

  /**
   * Gives an option a declared spelling, or reports that another option has it.
   * @param tag The tag that asks for the spelling, unless it is the option's own name
   */
  claim(spelling: string, option: ParamDeclaration, tag?: TagName): boolean {
    const global = this.global.get(spelling);
    // A dependency does not know the program's global options, so its tags cannot shadow them.
    const mayShadow = global?.precedesCommands && !(tag && option.field.library);
    const owner = this.own.get(spelling) ?? (mayShadow ? undefined : global) ?? option;
    if (owner === option) {
      this.own.set(spelling, option);
      return true;
    }
    const rival = `${owner === global ? 'the global option ' : ''}'${owner.param.key}'`;
    const message = `'${option.param.key}' and ${rival} are both spelled ${spelling}`;
    if (tag) {
      const fix = `change or remove the @${tag}`;
      reportTagError(option.field, [tag], { message, fix }, this.diagnostics);
    } else {
      const fix = 'rename one of them, or leave one out with Omit';
      this.diagnostics.error(option.field.span, message, fix);
    }
    return false;
  }

  /**
   * Gives an option those of the spellings that no other option has, and returns them. An option
   * that shadows a global option of the same name shadows its derived spellings too.
   */
  claimFree(spellings: string[], option: ParamDeclaration): string[] {
    const free = [...new Set(spellings)].filter((spelling) => {
      const owner = this.own.get(spelling);
      if (owner) return owner === option;
      const global = this.global.get(spelling);
      return !global || global.param.mainName === option.param.mainName;
    });
    for (const spelling of free) this.own.set(spelling, option);
    return free;
  }
}

/** If a library has both `skipLines` and `skip_lines`, the second keeps its key as its name. */
function separateLibraryNames(options: ParamDeclaration[]): void {
  const mayYield = ({ field, param }: ParamDeclaration): boolean =>
    field.library && param.mainName !== `--${param.key}`;
  const fixed = options.filter((option) => !mayYield(option));
  const taken = new Set(fixed.map(({ param }) => param.mainName));
  for (const { param } of options.filter(mayYield)) {
    if (taken.has(param.mainName)) param.mainName = `--${param.key}`;
    taken.add(param.mainName);
  }
}

function readAliases(option: ParamDeclaration, diagnostics: DiagnosticCollector): string[] {
  const { param, field } = option;
  const aliases = getTagTexts(field.doc, 'alias').flatMap((text) => {
    const spellings = parseSpellings(text);
    if (spellings) return spellings;
    const message = `@alias needs a name, but has '${text}'`;
    reportTagError(field, ['alias'], { message, fix: "write it as in '@alias v'" }, diagnostics);
    return [];
  });
  if (!aliases.includes(BARE_NUMBER) || takesNumber(param)) return aliases;
  reportMisplacedTag(field, 'alias', `a number, for ${BARE_NUMBER}`, diagnostics);
  return aliases.filter((alias) => alias !== BARE_NUMBER);
}

function takesNumber({ tuple, keyType, words }: ParamSpec): boolean {
  return !tuple && !keyType && words.some((type) => acceptsKind(type, ...NUMERIC_KINDS));
}

/** `-ws` can also be typed as `--ws`. */
function withTwoDashes(spellings: string[]): string[] {
  return spellings
    .filter((spelling) => hasOneDash(spelling) && spelling !== BARE_NUMBER)
    .map((spelling) => `-${spelling}`);
}

/** Even a renamed option can be typed by its key, as `--dry-run` or as `--dryRun`. */
function spellKey({ kind, key }: ParamSpec): string[] {
  return kind === 'after-dashes' ? [] : [withDashes(kebabCasePath(key.split('.'))), `--${key}`];
}

function isLong(spelling: string): boolean {
  return spelling.startsWith('--');
}

function deriveNegations({ spellings = [] }: ParamSpec): string[] {
  return spellings.filter(isLong).map((spelling) => `--no-${spelling.slice(2)}`);
}

/** Help lists the declared spellings, short ones first. A `@negation` replaces `--no-x` there. */
function chooseListed(
  param: ParamSpec,
  names: string[],
  declaredNegations: string[],
  shownDefault: ShownDefault | undefined,
): ParamSpec['listed'] {
  const { allowsTrue, isOnlyBoolean } = getBooleanSupport(param);
  const canOnlyBeFalse = isOnlyBoolean && !allowsTrue;
  const shortFirst = [...names.filter((name) => !isLong(name)), ...names.filter(isLong)];
  const derived = needsNegation(param, shownDefault) ? (param.negations?.slice(0, 1) ?? []) : [];
  return {
    spellings: canOnlyBeFalse ? [] : shortFirst,
    negations: declaredNegations.length ? declaredNegations : derived,
  };
}

/** A plain flag that is off by default does not need its negation in help. */
function needsNegation(param: ParamSpec, shownDefault: ShownDefault | undefined): boolean {
  const { allowsTrue, allowsFalse } = getBooleanSupport(param);
  const mayStartOn = !!param.env || (!!shownDefault && shownDefault.trivial !== 'false');
  const isInDescription = !!param.negations?.some((negation) => param.about?.includes(negation));
  return allowsFalse && (!allowsTrue || mayStartOn || !!param.required || isInDescription);
}
