// The adapter for esbuild. It uses esbuild's own hooks, because unplugin's would drop the source
// line of an error and ignore the user's loaders.
import { dirname, resolve } from 'node:path';
import { type HostConfig, Session, type TransformResult } from '@zeroarg/compiler';
import type { BuildOptions, PluginBuild } from 'esbuild';
import type { AdapterContext } from '../../core/adapter-context.js';
import { featureFile } from '../../core/runtime-files.js';
import { provideBuiltins } from './builtins.js';
import { onSourceFile } from './load.js';
import { provideRuntime } from './runtime.js';
import { onStdin } from './stdin.js';
import { MissedChangeWatcher } from './watch.js';

function readHostConfig({ tsconfig, tsconfigRaw, absWorkingDir = '' }: BuildOptions): HostConfig {
  if (tsconfigRaw) return { inline: { json: tsconfigRaw, folder: resolve(absWorkingDir) } };
  return { tsconfig: tsconfig && resolve(absWorkingDir, tsconfig) };
}

/** One plugin object may serve several builds at once, so each build gets its own session. */
export function setupEsbuild(
  build: PluginBuild,
  { options, shouldCompile }: Pick<AdapterContext, 'options' | 'shouldCompile'>,
): void {
  const session = new Session(options);
  // Recorded rather than computed, because a file that an earlier plugin loads is not compiled.
  const compiledFiles = new Set<string>();
  const bundlesRuntime = provideRuntime(build, {
    standalone: !!options.standalone,
    wasCompiled: (file) => compiledFiles.has(file),
  });
  const watcher = new MissedChangeWatcher(build);
  const transform = async (file: string, text: string): Promise<TransformResult> => {
    compiledFiles.add(file);
    const locateFeature = (await bundlesRuntime(dirname(file))) ? featureFile : undefined;
    const result = session.transform(file, text, { locateFeature });
    watcher.dependencies.merge(result.dependencies);
    return result;
  };
  const transformFile = async (
    file: string,
    read: () => string,
  ): Promise<TransformResult | undefined> => {
    if (!shouldCompile(file)) return undefined;
    watcher.dependencies.track('text', file);
    return transform(file, read());
  };
  // The options are read again at each start, because a later plugin's setup may change them.
  const refresh = (): void => session.refresh(readHostConfig(build.initialOptions));
  refresh();
  build.onStart(refresh);
  build.onDispose(() => session.close());
  provideBuiltins(build);
  onStdin(build, session, transform, watcher.signal.path);
  onSourceFile(build, !!options.flow, transformFile, watcher.signal.path);
}
