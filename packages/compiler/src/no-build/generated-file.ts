// Recognises JavaScript that a compiler emitted from TypeScript. Such a file has lost its types, so
// a schema read from it would be wrong.
import { basename, dirname, join, resolve } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { findNearestManifest } from '../cache/manifest.js';
import { listConfigCandidates } from '../engine/project.js';
import { ancestorFolders, isJavaScript, readText } from '../support/files.js';
import { paths } from '../support/paths.js';

/** What compilers leave in their output. */
const COMPILER_TRACES = [
  /^\/\/[#@] sourceMappingURL=/m,
  /["']__esModule["']/,
  // The interop helpers of esbuild and tsc.
  /\b__(toESM|importDefault|importStar)\(/,
  // tsc adds this to keep a file a module.
  /^export \{\};$/m,
  // esbuild names each source file in a comment.
  /^\/\/ \S+\.[cm]?tsx?$/m,
];

const TYPESCRIPT_EXTENSIONS = ['.ts', '.mts', '.cts', '.tsx'];

/**
 * Looks for a TypeScript file of the same name that mentions zeroarg. It tries each folder from the
 * file's own up to the package's root, and the `src` in each: `dist/cli.js` finds `src/cli.ts`.
 */
function hasTypeScriptSource(file: string, tracker: DependencyTracker): boolean {
  const name = basename(file).replace(/\.[cm]?jsx?$/, '');
  const folders = ancestorFolders(file);
  const packageRoot = findNearestManifest(file, tracker).folder;
  return folders
    .slice(0, folders.indexOf(packageRoot) + 1)
    .flatMap((folder) => [folder, join(folder, 'src')])
    .flatMap((folder) => TYPESCRIPT_EXTENSIONS.map((extension) => join(folder, name + extension)))
    .some((path) => tracker.fileExists(path) && readText(path)?.includes('zeroarg'));
}

function readOutDir(config: string): string | undefined {
  try {
    return parseTsconfig(config).compilerOptions?.outDir;
  } catch {
    // An unreadable config has already failed the compilation, unless it belongs to an installed
    // package.
    return undefined;
  }
}

function isInOutDir(file: string, tracker: DependencyTracker): boolean {
  const config = listConfigCandidates(file).find((path) => tracker.fileExists(path));
  const outDir = config && readOutDir(config);
  if (!config || !outDir) return false;
  const output = resolve(dirname(config), outDir);
  return !paths.isSame(output, dirname(config)) && !!paths.relativeInside(output, file);
}

export function isGeneratedFile(file: string, text: string, tracker: DependencyTracker): boolean {
  if (!isJavaScript(file)) return false;
  return (
    COMPILER_TRACES.some((trace) => trace.test(text)) ||
    hasTypeScriptSource(file, tracker) ||
    isInOutDir(file, tracker)
  );
}
