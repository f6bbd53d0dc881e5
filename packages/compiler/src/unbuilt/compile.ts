import { dirname, relative, resolve } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { Compiler } from '../compiler.js';
import { formatDiagnostics, isError, locate } from '../diagnostic.js';
import { findConfig } from '../engine/project.js';
import { type Consulted, isJavaScript, readText } from '../files.js';
import type { Compiled } from './cache.js';

const MARKS_OF_A_COMPILER =
  /^\/\/[#@] sourceMappingURL=|["']__esModule["']|\b__(toESM|importDefault|importStar)\(|^export \{\};$|^\/\/ \S+\.[cm]?tsx?$/m;

/** Whether a JavaScript file looks like the output of a compiler. */
function isGenerated(file: string, text: string, consulted: Consulted): boolean {
  if (!isJavaScript(file)) return false;
  const stem = file.replace(/\.[cm]?jsx?$/, '');
  if (
    MARKS_OF_A_COMPILER.test(text) ||
    ['.ts', '.mts', '.cts', '.tsx'].some((ending) => consulted.probe(stem + ending))
  )
    return true;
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
