// Finds the schema of a call that was not built: in the cache, or else by running the compiler.
import type { SchemaFinder } from '@zeroarg/runtime';
import { readCache, writeCache } from '../cache/disk-cache.js';
import { runInNode, JOBS_FILE, NON_NODE_RUNTIME } from '../support/node-subprocess.js';
import { findRunningCall } from './call-site.js';
import type * as compiler from './compile.js';
import { getCaller } from './stack.js';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/**
 * The build turns compile.ts into this file. Bundlers cannot follow the way that it is loaded, so
 * it stays out of the main entry and out of users' bundles.
 */
const COMPILER_FILE = './zeroarg-unbuilt-compile.js';

const HOW_TO_BUILD =
  'Build it with `zeroarg build FILE -o OUT`, or add a zeroarg plugin to the tool that runs it.';

function toPath(name: string): string {
  return name.startsWith('file:') ? process.getBuiltinModule('node:url').fileURLToPath(name) : name;
}

function compile(
  file: string,
  entryPath: string,
  warn: (message: string) => void,
): compiler.CompiledFile | undefined {
  if (!fs.existsSync(file)) return undefined;
  const load = process.getBuiltinModule('node:module').createRequire(entryPath);
  const loadCompiler = (): typeof compiler => load(COMPILER_FILE);
  // Yarn PnP needs the child process too: there, an ES module loaded by `require` cannot find its
  // imports.
  const { dependencies, compileWarnings, ...compiled } =
    NON_NODE_RUNTIME || process.versions.pnp
      ? runInNode<typeof compiler.compileUnbuilt>(load.resolve(JOBS_FILE), 'compileUnbuilt', file)
      : loadCompiler().compileUnbuilt(file);
  writeCache(file, compiled, dependencies);
  for (const warning of compileWarnings) warn(warning);
  return compiled;
}

export const findSchema: SchemaFinder = (thunk, warn) => {
  const caller = getCaller(thunk);
  if (!caller) return undefined;
  const [site, entryFile] = caller;
  const entryPath = toPath(entryFile);
  // If this code was copied into a user's bundle, the compiler is not beside it. The runtime then
  // explains how to build the program.
  if (!fs.existsSync(path.join(entryPath, '..', COMPILER_FILE))) return undefined;

  const file = toPath(site.file);
  const { calls = [], warnings = [] } =
    readCache<compiler.CompiledFile>(file) ?? compile(file, entryPath, warn) ?? {};
  warnings.forEach(warn);
  const call = findRunningCall(site, file, calls);
  if (call || !calls.length) return call;
  throw new Error(`zeroarg cannot tell which call in ${file} is running. ${HOW_TO_BUILD}`);
};
