import { dirname, resolve } from 'node:path';
import { type HostConfig, Session, type TransformResult } from '@zeroarg/compiler';
import type { BuildOptions, PluginBuild } from 'esbuild';
import { partFile } from '../../core/runtime-files.js';
import { provideBuiltins } from './builtins.js';
import { onSourceFile } from './load.js';
import { provideRuntime } from './runtime.js';
import { onStdin } from './stdin.js';
import type { AdapterContext } from '../../core/adapter-context.js';

function readHostConfig({ tsconfig, tsconfigRaw, absWorkingDir = '' }: BuildOptions): HostConfig {
  if (tsconfigRaw) return { inline: { json: tsconfigRaw, folder: resolve(absWorkingDir) } };
  return { tsconfig: tsconfig && resolve(absWorkingDir, tsconfig) };
}

/** One plugin may serve several builds at once, so each has a session of its own. */
export function setupEsbuild(
  build: PluginBuild,
  { options, shouldCompile: compiles }: Omit<AdapterContext, 'session'>,
): void {
  const session = new Session(options);
  // A file that an earlier plugin loads never reaches us.
  const compiled = new Set<string>();
  const bundlesRuntime = provideRuntime(build, {
    standalone: !!options.standalone,
    wasCompiled: (file) => compiled.has(file),
  });
  const transform = async (file: string, text: string): Promise<TransformResult> => {
    compiled.add(file);
    const locatePart = (await bundlesRuntime(dirname(file))) ? partFile : undefined;
    return session.transform(file, text, { locatePart });
  };
  // A later plugin may still change the options.
  const refresh = (): void => session.refresh(readHostConfig(build.initialOptions));
  refresh();
  build.onStart(refresh);
  build.onDispose(() => session.close());
  provideBuiltins(build);
  onStdin(build, session, transform);
  onSourceFile(build, !!options.flow, async (file, read) =>
    compiles(file) ? transform(file, read()) : undefined,
  );
}
