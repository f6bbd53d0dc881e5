import type { Param } from '../../schema.js';
import type { YargsHints } from './hints.js';

/** A param's names as hints write them: without dashes. */
export function namesOf({ key, spellings = [] }: Param): string[] {
  return [key, ...spellings.map((spelling) => spelling.replace(/^--?/, ''))];
}

/** What a hint says of a param, under any of its names. */
export function hintFor<T>(hint: Record<string, T> | undefined, param: Param): T | undefined {
  const names = namesOf(param);
  return Object.entries(hint ?? {}).find(([key]) => names.includes(key))?.[1];
}

export function isListed(keys: string | readonly string[] | undefined, param: Param): boolean {
  return [keys ?? []].flat().some((key) => namesOf(param).includes(key));
}

/** True or a reader, where the `config` hint names this param. */
export function configHint(
  { config }: YargsHints,
  param: Param,
): boolean | ((path: string) => unknown) {
  const isKeys = (value: unknown): value is string | readonly string[] =>
    typeof value === 'string' || Array.isArray(value);
  return isKeys(config) ? isListed(config, param) : (hintFor(config, param) ?? false);
}
