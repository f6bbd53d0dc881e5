// The hooks that every host but esbuild shares.
import { formatDiagnostic, formatDiagnostics, isError } from '@zeroarg/compiler';
import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import { sourceFileForId } from './module-ids.js';
import { partFile } from './runtime-files.js';
import type { AdapterContext } from './adapter-context.js';

/** Each gets the host's own context for the hook. */
export interface TransformCallbacks {
  bundlesRuntime(context: object, id: string): Promise<boolean> | boolean;
  /** The module now depends on more than its own text, and on more than the host can watch. */
  hasInputs(context: UnpluginBuildContext): void;
}

export function transformHooks(
  { session, shouldCompile: compiles }: AdapterContext,
  { bundlesRuntime, hasInputs }: TransformCallbacks,
): Omit<UnpluginOptions, 'name'> {
  return {
    enforce: 'pre',
    transformInclude: compiles,
    async transform(code, id) {
      const locatePart = (await bundlesRuntime(this, id)) ? partFile : undefined;
      const {
        output,
        diagnostics,
        watchFiles: sources,
      } = session.transform(sourceFileForId(id) ?? id, code, {
        locatePart,
      });
      for (const file of sources) this.addWatchFile(file);
      if (sources.length) hasInputs(this);
      for (const warning of diagnostics.filter((each) => !isError(each)))
        this.warn(formatDiagnostic(warning));
      const errors = diagnostics.filter(isError);
      if (errors.length) this.error(`\n${formatDiagnostics(errors)}\n`);
      return output && { code: output.code, map: JSON.parse(output.map()) };
    },
  };
}
