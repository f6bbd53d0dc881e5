// Makes a list of dependencies quicker to check. To find a library's types, TypeScript tries
// thousands of files that do not exist. One listing of a folder can show that many of them still do
// not.
import { lstatSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { type FileDependency, isAbsent, isListedFile, observe } from './file-dependency.js';

/**
 * Unrelated files change a listing too, so a listing must replace this many checks to be worth it.
 */
const MIN_MISSING_FILES = 16;

/** Only folders in node_modules qualify, because files there are seldom added or removed. */
function canBeReplacedByListing(dependency: FileDependency): boolean {
  const [query, path] = dependency;
  const isInstalled = path.includes(`${sep}node_modules${sep}`);
  return query === 'kind' && isAbsent(dependency) && isInstalled && isListedFile(basename(path));
}

export function condense(dependencies: FileDependency[]): FileDependency[] {
  const missingByFolder = new Map<string, FileDependency[]>();
  for (const dependency of dependencies.filter(canBeReplacedByListing)) {
    const folder = dirname(dependency[1]);
    const missing = missingByFolder.get(folder) ?? [];
    missingByFolder.set(folder, missing);
    missing.push(dependency);
  }
  const kept = new Set(dependencies);
  for (const [folder, missing] of missingByFolder) {
    if (missing.length < MIN_MISSING_FILES) continue;
    const listing = observe('list', folder);
    if (isAbsent(listing)) continue;
    kept.add(listing);
    // A file that has appeared since it was tried, or a broken link, is already in the listing. The
    // listing would not reveal its change, so it keeps its own check.
    for (const dependency of missing)
      if (!lstatSync(dependency[1], { throwIfNoEntry: false })) kept.delete(dependency);
  }
  return [...kept];
}
