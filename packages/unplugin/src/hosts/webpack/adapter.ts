// webpack and Rspack.
import { dirname, resolve as resolvePath } from 'node:path';
import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import {
  isRuntimeFile,
  RUNTIME_IMPORT,
  RUNTIME_SPECIFIERS,
  runtimeFile,
} from '../../core/runtime-files.js';
import type { AdapterContext } from '../../core/adapter-context.js';
import { PollingWatcher } from '../../core/polling-watcher.js';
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

/** What we use of either compiler. */
interface WebpackCompiler {
  watchMode?: boolean;
  watching?: { invalidate(): void };
  context: string;
  options: { resolve: { alias?: unknown; tsconfig?: Tsconfig; tsConfig?: Tsconfig } };
  hooks: Record<'compile' | 'done' | 'watchClose' | 'shutdown', Hook> & {
    normalModuleFactory: Hook<{ hooks: { afterResolve: Hook<ResolveData> } }>;
  };
}

const NAME = 'zeroarg';

/** An external never gets this far, and an alias of the user's has had its say. */
function redirectToTrimmedRuntime(
  { request: specifier, contextInfo, createData }: ResolveData,
  { shouldCompile: compiles }: AdapterContext,
): void {
  const whole = createData?.resource;
  if (
    !whole ||
    !RUNTIME_IMPORT.test(specifier) ||
    !isRuntimeFile(whole) ||
    !compiles(contextInfo.issuer)
  )
    return;
  const trimmed = runtimeFile({ specifier, isRequired: whole.endsWith('.cjs'), isTrimmed: true });
  // The request is the module's identity, so the whole runtime can stand beside it.
  for (const key of ['resource', 'request', 'userRequest'] as const)
    createData[key] = createData[key]?.replace(whole, () => trimmed);
  createData.context = dirname(trimmed);
}

/** webpack and Rspack spell it differently. */
function configuredTsconfig({
  options: { resolve },
  context,
}: WebpackCompiler): string | undefined {
  const given = resolve.tsconfig ?? resolve.tsConfig;
  const path = typeof given === 'object' ? given.configFile : given;
  return typeof path === 'string' ? resolvePath(context, path) : undefined;
}

/** Their snapshots follow no link, and take a package's version for its content. */
function keepOutOfCache(context: UnpluginBuildContext): void {
  const native = context.getNativeBuildContext?.();
  if (native && 'loaderContext' in native) native.loaderContext?.cacheable(false);
}

function apply(compiler: WebpackCompiler, setup: AdapterContext): void {
  const { session, options } = setup;
  const { hooks } = compiler;
  const lookout = new PollingWatcher(session);
  const close = (): void => {
    lookout.stop();
    session.close();
  };
  hooks.compile.tap(NAME, () => {
    lookout.stop();
    session.refresh({ tsconfig: configuredTsconfig(compiler) });
  });
  hooks.done.tap(NAME, () =>
    compiler.watchMode ? lookout.start(() => compiler.watching?.invalidate()) : close(),
  );
  hooks.watchClose.tap(NAME, close);
  hooks.shutdown.tap(NAME, close);
  hooks.normalModuleFactory.tap(NAME, (factory) =>
    factory.hooks.afterResolve.tap(NAME, (resolved) => redirectToTrimmedRuntime(resolved, setup)),
  );
  if (!options.standalone) return;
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

export function webpackHooks(setup: AdapterContext): Omit<UnpluginOptions, 'name'> {
  const webpack = (compiler: WebpackCompiler): void => apply(compiler, setup);
  // A loader cannot ask what is external. The whole runtime ignores the parts that it is passed.
  return {
    ...transformHooks(setup, { bundlesRuntime: () => true, hasInputs: keepOutOfCache }),
    webpack,
    rspack: webpack,
  };
}
