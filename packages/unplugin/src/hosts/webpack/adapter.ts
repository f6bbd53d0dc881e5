// The adapter for webpack and Rspack, which share a plugin interface.
import { dirname, resolve as resolvePath } from 'node:path';
import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import {
  isRuntimeFile,
  RUNTIME_IMPORT,
  RUNTIME_SPECIFIERS,
  runtimeFile,
} from '../../core/runtime-files.js';
import type { AdapterContext } from '../../core/adapter-context.js';
import { transformHooks } from '../../core/transform-hooks.js';

interface Hook<Argument = void> {
  tap(name: string, listener: (argument: Argument) => void): void;
}

interface ResolveData {
  request: string;
  contextInfo: { issuer?: string };
  createData?: { resource?: string; request?: string; userRequest?: string; context?: string };
}

type Tsconfig = boolean | string | { configFile?: string };

/** The part of either bundler's `Compiler` that the adapter uses. */
interface WebpackCompiler {
  watchMode?: boolean;
  watching?: { invalidate(): void };
  inputFileSystem?: { purge?(files: string[]): void } | null;
  context: string;
  options: { resolve: { alias?: unknown; tsconfig?: Tsconfig; tsConfig?: Tsconfig } };
  hooks: Record<'compile' | 'done' | 'watchClose' | 'shutdown', Hook> & {
    normalModuleFactory: Hook<{ hooks: { afterResolve: Hook<ResolveData> } }>;
  };
}

const NAME = 'zeroarg';

/** Runs after resolution, so externals never get here and the user's aliases have been applied. */
function redirectToTrimmedRuntime(
  { request: specifier, contextInfo, createData }: ResolveData,
  { shouldCompile }: AdapterContext,
): void {
  const fullRuntime = createData?.resource;
  if (
    !fullRuntime ||
    !RUNTIME_IMPORT.test(specifier) ||
    !isRuntimeFile(fullRuntime) ||
    !shouldCompile(contextInfo.issuer)
  )
    return;
  const trimmed = runtimeFile({
    specifier,
    isRequired: fullRuntime.endsWith('.cjs'),
    isTrimmed: true,
  });
  // The request is the module's identity, so the full runtime can be in the bundle too.
  for (const key of ['resource', 'request', 'userRequest'] as const)
    createData[key] = createData[key]?.replace(fullRuntime, () => trimmed);
  createData.context = dirname(trimmed);
}

/** webpack calls this option `tsconfig`, and Rspack calls it `tsConfig`. */
function configuredTsconfig({
  options: { resolve },
  context,
}: WebpackCompiler): string | undefined {
  const setting = resolve.tsconfig ?? resolve.tsConfig;
  const path = typeof setting === 'object' ? setting.configFile : setting;
  return typeof path === 'string' ? resolvePath(context, path) : undefined;
}

/** Their caches do not follow links, and assume that a package's version identifies its files. */
function keepOutOfCache(context: UnpluginBuildContext): void {
  const native = context.getNativeBuildContext?.();
  if (native && 'loaderContext' in native) native.loaderContext?.cacheable(false);
}

function apply(compiler: WebpackCompiler, adapterContext: AdapterContext): void {
  const { session, watcher, options } = adapterContext;
  const { hooks } = compiler;
  const close = (): void => {
    watcher.stop();
    session.close();
  };
  const rebuild = (editedFiles: string[]): void => {
    // webpack caches the files that it reads, and would otherwise rebuild from the old text.
    if (editedFiles.length) compiler.inputFileSystem?.purge?.(editedFiles);
    compiler.watching?.invalidate();
  };
  hooks.compile.tap(NAME, () => {
    if (compiler.watchMode) watcher.startBuild();
    session.refresh({ tsconfig: configuredTsconfig(compiler) });
  });
  hooks.done.tap(NAME, () => (compiler.watchMode ? watcher.start(rebuild) : close()));
  hooks.watchClose.tap(NAME, close);
  hooks.shutdown.tap(NAME, close);
  hooks.normalModuleFactory.tap(NAME, (factory) =>
    factory.hooks.afterResolve.tap(NAME, (resolved) =>
      redirectToTrimmedRuntime(resolved, adapterContext),
    ),
  );
  if (options.standalone) aliasRuntime(compiler);
}

/** Resolves zeroarg to our own copy, unless the user has an alias for it. */
function aliasRuntime(compiler: WebpackCompiler): void {
  const { resolve } = compiler.options;
  const aliases = RUNTIME_SPECIFIERS.map((name) => ({
    name,
    alias: runtimeFile({ specifier: name, isRequired: true, isTrimmed: false }),
    onlyModule: true,
  }));
  resolve.alias = Array.isArray(resolve.alias)
    ? [...aliases, ...resolve.alias]
    : {
        ...Object.fromEntries(aliases.map(({ name, alias }) => [`${name}$`, alias])),
        ...Object(resolve.alias),
      };
}

export function webpackHooks(adapterContext: AdapterContext): Omit<UnpluginOptions, 'name'> {
  const webpack = (compiler: WebpackCompiler): void => apply(compiler, adapterContext);
  // A loader cannot ask what is external. That is safe, because the full runtime ignores the
  // features that a call passes to it.
  return {
    ...transformHooks(adapterContext, {
      bundlesRuntime: () => true,
      onSchemaInputs: keepOutOfCache,
    }),
    webpack,
    rspack: webpack,
  };
}
