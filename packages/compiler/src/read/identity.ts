import { basename, dirname, join, relative } from 'node:path';
import { FatalProblem } from '../diagnostic.js';
import { ancestors, type Consulted, readText } from '../files.js';
import type { Identity } from '../schema/build.js';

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

/** A path's parts from the file upwards, without its extension. */
function partsOf(path: string): string[] {
  return path
    .replace(/\.[cm]?[jt]sx?$/, '')
    .split(/[\\/]/)
    .toReversed();
}

/** A `bin` names the built file, so `src/cli.ts` matches `dist/cli.js`: the longest common tail. */
export function identityOf(file: string, consulted: Consulted): Identity {
  const { folder, manifest } = nearestManifest(file, consulted);
  const own = partsOf(relative(folder, file));
  const bins: object =
    typeof manifest.bin === 'string'
      ? { [basename(String(manifest.name ?? own[0]))]: manifest.bin }
      : Object(manifest.bin);
  let name = own[0] ?? '';
  let best = 0;
  for (const [key, target] of Object.entries(bins)) {
    const parts = partsOf(String(target));
    const mismatch = own.findIndex((part, index) => part !== parts[index]);
    const shared = mismatch < 0 ? own.length : mismatch;
    if (shared > best) [name, best] = [key, shared];
  }
  return {
    name,
    ...(typeof manifest.version === 'string' && { programVersion: manifest.version }),
  };
}
