// Gives a call that was not built its schema: from the cache, else from the compiler.
import type { CallSite, Loader } from '@zeroarg/runtime';
import { type Compiled, readCache, writeCache } from './cache.js';
import type * as compiler from './compile.js';

/** Kept out of this file's bundle, so that a cached start loads none of it. */
const COMPILER = './zeroarg-unbuilt-compile.js';

function compile(file: string): Compiled | undefined {
  if (!process.getBuiltinModule('node:fs').existsSync(file)) return undefined;
  const started = Date.now();
  const { compileUnbuilt }: typeof compiler = require(COMPILER);
  const { consulted, ...compiled } = compileUnbuilt(file);
  writeCache(file, compiled, consulted, started);
  return compiled;
}

/** Under a loader such as tsx, the stack has positions in the code that it generated. */
function originalPosition({ file, line, column }: CallSite): [line: number, column: number] {
  const entry = process
    .getBuiltinModule('node:module')
    .findSourceMap(file)
    ?.findEntry(line - 1, column - 1);
  return entry && 'originalLine' in entry
    ? [entry.originalLine + 1, entry.originalColumn + 1]
    : [line, column];
}

export const loadSchema: Loader['loadSchema'] = (site, warn) => {
  const file = site.file.startsWith('file:')
    ? process.getBuiltinModule('node:url').fileURLToPath(site.file)
    : site.file;
  const { calls = [], warnings = [] } = readCache(file) ?? compile(file) ?? {};
  warnings.forEach(warn);
  if (calls.length < 2) return calls[0]?.schema;
  const [line, column] = originalPosition(site);
  return calls.findLast((call) => call.line === line && call.column <= column)?.schema;
};
