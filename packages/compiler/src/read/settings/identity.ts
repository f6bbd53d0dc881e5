// Works out a program's default name and version from its file and the nearest package.json.
import { basename, relative } from 'node:path';
import type { DependencyTracker } from '../../cache/dependency-tracker.js';
import { findNearestManifest } from '../../cache/manifest.js';
import type { ProgramIdentity } from '../../schema/commands/build-schema.js';
import { findLaunchingBin } from './launcher.js';

/** `src/cli.ts` becomes `['cli', 'src']`. */
function getReversedSegments(path: string): string[] {
  return path
    .replace(/\.[cm]?[jt]sx?$/, '')
    .split(/[\\/]/)
    .toReversed();
}

/**
 * The name is that of the `bin` whose path shares the longest tail with the file. A `bin` points to
 * built code, so `src/cli.ts` has to match `dist/cli.js`.
 */
export function readIdentity(file: string, consulted: DependencyTracker): ProgramIdentity {
  const { folder, manifest } = findNearestManifest(file, consulted);
  const own = getReversedSegments(relative(folder, file));
  const bins: object =
    typeof manifest.bin === 'string'
      ? { [basename(String(manifest.name ?? own[0]))]: manifest.bin }
      : Object(manifest.bin);
  let name = own[0] ?? '';
  let best = 0;
  for (const [key, target] of Object.entries(bins)) {
    const parts = getReversedSegments(String(target));
    const mismatch = own.findIndex((part, index) => part !== parts[index]);
    const shared = mismatch < 0 ? own.length : mismatch;
    if (shared > best) [name, best] = [key, shared];
  }
  if (!best) name = findLaunchingBin(bins, relative(folder, file), folder, consulted) ?? name;
  return {
    name,
    ...(typeof manifest.version === 'string' && { programVersion: manifest.version }),
  };
}
