// Finds the `bin` that starts a file although their paths are unrelated, as `bin/run.js` may import
// `src/main.ts`. A script that only sits beside the real program has no such `bin`.
import { dirname, join, normalize } from 'node:path';
import type { DependencyTracker } from '../../cache/dependency-tracker.js';
import { MAIN_SPECIFIERS } from '../../engine/stubs.js';
import { findSpecifiers } from '../../find/detect.js';

const MAIN_STEM = /^((bin|cli)\/)?(main|index|cli)$/;
const BUILD_FOLDER = /^(dist|build|out)[\\/]/;
const SOURCE_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx', '.js'];
/** As in `import(join(root, 'dist/main.js'))`. */
const COMPUTED_IMPORT = /\b(import|require)\(\s*[^'"\s)]/;
/** A launcher is small, so the search for the file stops before it reads a whole application. */
const MAX_FILES = 12;

/** `imports` means that the bin certainly loads the file, and `may-load` that nothing rules it out. */
type Launch = 'imports' | 'may-load' | 'unrelated';

/**
 * A path inside a package, without the parts that a build changes: `src/` or `dist/`, and the
 * extension.
 */
function getSourceStem(path: string): string {
  return normalize(path)
    .replaceAll('\\', '/')
    .replace(/\.[cm]?[jt]sx?$|\/$/, '')
    .replace(/^(src|source|lib|dist|build|out)(\/|$)/, '');
}

/** @param path A path inside the package, which may be that of built code */
function findSource(path: string, folder: string, tracker: DependencyTracker): string | undefined {
  const stem = getSourceStem(path);
  return [
    ...['src', '.'].flatMap((home) => SOURCE_EXTENSIONS.map((ending) => join(home, stem + ending))),
    // A bundle's imports say nothing about its source files.
    ...(BUILD_FOLDER.test(normalize(path)) ? [] : [path]),
  ].find((candidate) => tracker.fileExists(join(folder, candidate)));
}

function checkLaunch(
  bin: string,
  stem: string,
  folder: string,
  tracker: DependencyTracker,
): Launch {
  const launcher = findSource(bin, folder, tracker);
  if (!launcher) return 'may-load';
  const isFile = (path: string): boolean =>
    [path, join(path, 'index')].some((each) => getSourceStem(each) === stem);
  let hasOtherProgram = false;
  let hasComputedImport = false;
  let hasOwnImport = false;
  // The loop also visits the files that it adds, each of them once.
  const sources = new Set([launcher]);
  for (const source of sources) {
    const text = tracker.readFile(join(folder, source)) ?? '';
    const specifiers = findSpecifiers(text);
    const imported = specifiers
      .filter((specifier) => specifier.startsWith('.') && !specifier.endsWith('.json'))
      .map((specifier) => join(dirname(source), specifier));
    if (imported.some(isFile)) return 'imports';
    hasOtherProgram ||= specifiers.some((specifier) => MAIN_SPECIFIERS.includes(specifier));
    hasComputedImport ||= source === launcher && COMPUTED_IMPORT.test(text);
    hasOwnImport ||= imported.length > 0;
    for (const path of imported) {
      const next = sources.size < MAX_FILES && findSource(path, folder, tracker);
      if (next) sources.add(next);
    }
  }
  return !hasOtherProgram && (hasComputedImport || !hasOwnImport) ? 'may-load' : 'unrelated';
}

/**
 * @param bins The path of each `bin`, by its name
 * @param file The path of the program inside the package's `folder`
 */
export function findLaunchingBin(
  bins: object,
  file: string,
  folder: string,
  tracker: DependencyTracker,
): string | undefined {
  const stem = getSourceStem(file);
  const launches = Object.entries(bins).map(([name, path]) => ({
    name,
    launch: checkLaunch(String(path), stem, folder, tracker),
  }));
  const importer = launches.find(({ launch }) => launch === 'imports');
  if (importer) return importer.name;
  const [only, other] = launches;
  return only?.launch === 'may-load' && !other && MAIN_STEM.test(stem) ? only.name : undefined;
}
