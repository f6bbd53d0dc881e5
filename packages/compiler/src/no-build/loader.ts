// Gives a call that was not built its schema: from the cache, else from the compiler.
import type { SchemaFinder } from '@zeroarg/runtime';
import { readCache, writeCache } from '../cache/disk-cache.js';
import { runInNode, JOBS_FILE, NON_NODE_RUNTIME } from '../support/node-subprocess.js';
import { findRunningCall } from './call-site.js';
import type * as compiler from './compile.js';
import { getCaller } from './stack.js';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** No bundler can follow the way to it, so a cached start loads none of it, and no bundle holds it. */
const COMPILER = './zeroarg-unbuilt-compile.js';

const HOW_TO_BUILD =
  'Build it with `zeroarg build FILE -o OUT`, or add a zeroarg plugin to the tool that runs it.';

function toPath(name: string): string {
  return name.startsWith('file:') ? process.getBuiltinModule('node:url').fileURLToPath(name) : name;
}

function compile(file: string, here: string): compiler.CompiledFile | undefined {
  if (!fs.existsSync(file)) return undefined;
  const load = process.getBuiltinModule('node:module').createRequire(here);
  const inProcess = (): typeof compiler => load(COMPILER);
  // Under Yarn PnP, an ES module that is required cannot find its imports.
  const { facts, ...compiled } =
    NON_NODE_RUNTIME || process.versions.pnp
      ? runInNode(load.resolve(JOBS_FILE), 'compileUnbuilt', file)
      : inProcess().compileUnbuilt(file);
  writeCache(file, compiled, facts);
  return compiled;
}

export const findSchema: SchemaFinder = (thunk, warn) => {
  const caller = getCaller(thunk);
  if (!caller) return undefined;
  const [site, bundle] = caller;
  const here = toPath(bundle);
  // In a user's bundle the caller is in this very file, and the call is to say how to build.
  if (!fs.existsSync(path.join(here, '..', COMPILER))) return undefined;

  const file = toPath(site.file);
  const { calls = [], warnings = [] } =
    readCache<compiler.CompiledFile>(file) ?? compile(file, here) ?? {};
  warnings.forEach(warn);
  const call = findRunningCall(site, file, calls);
  if (call || !calls.length) return call;
  throw new Error(`zeroarg cannot tell which call in ${file} is running. ${HOW_TO_BUILD}`);
};
