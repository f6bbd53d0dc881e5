import { MAIN_SPECIFIERS } from '@zeroarg/compiler';
import type { OnResolveArgs, OnResolveResult, PluginBuild } from 'esbuild';
import { isRuntimeFile, RUNTIME_IMPORT, runtimeFile } from '../../core/runtime-files.js';

/** Marks our own call of `build.resolve`, so that the hook does not recurse. */
const NESTED_RESOLVE = Symbol('asking esbuild');

export interface RuntimeOptions {
  /** Bundle our copy of the runtime even if the project has none, unless `external` lists it. */
  standalone: boolean;
  /** Whether this file was compiled, so that its calls import the features that they need. */
  wasCompiled(importer: string): boolean;
}

/**
 * Resolves a compiled file's imports of zeroarg to the trimmed runtime.
 * @returns A function that tells whether the runtime is bundled when imported from a folder
 */
export function provideRuntime(
  build: PluginBuild,
  { standalone, wasCompiled }: RuntimeOptions,
): (folder: string) => Promise<boolean> {
  const { bundle, external = [] } = build.initialOptions;
  const resolveNormally = (
    specifier: string,
    kind: OnResolveArgs['kind'],
    resolveDir: string,
  ): Promise<OnResolveResult> =>
    build.resolve(specifier, { kind, resolveDir, pluginData: NESTED_RESOLVE });
  const checkIsBundled = async (folder: string): Promise<boolean> => {
    if (!bundle || MAIN_SPECIFIERS.some((name) => isExternal(name, external))) return false;
    // Another plugin may mark zeroarg as external.
    const results = standalone
      ? []
      : MAIN_SPECIFIERS.map((name) => resolveNormally(name, 'import-statement', folder));
    return !(await Promise.all(results)).some((result) => result.external);
  };
  let isBundled: Promise<boolean> | undefined;
  const bundlesRuntime = (folder: string): Promise<boolean> =>
    (isBundled ??= checkIsBundled(folder));

  build.onResolve(
    { filter: RUNTIME_IMPORT },
    async ({ path: specifier, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === NESTED_RESOLVE || isExternal(specifier, external)) return undefined;
      const isTrimmed = wasCompiled(importer) && (await bundlesRuntime(resolveDir));
      const usesOurCopy =
        standalone ||
        (isTrimmed &&
          isRuntimeFile((await resolveNormally(specifier, kind, resolveDir)).path ?? ''));
      return usesOurCopy
        ? { path: runtimeFile({ specifier, isRequired: kind === 'require-call', isTrimmed }) }
        : undefined;
    },
  );
  return bundlesRuntime;
}

/** Follows esbuild's rule for `external`: a package's name covers its subpaths too. */
export function isExternal(specifier: string, external: readonly string[]): boolean {
  return external.some((name) => specifier === name || specifier.startsWith(`${name}/`));
}
