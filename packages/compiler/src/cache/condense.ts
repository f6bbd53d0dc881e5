// To find a library's types, TypeScript tries thousands of names. One listing can answer for many.
import { lstatSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { type FileDependency, isAbsent, isListedFile, observe } from './file-dependency.js';

/** A listing also changes with files that do not matter, so it must save this many. */
const WORTH_A_LISTING = 16;

/** Only in node_modules, where files seldom come and go. */
export function condense(facts: FileDependency[]): FileDependency[] {
  const byFolder = new Map<string, FileDependency[]>();
  for (const fact of facts) {
    const [question, path] = fact;
    const isInstalled = path.includes(`${sep}node_modules${sep}`);
    if (question !== 'kind' || !isAbsent(fact) || !isInstalled || !isListedFile(basename(path)))
      continue;
    const group = byFolder.get(dirname(path)) ?? [];
    byFolder.set(dirname(path), group);
    group.push(fact);
  }
  const kept = new Set(facts);
  for (const [folder, group] of byFolder) {
    const listing = group.length >= WORTH_A_LISTING && observe('list', folder);
    if (!listing || isAbsent(listing)) continue;
    kept.add(listing);
    // One that has come since, or is a link to nothing, is in the listing already.
    for (const fact of group) if (!lstatSync(fact[1], { throwIfNoEntry: false })) kept.delete(fact);
  }
  return [...kept];
}
