// The `transform` hook, which every host shares except esbuild.
import { formatDiagnostic, formatDiagnostics, isError } from '@zeroarg/compiler';
import type { UnpluginBuildContext, UnpluginOptions } from 'unplugin';
import type { AdapterContext } from './adapter-context.js';
import { sourceFileForId } from './module-ids.js';
import { featureFile } from './runtime-files.js';

/** What differs between the hosts. Each callback receives the host's `this` for the hook. */
export interface TransformCallbacks {
  /** False if zeroarg is external, in which case the runtime cannot be trimmed. */
  bundlesRuntime(context: object, id: string): Promise<boolean> | boolean;
  /** Called for each module that gets a schema. The schema depends on files that the host does not track. */
  onSchemaInputs(context: UnpluginBuildContext): void;
}

export function transformHooks(
  { session, watcher, shouldCompile }: AdapterContext,
  { bundlesRuntime, onSchemaInputs }: TransformCallbacks,
): Omit<UnpluginOptions, 'name'> {
  return {
    enforce: 'pre',
    transformInclude: shouldCompile,
    async transform(code, id) {
      const file = sourceFileForId(id) ?? id;
      const locateFeature = (await bundlesRuntime(this, id)) ? featureFile : undefined;
      const { output, diagnostics, watchFiles } = session.transform(file, code, {
        locateFeature,
      });
      for (const path of watchFiles) this.addWatchFile(path);
      if (watchFiles.length) {
        watcher.addCallingFile(file, code);
        onSchemaInputs(this);
      }
      for (const warning of diagnostics.filter((diagnostic) => !isError(diagnostic)))
        this.warn(formatDiagnostic(warning));
      const errors = diagnostics.filter(isError);
      if (errors.length) this.error(`\n${formatDiagnostics(errors)}\n`);
      return output && { code: output.code, map: JSON.parse(output.map()) };
    },
  };
}
