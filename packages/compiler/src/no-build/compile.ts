import { basename, dirname, join, relative, resolve } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { Compiler } from '../driver/compiler.js';
import { formatDiagnostics, isError, getLineAndColumn } from '../diagnostics/diagnostic.js';
import { listConfigCandidates } from '../engine/project.js';
import { ancestorFolders, isJavaScript, readText } from '../support/files.js';
import { DependencyTracker } from '../cache/dependency-tracker.js';
import type { FileDependency } from '../cache/file-dependency.js';
import { paths } from '../support/paths.js';
import { findNearestManifest } from '../cache/manifest.js';
import type { CompiledCall } from './call-site.js';

export interface CompiledFile {
  calls: CompiledCall[];
  warnings: string[];
}

const MARKS_OF_A_COMPILER =
  /^\/\/[#@] sourceMappingURL=|["']__esModule["']|\b__(toESM|importDefault|importStar)\(|^export \{\};$|^\/\/ \S+\.[cm]?tsx?$/m;

/** A TypeScript program of the same name: beside it, above it in its package, or in a `src` there. */
function hasTypeScriptSource(file: string, consulted: DependencyTracker): boolean {
  const name = basename(file).replace(/\.[cm]?jsx?$/, '');
  const folders = ancestorFolders(file);
  return folders
    .slice(0, folders.indexOf(findNearestManifest(file, consulted).folder) + 1)
    .flatMap((folder) => [folder, join(folder, 'src')])
    .flatMap((folder) =>
      ['.ts', '.mts', '.cts', '.tsx'].map((ending) => join(folder, name + ending)),
    )
    .some((path) => consulted.fileExists(path) && readText(path)?.includes('zeroarg'));
}

function outDirOf(config: string): string | undefined {
  try {
    return parseTsconfig(config).compilerOptions?.outDir;
  } catch {
    // Only an installed program gets this far with a config that cannot be read.
    return undefined;
  }
}

/** Whether a JavaScript file looks like the output of a compiler. */
function isGenerated(file: string, text: string, consulted: DependencyTracker): boolean {
  if (!isJavaScript(file)) return false;
  if (MARKS_OF_A_COMPILER.test(text) || hasTypeScriptSource(file, consulted)) return true;
  const config = listConfigCandidates(file).find((path) => consulted.fileExists(path));
  const outDir = config && outDirOf(config);
  if (!config || !outDir) return false;
  const output = resolve(dirname(config), outDir);
  return !paths.isSame(output, dirname(config)) && !!paths.relativeInside(output, file);
}

export function compileUnbuilt(file: string): CompiledFile & { facts: FileDependency[] } {
  const record = new DependencyTracker();
  const text = record.readFile(file) ?? '';
  const compiler = new Compiler();
  try {
    const {
      calls,
      diagnostics,
      dependencies: consulted,
      lacksTypes,
    } = compiler.compile(file, text);
    record.merge(consulted);
    if (diagnostics.some(isError))
      throw new Error(`zeroarg cannot compile this program\n\n${formatDiagnostics(diagnostics)}`);
    if (lacksTypes && isGenerated(file, text, record)) {
      throw new Error(
        `zeroarg: ${relative('', file)} has lost its types. Build its source with \`zeroarg build FILE -o OUT\` or \`zeroarg tsc\`, ` +
          'or add a zeroarg plugin or zeroarg/transformer to your build.',
      );
    }
    const positionOf = (offset: number): CompiledCall['from'] => {
      const { line, column } = getLineAndColumn(text, offset);
      return [line, column];
    };
    return {
      calls: calls.flatMap(({ kind, start, thunk, schema, parts }): CompiledCall[] => {
        if (kind !== 'zeroarg' || !schema) return [];
        const source = thunk.end === undefined ? undefined : text.slice(thunk.start, thunk.end);
        return [
          { from: positionOf(start), to: positionOf(thunk.start), thunk: source, schema, parts },
        ];
      }),
      warnings: diagnostics.map(
        ({ file: at, line, message, fix }) =>
          `${at}:${line}: ${message}; ${fix}. If its types were stripped, build it with zeroarg.`,
      ),
      facts: record.serialize(),
    };
  } finally {
    compiler.close();
  }
}
