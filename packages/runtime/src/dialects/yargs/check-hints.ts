// Errors in the author's hints. They are bugs in the program, so they are thrown as ordinary errors.
import { didYouMean, quote } from '../../errors/quote.js';
import { displayName } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import type { YargsHints } from './hints.js';
import { createNameResolver, hintEntries, hintNames, type NameTarget } from './names.js';

const TYPE_HINTS = ['array', 'boolean', 'number', 'string'] as const;
/** The hints whose keys or items are the names of options. */
const NAMING_HINTS = [
  ...TYPE_HINTS,
  'coerce',
  'config',
  'count',
  'default',
  'narg',
  'normalize',
] as const;
/** The hints that may name one entry of a record, such as `define.debug`. */
const ENTRY_HINTS = new Set([...TYPE_HINTS, 'default']);
/** The hints that may name a nested object, such as `db` for `--db.host` and `--db.port`. */
const OBJECT_HINTS = new Set([...ENTRY_HINTS, 'coerce']);

export function wrongTypeError(hint: string, option: Param, neededType: string): Error {
  return new Error(
    `zeroarg/yargs: the ${hint} hint cannot apply to ${displayName(option)}, which is not ${neededType}`,
  );
}

function unknownNameError(hint: string, name: string, params: readonly Param[]): Error {
  const problem = `zeroarg/yargs: the ${hint} hint names ${quote(name)}, which is not an option`;
  const tip = didYouMean(name, params.flatMap(hintNames));
  return new Error(tip ? `${problem}; ${tip}` : problem);
}

function canApply(hint: string, target: NameTarget | undefined): boolean {
  if (!target) return false;
  if (target.entryKey !== undefined) return ENTRY_HINTS.has(hint);
  return !!target.param || OBJECT_HINTS.has(hint);
}

/** Throws for a misspelt name. Its hint would silently do nothing, and the function get a wrong value. */
export function checkHintNames(
  hints: YargsHints,
  aliasGroups: string[][],
  params: readonly Param[],
): void {
  const resolveName = createNameResolver(params);
  for (const hint of NAMING_HINTS) {
    for (const [name] of hintEntries(hints[hint])) {
      // In yargs, `string: ['_']` keeps the arguments as text. It is valid for any program.
      if (hint === 'string' && name === '_') continue;
      if (!canApply(hint, resolveName(name))) throw unknownNameError(hint, name, params);
    }
  }
  for (const group of aliasGroups)
    if (!group.some(resolveName)) throw unknownNameError('alias', group[0] ?? '', params);
}
