// The hooks that every host but esbuild shares.
import { formatDiagnostic, formatDiagnostics, isError } from '@zeroarg/compiler';
import type { UnpluginOptions } from 'unplugin';
import { awaitedFolders, fileOf } from '../files.js';
import { partFile } from '../runtime-files.js';
import type { Setup } from './host.js';

/** @param bundlesRuntime Gets the host's own context for the hook, and the module's id */
export function transformHooks(
  { session, compiles }: Setup,
  bundlesRuntime: (context: object, id: string) => Promise<boolean> | boolean,
): Omit<UnpluginOptions, 'name'> {
  return {
    enforce: 'pre',
    buildStart: () => session.refresh(),
    watchChange: () => session.refresh(),
    transformInclude: compiles,
    async transform(code, id) {
      const locatePart = (await bundlesRuntime(this, id)) ? partFile : undefined;
      const { output, diagnostics, consulted } = session.transform(fileOf(id) ?? id, code, {
        locatePart,
      });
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
