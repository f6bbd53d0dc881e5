// Rollup, Rolldown and Vite.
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

/** What we use of a hook's `this`. */
interface HookContext {
  meta: { watchMode: boolean };
  resolve(
    id: string,
    importer: string | undefined,
    how: ResolveOptions,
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
  const isDecided = command !== 'build' || ssr.noExternal === true || ssr.external === true;
  return isDecided ? {} : { ssr: { noExternal: MAIN_SPECIFIERS } };
}

export function rollupHooks(setup: AdapterContext): Omit<UnpluginOptions, 'name'> {
  const { session, options, shouldCompile: compiles } = setup;
  const freshness = new RollupInvalidator(setup);
  const useTsconfig = (tsconfig: unknown, folder = ''): void => {
    if (typeof tsconfig === 'string') session.refresh({ tsconfig: resolve(folder, tsconfig) });
  };
  // Vite has a context for each of its environments, and each may differ.
  const decisions = new Map<unknown, Promise<boolean>>();
  const decide = async (context: HookContext, importer: string | undefined): Promise<boolean> => {
    const asked = MAIN_SPECIFIERS.map((name) =>
      context.resolve(name, importer, { custom: { zeroarg: true } }),
    );
    return !!options.standalone || !(await Promise.all(asked)).some((result) => result?.external);
  };
  const bundlesRuntime = (
    hook: object,
    importer: string | undefined,
  ): Promise<boolean> | boolean => {
    if (freshness.server) return false;
    // unplugin's type for it leaves out what these three hosts add.
    const context = hook as HookContext & { environment?: { name: string } };
    const key = context.environment?.name;
    const decision = decisions.get(key) ?? decide(context, importer);
    decisions.set(key, decision);
    return decision;
  };

  const hooks: object = {
    options: ({ tsconfig, cwd }: { tsconfig?: unknown; cwd?: string }): void =>
      useTsconfig(tsconfig, cwd),
    buildStart(this: HookContext): void {
      freshness.startBuild(this.meta.watchMode);
    },
    buildEnd(): void {
      decisions.clear();
      freshness.endBuild();
    },
    watchChange: (): void => freshness.invalidateServerModules(),
    closeWatcher: (): void => freshness.close(),
    // False would keep later plugins from being asked.
    shouldTransformCachedModule: ({ id }: { id: string }): true | null =>
      freshness.mayCall(id) || null,
    resolveId: {
      order: 'pre',
      filter: { id: RUNTIME_IMPORT },
      async handler(
        this: HookContext,
        specifier: string,
        importer: string | undefined,
        how: ResolveOptions,
      ): Promise<string | undefined> {
        if (!RUNTIME_IMPORT.test(specifier) || how.custom?.zeroarg) return undefined;
        const isTrimmed = compiles(importer) && (await bundlesRuntime(this, importer));
        if (!options.standalone) {
          if (!isTrimmed) return undefined;
          // Rollup alone resolves no package.
          const resolved = await this.resolve(specifier, importer, {
            ...how,
            custom: { ...how.custom, zeroarg: true },
          });
          if (resolved && !isRuntimeFile(resolved.id)) return undefined;
        }
        const isRequired =
          how.kind === 'require-call' || !!Object(how.custom?.['node-resolve']).isRequire;
        return runtimeFile({ specifier, isRequired, isTrimmed });
      },
    },
  };
  const vite: object = {
    ...hooks,
    config: bundleInServerBuild,
    configResolved: ({ tsconfig, root }: ViteConfig): void => useTsconfig(tsconfig, root),
    configureServer: (server: DevServer): void => freshness.attachServer(server),
    configureVitest: freshness.configureVitest.bind(freshness),
  };
  const adapter = { bundlesRuntime, hasInputs: freshness.watchSignalFile.bind(freshness) };
  return { ...transformHooks(setup, adapter), rollup: hooks, rolldown: hooks, vite };
}
