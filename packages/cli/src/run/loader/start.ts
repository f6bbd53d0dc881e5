// Teaches this thread's `import`, `require` and `Worker` a program's own files, and starts it.
/* oxlint-disable no-underscore-dangle -- the names are those of Node’s CommonJS loader */
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import Module, {
  type LoadFnOutput,
  register,
  type ResolveFnOutput,
  syncBuiltinESMExports,
} from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { WorkerOptions } from 'node:worker_threads';
import type { CompilerOptions } from '@zeroarg/compiler';
import { ImportHooks, type ImportContext } from './import-hooks.js';
import type { ModuleStore } from './plan.js';

interface LoadedModule extends NodeJS.Module {
  _compile(source: string, file: string, format: 'commonjs'): void;
}
type HookContext = ImportContext & { conditions: string[] };
type Hook<T> = (
  name: string,
  context: HookContext,
  next: (name: string, context: HookContext) => T,
) => T;

/** What every CommonJS loader builds on, and what is newer than our declarations of Node. */
interface CommonJsLoader {
  _extensions: Record<'.js', (module: LoadedModule, file: string) => void>;
  _resolveFilename(request: string, parent: NodeJS.Module | null, ...rest: unknown[]): string;
  _load(file: string, parent: null, isMain: boolean): void;
  runMain(file: string): void;
  registerHooks(hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }): void;
}
const loader: CommonJsLoader = Object(Module);

/** Before it, `registerHooks` is missing or changes how CommonJS loads. After it, `register` warns. */
const FIRST_WITH_SOUND_HOOKS = 25;

export const WORKER_KEY = 'zeroarg run';
export interface WorkerStartData {
  file: string;
  options: CompilerOptions;
}

function hookImport(units: ModuleStore): void {
  if (parseInt(process.versions.node) < FIRST_WITH_SOUND_HOOKS)
    return register('./zeroarg-run-hooks.js', import.meta.url, { data: units.plan });
  const hooks = new ImportHooks(units);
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

function hookRequire(units: ModuleStore): void {
  const { _resolveFilename: resolveAsNode, _extensions: extensions } = loader;
  const loadAsNode = extensions['.js'];
  loader._resolveFilename = function (request, parent, ...rest): string {
    const importer = parent?.filename ?? '';
    const link = units.plannedImport(request, importer, 'require');
    if (link?.isForced) return link.file;
    try {
      return resolveAsNode.call(this, request, parent, ...rest);
    } catch (error) {
      const found = units.resolveFallback(request, importer, 'require');
      if (found) return found.file;
      throw error;
    }
  };
  // Node hands it every ending that has no loader of its own.
  extensions['.js'] = (module, file): void => {
    const unit = units.getOrCompile(file, 'require');
    if (unit?.format === 'commonjs') module._compile(unit.source, file, 'commonjs');
    else if (file.endsWith('.txt') && units.plan.units.has(module.parent?.filename ?? ''))
      module.exports = readFileSync(file, 'utf8');
    else loadAsNode(module, file);
  };
}

/** A worker has none of its parent's hooks, so it starts at a file of ours that installs them. */
function hookWorkers(units: ModuleStore): void {
  const ownFile = (given: string | URL): string | undefined => {
    const isPath =
      typeof given === 'string' ? /^(\.{0,2}|\w:)[\\/]/.test(given) : given?.protocol === 'file:';
    const path = !isPath ? '' : typeof given === 'string' ? resolve(given) : fileURLToPath(given);
    if (!units.isProjectFile(path)) return undefined;
    return existsSync(path)
      ? realpathSync(path)
      : units.resolveFallback(path, path, 'import')?.file;
  };
  const { tsconfig, flow } = units.plan.options;
  const threads = process.getBuiltinModule('node:worker_threads');
  threads.Worker = class Worker extends threads.Worker {
    constructor(given: string | URL, options?: WorkerOptions) {
      const file = options?.eval ? undefined : ownFile(given);
      const data: WorkerStartData | undefined = file
        ? { file, options: { tsconfig, flow } }
        : undefined;
      if (data) threads.setEnvironmentData(WORKER_KEY, data);
      super(data ? new URL('zeroarg-run-worker.js', import.meta.url) : given, options);
    }
  };
  syncBuiltinESMExports();
}

/** Not awaited: an error at the program's top level is Node's to print, as it would be anyway. */
function importProgram(file: string): void {
  const unsettled = (): void => void (process.exitCode ||= 13);
  process.once('beforeExit', unsettled);
  void import(pathToFileURL(file).href).finally(() => process.off('beforeExit', unsettled));
}

export function startProgram(file: string, units: ModuleStore): void {
  const unit = units.getOrCompile(file, 'import');
  hookRequire(units);
  // An installed library needs no help, and hooks would slow each of its files.
  if (!units.plan.options.moduleRequest?.library || units.plan.units.size > 1) {
    process.setSourceMapsEnabled(true);
    hookImport(units);
    hookWorkers(units);
  }
  if (!unit) loader.runMain(file);
  else if (unit.format === 'module') importProgram(file);
  else if (existsSync(file)) loader._load(file, null, true);
  else loader._extensions['.js'](Object.assign(Object(new Module(file)), { filename: file }), file);
}
