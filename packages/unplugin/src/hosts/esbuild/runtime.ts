import { MAIN_SPECIFIERS } from '@zeroarg/compiler';
import type { OnResolveArgs, OnResolveResult, PluginBuild } from 'esbuild';
import { isRuntimeFile, RUNTIME_IMPORT, runtimeFile } from '../../core/runtime-files.js';

const NESTED_RESOLVE = Symbol('asking esbuild');

export interface RuntimeOptions {
  /** Bundle our own copy, whether or not the project has one, but for what `external` lists. */
  standalone: boolean;
  /** Whether the calls in this file were given their parts. */
  wasCompiled(importer: string): boolean;
}

/**
 * Leads the imports of compiled files to the trimmed runtime.
 * @returns Whether the runtime goes into the bundle at all, as seen from a folder
 */
export function provideRuntime(
  build: PluginBuild,
  { standalone, wasCompiled }: RuntimeOptions,
): (folder: string) => Promise<boolean> {
  const { bundle, external = [] } = build.initialOptions;
  const ask = (
    specifier: string,
    kind: OnResolveArgs['kind'],
    resolveDir: string,
  ): Promise<OnResolveResult> =>
    build.resolve(specifier, { kind, resolveDir, pluginData: NESTED_RESOLVE });
  const decide = async (folder: string): Promise<boolean> => {
    if (!bundle || MAIN_SPECIFIERS.some((name) => isExternal(name, external))) return false;
    // Another plugin may be what makes it external.
    const asked = standalone
      ? []
      : MAIN_SPECIFIERS.map((name) => ask(name, 'import-statement', folder));
    return !(await Promise.all(asked)).some((result) => result.external);
  };
  let decision: Promise<boolean> | undefined;
  const bundlesRuntime = (folder: string): Promise<boolean> => (decision ??= decide(folder));

  build.onResolve(
    { filter: RUNTIME_IMPORT },
    async ({ path: specifier, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === NESTED_RESOLVE || isExternal(specifier, external)) return undefined;
      const isTrimmed = wasCompiled(importer) && (await bundlesRuntime(resolveDir));
      const replaces =
        standalone ||
        (isTrimmed && isRuntimeFile((await ask(specifier, kind, resolveDir)).path ?? ''));
      return replaces
        ? { path: runtimeFile({ specifier, isRequired: kind === 'require-call', isTrimmed }) }
        : undefined;
    },
  );
  return bundlesRuntime;
}

/** As esbuild reads its `external`: a package's name covers the paths in it. */
export function isExternal(specifier: string, external: readonly string[]): boolean {
  return external.some((name) => specifier === name || specifier.startsWith(`${name}/`));
}
