// Finds package.json files, and tracks every path that it tries.
import { dirname, join } from 'node:path';
import { FatalError } from '../diagnostics/diagnostic.js';
import { ancestorFolders, readText } from '../support/files.js';
import type { DependencyTracker } from './dependency-tracker.js';

/** The fields are `unknown` because nothing has validated the file. */
export interface Manifest {
  name?: unknown;
  version?: unknown;
  type?: unknown;
  bin?: unknown;
}

export function findNearestManifest(
  file: string,
  tracker: DependencyTracker,
): { folder: string; manifest: Manifest } {
  const path = ancestorFolders(file)
    .map((folder) => join(folder, 'package.json'))
    .find((each) => tracker.fileExists(each));
  if (!path) return { folder: dirname(file), manifest: {} };
  try {
    return { folder: dirname(path), manifest: Object(JSON.parse(readText(path) ?? '')) };
  } catch (error) {
    throw new FatalError(
      `package.json is not valid JSON: ${Object(error).message}`,
      'correct the file',
      path,
    );
  }
}

/** The path of an installed package's package.json, looked up from `file` as Node would. */
export function findInstalledManifest(
  name: string,
  file: string,
  tracker: DependencyTracker,
): string | undefined {
  return ancestorFolders(file)
    .map((folder) => join(folder, 'node_modules', name, 'package.json'))
    .find((path) => tracker.fileExists(path));
}
