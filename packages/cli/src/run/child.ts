// Node preloads this file in a process that the program has forked, as loader/child-flags.ts
// arranges. It takes over `runMain`, which Node calls next to start the child's script.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { loadCachedRun, type RunRequest } from './cache.js';
import { launch } from './launch.js';
import { readChildSettings } from './loader/child-flags.js';
import { ModuleStore } from './loader/module-store.js';
import { loader, startProgram } from './loader/start.js';
import type * as Prepare from './prepare.js';

/** The build turns prepare.ts into this file. */
const PREPARE_FILE = './zeroarg-run-prepare.js';

const { runMain } = loader;

function isClusterWorker(): boolean {
  // Node's types describe the ES module, where this property is on the default export.
  return Object(process.getBuiltinModule('node:cluster')).isWorker;
}

function isZeroargCommand(path: string): boolean {
  try {
    return realpathSync(path) === join(import.meta.dirname, 'cli.js');
  } catch {
    return false;
  }
}

async function prepareOrExit(request: RunRequest): Promise<ReturnType<typeof Prepare.prepareRun>> {
  // Under Yarn PnP, an ES module that is loaded by `require` cannot find its imports.
  const { prepareRun }: typeof Prepare = await import(PREPARE_FILE);
  try {
    return prepareRun(request);
  } catch (error) {
    process.stderr.write(`error: ${Object(error).message}\n`);
    return process.exit(1);
  }
}

async function launchRequest(request: RunRequest): Promise<void> {
  const cached = loadCachedRun(request);
  const { prepared, planner } = cached
    ? { prepared: cached, planner: undefined }
    : await prepareOrExit(request);
  // The workers of a cluster run the same program as the primary, which has printed its warnings.
  if (prepared.warnings && isClusterWorker()) prepared.warnings = '';
  launch(prepared, request.args, planner);
}

function startChild(path: string): void {
  loader.runMain = runMain;
  const { options, moduleTarget } = readChildSettings();
  const args = process.argv.slice(2);
  if (isZeroargCommand(path)) {
    // `cluster.fork` starts `process.argv[1]`, which is our command if the program has no script.
    const isSameProgram = moduleTarget && isClusterWorker();
    return isSameProgram
      ? void launchRequest({ target: moduleTarget, args, options })
      : runMain(path);
  }
  const store = new ModuleStore({ options, main: path, modules: new Map() });
  const file = store.findScript(path);
  if (file && store.needsCompiler(file))
    void launchRequest({ target: file, args, options, isScript: true });
  // Node reports a missing file.
  else if (!file && store.isProjectFile(path)) runMain(path);
  // A script that Node can load, such as a dependency's task runner, may go on to load TypeScript.
  else startProgram(file ?? path, store);
}

// Worker threads inherit the flag, but get their hooks from loader/worker.ts.
if (process.getBuiltinModule('node:worker_threads').isMainThread) loader.runMain = startChild;
