import { dirname, join } from 'node:path';
import { FatalError } from '../diagnostics/diagnostic.js';
import { ancestorFolders, readText } from '../support/files.js';
import type { DependencyTracker } from './dependency-tracker.js';

export interface Manifest {
  name?: unknown;
  version?: unknown;
  type?: unknown;
  bin?: unknown;
}

export function findNearestManifest(
  file: string,
  consulted: DependencyTracker,
): { folder: string; manifest: Manifest } {
  const path = ancestorFolders(file)
    .map((folder) => join(folder, 'package.json'))
    .find((each) => consulted.fileExists(each));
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

/** The package.json of the package that Node would find from a file. */
export function findInstalledManifest(
  name: string,
  file: string,
  consulted: DependencyTracker,
): string | undefined {
  return ancestorFolders(file)
    .map((folder) => join(folder, 'node_modules', name, 'package.json'))
    .find((path) => consulted.fileExists(path));
}
