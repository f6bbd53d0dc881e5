import { basename, dirname, join, relative, resolve } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { Compiler } from '../compile/compiler.js';
import { formatDiagnostics, isError, locate } from '../diagnostic.js';
import { findConfig } from '../engine/project.js';
import { ancestors, type Consulted, isJavaScript, readText } from '../files.js';
import { nearestManifest } from '../read/identity.js';
import type { Compiled } from './cache.js';

const MARKS_OF_A_COMPILER =
  /^\/\/[#@] sourceMappingURL=|["']__esModule["']|\b__(toESM|importDefault|importStar)\(|^export \{\};$|^\/\/ \S+\.[cm]?tsx?$/m;

/** A TypeScript program of the same name: beside it, above it in its package, or in a `src` there. */
function hasTypeScriptSource(file: string, consulted: Consulted): boolean {
  const name = basename(file).replace(/\.[cm]?jsx?$/, '');
  const folders = ancestors(file);
  return folders
    .slice(0, folders.indexOf(nearestManifest(file, consulted).folder) + 1)
    .flatMap((folder) => [folder, join(folder, 'src')])
    .flatMap((folder) =>
      ['.ts', '.mts', '.cts', '.tsx'].map((ending) => join(folder, name + ending)),
    )
    .some((path) => consulted.probe(path) && readText(path)?.includes('zeroarg'));
}

/** Whether a JavaScript file looks like the output of a compiler. */
function isGenerated(file: string, text: string, consulted: Consulted): boolean {
  if (!isJavaScript(file)) return false;
  if (MARKS_OF_A_COMPILER.test(text) || hasTypeScriptSource(file, consulted)) return true;
  const config = findConfig(file, consulted);
  const outDir = config && parseTsconfig(config).compilerOptions?.outDir;
  if (!config || !outDir) return false;
  const output = resolve(dirname(config), outDir);
  return output !== dirname(config) && !relative(output, file).startsWith('..');
}

export function compileUnbuilt(file: string): Compiled & { consulted: string[] } {
  const text = readText(file) ?? '';
  const compiler = new Compiler();
  try {
    const { calls, diagnostics, consulted, lacksTypes } = compiler.compile(file, text);
    if (diagnostics.some(isError))
      throw new Error(`zeroarg cannot compile this program\n\n${formatDiagnostics(diagnostics)}`);
    if (lacksTypes && isGenerated(file, text, consulted)) {
      throw new Error(
        `zeroarg: ${relative('', file)} has lost its types. Build its source with \`zeroarg build FILE -o OUT\` or \`zeroarg tsc\`, ` +
          'or add a zeroarg plugin or zeroarg/transformer to your build.',
      );
    }
    return {
      calls: calls.flatMap(({ kind, start, schema }) => {
        const { line, column } = locate(text, start);
        return kind === 'zeroarg' && schema ? [{ line, column, schema }] : [];
      }),
      warnings: diagnostics.map(
        ({ file: at, line, message, fix }) =>
          `${at}:${line}: ${message}; ${fix}. If its types were stripped, build it with zeroarg.`,
      ),
      consulted: [...consulted.files, ...consulted.missing],
    };
  } finally {
    compiler.close();
  }
}
