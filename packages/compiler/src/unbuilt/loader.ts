// Gives a call that was not built its schema: from the cache, else from the compiler.
import type { Loader } from '@zeroarg/runtime';
import { readCache, writeCache } from '../inputs/cache.js';
import { askNode, JOBS_FILE, OTHER_RUNTIME } from '../through-node/ask.js';
import { callAt } from './call-site.js';
import type * as compiler from './compile.js';

/** Kept out of this file's bundle, so that a cached start loads none of it. */
const COMPILER = './zeroarg-unbuilt-compile.js';

const HOW_TO_BUILD =
  'Build it with `zeroarg build FILE -o OUT`, or add a zeroarg plugin to the tool that runs it.';

function compile(file: string): compiler.Compiled | undefined {
  if (!process.getBuiltinModule('node:fs').existsSync(file)) return undefined;
  const here = (): typeof compiler => require(COMPILER);
  // Under Yarn PnP, an ES module that is required cannot find its imports.
  const { facts, ...compiled } =
    OTHER_RUNTIME || process.versions.pnp
      ? askNode(require.resolve(JOBS_FILE), 'compileUnbuilt', file)
      : here().compileUnbuilt(file);
  writeCache(file, compiled, facts);
  return compiled;
}

export const loadSchema: Loader['loadSchema'] = (site, warn) => {
  const file = site.file.startsWith('file:')
    ? process.getBuiltinModule('node:url').fileURLToPath(site.file)
    : site.file;
  const { calls = [], warnings = [] } = readCache<compiler.Compiled>(file) ?? compile(file) ?? {};
  warnings.forEach(warn);
  const call = callAt(site, file, calls);
  if (call || !calls.length) return call;
  throw new Error(`zeroarg cannot tell which call in ${file} is running. ${HOW_TO_BUILD}`);
};
