import { formatDiagnostic, formatDiagnostics, isError, Session } from '@zeroarg/compiler';
import type { PluginBuild } from 'esbuild';
import type { UnpluginFactory, UnpluginOptions } from 'unplugin';
import { createFilter } from 'unplugin-utils';
import { onSourceFile } from './esbuild-setup.js';
import { awaitedFolders, fileOf, isDependency } from './files.js';
import type { Options } from './options.js';
import { MAIN_IMPORT, standaloneFile } from './runtime-files.js';

type Filter = (file: string) => boolean;

const NAME = 'zeroarg';

export const factory: UnpluginFactory<Options | undefined, false> = (
  options = {},
  { framework },
) => {
  const matches = createFilter(options.include, options.exclude);
  const filter: Filter = (file) => matches(file) && (!!options.exclude || !isDependency(file));
  if (framework === 'esbuild')
    return { name: NAME, esbuild: { setup: (build) => setupEsbuild(build, options, filter) } };

  const session = new Session(options);
  const common = transformHooks(session, filter);
  if (framework === 'webpack' || framework === 'rspack') {
    const apply = (compiler: WebpackLike): void => setupWebpack(compiler, session, options);
    return { ...common, webpack: apply, rspack: apply };
  }
  const hooks = rollupHooks(session, options);
  return { ...common, rollup: hooks, rolldown: hooks, vite: hooks };
};

function transformHooks(session: Session, filter: Filter): UnpluginOptions {
  return {
    name: NAME,
    enforce: 'pre',
    buildStart: () => session.refresh(),
    watchChange: () => session.refresh(),
    transformInclude(id): boolean {
      const file = fileOf(id);
      return !!file && filter(file);
    },
    transform(code, id) {
      const { output, diagnostics, consulted } = session.transform(fileOf(id) ?? id, code);
      const errors = diagnostics.filter(isError);
      const native = this.getNativeBuildContext?.();
      const loader = native && 'loaderContext' in native ? native.loaderContext : undefined;
      for (const file of consulted.files) this.addWatchFile(file);
      for (const path of consulted.missing) loader?.addMissingDependency(path);
      // The others can watch only what exists, so after an error they watch where the fix may appear.
      if (errors.length && !loader)
        for (const folder of awaitedFolders(consulted.missing)) this.addWatchFile(folder);
      for (const warning of diagnostics.filter((each) => !isError(each)))
        this.warn(formatDiagnostic(warning));
      if (errors.length) this.error(`\n${formatDiagnostics(errors)}\n`);
      return output && { code: output.code, map: JSON.parse(output.map()) };
    },
  };
}

function setupEsbuild(build: PluginBuild, options: Options, filter: Filter): void {
  const session = new Session(options);
  build.onStart(() => session.refresh());
  build.onDispose(() => session.close());
  onSourceFile(build, !!options.flow, (file, read) =>
    filter(file) ? session.transform(file, read()) : undefined,
  );
  if (options.standalone)
    build.onResolve({ filter: MAIN_IMPORT }, ({ kind }) => ({
      path: standaloneFile(kind === 'require-call'),
    }));
}

/** What we use of a webpack or Rspack compiler. */
interface WebpackLike {
  watchMode?: boolean;
  options: { resolve: { alias?: unknown } };
  hooks: Record<
    'done' | 'watchClose' | 'shutdown',
    { tap(name: string, listener: () => void): void }
  >;
}

function setupWebpack(compiler: WebpackLike, session: Session, { standalone }: Options): void {
  const {
    hooks,
    options: { resolve },
  } = compiler;
  hooks.done.tap(NAME, () => void (compiler.watchMode || session.close()));
  hooks.watchClose.tap(NAME, () => session.close());
  hooks.shutdown.tap(NAME, () => session.close());
  if (!standalone) return;
  const names = ['zeroarg', '@zeroarg/runtime'];
  const alias = standaloneFile(true);
  resolve.alias = Array.isArray(resolve.alias)
    ? [...names.map((name) => ({ name, alias, onlyModule: true })), ...resolve.alias]
    : { ...Object.fromEntries(names.map((name) => [`${name}$`, alias])), ...Object(resolve.alias) };
}

function rollupHooks(session: Session, { standalone }: Options): object {
  let isServer = false;
  return {
    configureServer(): void {
      isServer = true;
    },
    // A watcher keeps its compiler for the next build. A server ends its one build as it closes.
    buildEnd(this: { meta: { watchMode: boolean } }): void {
      if (isServer || !this.meta.watchMode) session.close();
    },
    closeWatcher: (): void => session.close(),
    ...(standalone && {
      resolveId(
        id: string,
        _importer: unknown,
        how: { kind?: string; custom?: Record<string, unknown> },
      ): string | undefined {
        const isRequired =
          how.kind === 'require-call' || !!Object(how.custom?.['node-resolve']).isRequire;
        return MAIN_IMPORT.test(id) ? standaloneFile(isRequired) : undefined;
      },
    }),
  };
}
