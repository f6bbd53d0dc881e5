// Hooks this thread's `import`, `require`, `Worker` and `fork` so that they load the program's
// compiled files, and then starts the program.
/* oxlint-disable no-underscore-dangle -- the names are those of Node’s CommonJS loader */
import { existsSync, readFileSync } from 'node:fs';
import Module, {
  type LoadFnOutput,
  register,
  type ResolveFnOutput,
  syncBuiltinESMExports,
} from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { WorkerOptions } from 'node:worker_threads';
import type { CompilerOptions } from '@zeroarg/compiler';
import { installArgvGuard } from './argv-guard.js';
import { addChildFlags } from './child-flags.js';
import { readContents, splitContentsType } from './file-contents.js';
import type { HooksData } from './hooks-thread.js';
import { ENTRY_PLACEHOLDER, ImportHooks, type ImportContext } from './import-hooks.js';
import type { ModuleStore } from './module-store.js';

interface LoadedModule extends NodeJS.Module {
  _compile(source: string, file: string, format: 'commonjs'): void;
}
type HookContext = ImportContext & { conditions: string[] };
type Hook<T> = (
  name: string,
  context: HookContext,
  next: (name: string, context: HookContext) => T,
) => T;

/**
 * The internals that CommonJS loaders rely on, and `registerHooks`, which is newer than our Node
 * types.
 */
interface CommonJsLoader {
  _extensions: Record<'.js', (module: LoadedModule, file: string) => void>;
  _resolveFilename(request: string, parent: NodeJS.Module | null, ...rest: unknown[]): string;
  _load(file: string, parent: null, isMain: boolean): void;
  runMain(file: string): void;
  registerHooks(hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }): void;
}
export const loader: CommonJsLoader = Object(Module);

/**
 * In older versions of Node, `registerHooks` is missing or changes how CommonJS loads. In newer
 * ones, `register` prints a warning.
 */
const FIRST_NODE_WITH_SYNC_HOOKS = 25;

export const WORKER_KEY = 'zeroarg run';
export interface WorkerStartData {
  file: string;
  options: CompilerOptions;
}

function hookImport(store: ModuleStore, program: string): void {
  const data: HooksData = { plan: store.plan, program };
  if (parseInt(process.versions.node) < FIRST_NODE_WITH_SYNC_HOOKS)
    return register('./zeroarg-run-hooks.js', import.meta.url, { data });
  const hooks = new ImportHooks(store, program);
  const isImport = ({ conditions }: HookContext): boolean => [...conditions].includes('import');
  loader.registerHooks({
    resolve(specifier, context, next) {
      if (!isImport(context)) return next(specifier, context);
      let found: ResolveFnOutput;
      try {
        found = hooks.resolveBeforeNode(specifier, context) ?? next(specifier, context);
      } catch (error) {
        found = hooks.resolveAfterFailure(specifier, context, error);
      }
      return hooks.redirectToFacade(found, specifier, context);
    },
    load: (url, context, next) =>
      (isImport(context) ? hooks.load(url, context) : undefined) ?? next(url, context),
  });
}

function hookRequire(store: ModuleStore): void {
  const { _resolveFilename: resolveAsNode, _extensions: extensions } = loader;
  const loadAsNode = extensions['.js'];
  loader._resolveFilename = function (request, parent, ...rest): string {
    const importer = parent?.filename ?? '';
    const planned = store.plannedImport(request, importer, 'require');
    if (planned?.isForced) return planned.file;
    try {
      return resolveAsNode.call(this, request, parent, ...rest);
    } catch (error) {
      const found = store.resolveFallback(request, importer, 'require');
      if (found) return found.file;
      throw error;
    }
  };
  // Node also uses the `.js` loader for every extension that has no loader of its own.
  extensions['.js'] = (module, file): void => {
    const compiled = store.getOrCompile(file, 'require');
    const contents = splitContentsType(file);
    if (compiled?.format === 'commonjs') module._compile(compiled.source, file, 'commonjs');
    else if (contents)
      module.exports = { __esModule: true, default: readContents(contents.file, contents.type) };
    else if (file.endsWith('.txt') && store.plan.modules.has(module.parent?.filename ?? ''))
      module.exports = readFileSync(file, 'utf8');
    else loadAsNode(module, file);
  };
}

/** Returns an empty string if the `Worker` argument is not a file, as with a `data:` URL. */
function toWorkerPath(filename: string | URL): string {
  if (typeof filename === 'string')
    return /^(\.{0,2}|\w:)[\\/]/.test(filename) ? resolve(filename) : '';
  return filename?.protocol === 'file:' ? fileURLToPath(filename) : '';
}

/** A worker does not inherit hooks, so it is started at a file of ours that installs them. */
function hookWorkers(store: ModuleStore): void {
  const { tsconfig, flow } = store.plan.options;
  const threads = process.getBuiltinModule('node:worker_threads');
  threads.Worker = class Worker extends threads.Worker {
    constructor(filename: string | URL, options?: WorkerOptions) {
      const path = options?.eval ? '' : toWorkerPath(filename);
      const file = path && store.findScript(path);
      const data: WorkerStartData | undefined = file
        ? { file, options: { tsconfig, flow } }
        : undefined;
      if (data) threads.setEnvironmentData(WORKER_KEY, data);
      super(data ? new URL('zeroarg-run-worker.js', import.meta.url) : filename, options);
    }
  };
  syncBuiltinESMExports();
}

export function startProgram(file: string, store: ModuleStore): void {
  const compiled = store.getOrCompile(file, 'import');
  hookRequire(store);
  // An installed library loads without hooks, which would slow down each of its files.
  if (!store.plan.options.moduleRequest?.library || store.plan.modules.size > 1) {
    process.setSourceMapsEnabled(true);
    hookImport(store, file);
    hookWorkers(store);
    addChildFlags(store.plan);
    installArgvGuard(store);
  }
  if (!compiled) loader.runMain(file);
  // As Node's entry point, the program fails with an uncaught exception if its top level throws, and
  // with exit code 13 if a top-level await never settles. An `import()` would only be rejected.
  else if (compiled.format === 'module')
    loader.runMain(join(import.meta.dirname, ENTRY_PLACEHOLDER));
  else if (existsSync(file)) loader._load(file, null, true);
  else {
    // `_load` cannot find a generated entry, which does not exist on disk.
    const entry: LoadedModule = Object.assign(Object(new Module(file)), { filename: file });
    loader._extensions['.js'](entry, file);
  }
}
