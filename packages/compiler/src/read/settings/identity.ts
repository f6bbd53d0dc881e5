// Works out a program's default name and version from its file and the nearest package.json.
import { basename, dirname, join, normalize, relative } from 'node:path';
import type { DependencyTracker } from '../../cache/dependency-tracker.js';
import { findNearestManifest } from '../../cache/manifest.js';
import { MAIN_SPECIFIERS } from '../../engine/stubs.js';
import { findSpecifiers } from '../../find/detect.js';
import type { ProgramIdentity } from '../../schema/commands/build-schema.js';
import { readText } from '../../support/files.js';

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
  const [only, other] = Object.entries(bins);
  if (!best && only && !other && isLaunchedBy(String(only[1]), file, folder, consulted))
    name = only[0];
  return {
    name,
    ...(typeof manifest.version === 'string' && { programVersion: manifest.version }),
  };
}

/**
 * A path inside a package, without the parts that a build changes: `src/` or `dist/`, and the
 * extension.
 */
function getSourceStem(path: string): string {
  return getReversedSegments(normalize(path))
    .toReversed()
    .join('/')
    .replace(/^(src|source|lib|dist|build|out)\//, '');
}

/**
 * Whether a `bin` with an unrelated path starts this file, as `bin/run.js` may import
 * `src/main.ts`. A script that only sits beside the real program keeps its own name.
 */
function isLaunchedBy(
  bin: string,
  file: string,
  folder: string,
  consulted: DependencyTracker,
): boolean {
  const own = getSourceStem(relative(folder, file));
  const isMain = /^((bin|cli)\/)?(main|index|cli)$/.test(own);
  const launcher = [
    ...['src', '.'].flatMap((home) =>
      ['.ts', '.mts', '.cts', '.tsx', '.js'].map((ending) =>
        join(home, getSourceStem(bin) + ending),
      ),
    ),
    // A bundle's imports say nothing about its source files.
    ...(/^(dist|build|out)[\\/]/.test(normalize(bin)) ? [] : [bin]),
  ].find((path) => consulted.fileExists(join(folder, path)));
  if (!launcher) return isMain;
  const text = readText(join(folder, launcher)) ?? '';
  const specifiers = findSpecifiers(text);
  if (specifiers.some((specifier) => MAIN_SPECIFIERS.includes(specifier))) return false;
  const loaded = new Set(
    specifiers
      .filter((specifier) => specifier.startsWith('.') && !specifier.endsWith('.json'))
      .map((specifier) => getSourceStem(join(dirname(launcher), specifier))),
  );
  return loaded.has(own) ? isMain || loaded.size === 1 : isMain && !loaded.size;
}
