// The adapter for Rollup, Rolldown and Vite, which share a plugin interface.
import { resolve } from 'node:path';
import { MAIN_SPECIFIERS } from '@zeroarg/compiler';
import type { UnpluginOptions } from 'unplugin';
import { isRuntimeFile, RUNTIME_IMPORT, runtimeFile } from '../../core/runtime-files.js';
import type { AdapterContext } from '../../core/adapter-context.js';
import { type DevServer, RollupInvalidator } from './watch.js';
import { transformHooks } from '../../core/transform-hooks.js';

interface ResolveOptions {
  kind?: string;
  custom?: Record<string, unknown>;
}

/** The part of a hook's `this` that the adapter uses. */
interface HookContext {
  meta: { watchMode: boolean };
  resolve(
    id: string,
    importer: string | undefined,
    resolveOptions: ResolveOptions,
  ): Promise<{ id: string; external?: unknown } | null>;
}

interface ViteConfig {
  root?: string;
  tsconfig?: string;
  ssr?: { external?: true | string[]; noExternal?: unknown };
}

/** Vite leaves every package out of a server build unless it is told otherwise. */
function bundleInServerBuild(
  { ssr = {} }: ViteConfig,
  { command }: { command: string },
): ViteConfig {
  const needsNoChange = command !== 'build' || ssr.noExternal === true || ssr.external === true;
  return needsNoChange ? {} : { ssr: { noExternal: MAIN_SPECIFIERS } };
}

export function rollupHooks(adapterContext: AdapterContext): Omit<UnpluginOptions, 'name'> {
  const { session, options, shouldCompile } = adapterContext;
  const invalidator = new RollupInvalidator(adapterContext);
  const useTsconfig = (tsconfig: unknown, folder = ''): void => {
    if (typeof tsconfig === 'string') session.refresh({ tsconfig: resolve(folder, tsconfig) });
  };
  // Each of Vite's environments, such as `client` and `ssr`, has its own externals.
  const isBundledByEnvironment = new Map<unknown, Promise<boolean>>();
  const checkIsBundled = async (
    context: HookContext,
    importer: string | undefined,
  ): Promise<boolean> => {
    const results = MAIN_SPECIFIERS.map((name) =>
      context.resolve(name, importer, { custom: { zeroarg: true } }),
    );
    return !!options.standalone || !(await Promise.all(results)).some((result) => result?.external);
  };
  const bundlesRuntime = (
    hookThis: object,
    importer: string | undefined,
  ): Promise<boolean> | boolean => {
    if (invalidator.server) return false;
    // unplugin's type for `this` lacks the members that these three hosts add.
    const context = hookThis as HookContext & { environment?: { name: string } };
    const key = context.environment?.name;
    const isBundled = isBundledByEnvironment.get(key) ?? checkIsBundled(context, importer);
    isBundledByEnvironment.set(key, isBundled);
    return isBundled;
  };

  const hooks: object = {
    options: ({ tsconfig, cwd }: { tsconfig?: unknown; cwd?: string }): void =>
      useTsconfig(tsconfig, cwd),
    buildStart(this: HookContext): void {
      invalidator.startBuild(this.meta.watchMode);
    },
    buildEnd(): void {
      isBundledByEnvironment.clear();
      invalidator.endBuild();
    },
    watchChange: (): void => invalidator.invalidateServerModules(),
    closeWatcher: (): void => invalidator.close(),
    // Returning false instead of null would stop Rollup from asking later plugins.
    shouldTransformCachedModule: ({ id }: { id: string }): true | null =>
      invalidator.mayCall(id) || null,
    resolveId: {
      order: 'pre',
      filter: { id: RUNTIME_IMPORT },
      async handler(
        this: HookContext,
        specifier: string,
        importer: string | undefined,
        resolveOptions: ResolveOptions,
      ): Promise<string | undefined> {
        if (!RUNTIME_IMPORT.test(specifier) || resolveOptions.custom?.zeroarg) return undefined;
        const isTrimmed = shouldCompile(importer) && (await bundlesRuntime(this, importer));
        if (!options.standalone) {
          if (!isTrimmed) return undefined;
          // Without a resolver plugin, Rollup returns null for every package.
          // `custom.zeroarg` marks our own call, so that this hook does not recurse.
          const resolved = await this.resolve(specifier, importer, {
            ...resolveOptions,
            custom: { ...resolveOptions.custom, zeroarg: true },
          });
          if (resolved && !isRuntimeFile(resolved.id)) return undefined;
        }
        const isRequired =
          resolveOptions.kind === 'require-call' ||
          !!Object(resolveOptions.custom?.['node-resolve']).isRequire;
        return runtimeFile({ specifier, isRequired, isTrimmed });
      },
    },
  };
  const vite: object = {
    ...hooks,
    config: bundleInServerBuild,
    configResolved: ({ tsconfig, root }: ViteConfig): void => useTsconfig(tsconfig, root),
    configureServer: (server: DevServer): void => invalidator.attachServer(server),
    configureVitest: invalidator.configureVitest.bind(invalidator),
  };
  const callbacks = {
    bundlesRuntime,
    onSchemaInputs: invalidator.watchSignalFile.bind(invalidator),
  };
  return { ...transformHooks(adapterContext, callbacks), rollup: hooks, rolldown: hooks, vite };
}
