import { dirname, join } from 'node:path';
import { FatalProblem } from '../diagnostic.js';
import { ancestors, readText } from '../files.js';
import type { Consulted } from './consulted.js';

export interface Manifest {
  name?: unknown;
  version?: unknown;
  type?: unknown;
  bin?: unknown;
}

export function nearestManifest(
  file: string,
  consulted: Consulted,
): { folder: string; manifest: Manifest } {
  const path = ancestors(file)
    .map((folder) => join(folder, 'package.json'))
    .find((each) => consulted.probe(each));
  if (!path) return { folder: dirname(file), manifest: {} };
  try {
    return { folder: dirname(path), manifest: Object(JSON.parse(readText(path) ?? '')) };
  } catch (error) {
    throw new FatalProblem(
      `package.json is not valid JSON: ${Object(error).message}`,
      'correct the file',
      path,
    );
  }
}

/** The package.json of the package that Node would find from a file. */
export function installedManifest(
  name: string,
  file: string,
  consulted: Consulted,
): string | undefined {
  return ancestors(file)
    .map((folder) => join(folder, 'node_modules', name, 'package.json'))
    .find((path) => consulted.probe(path));
}
