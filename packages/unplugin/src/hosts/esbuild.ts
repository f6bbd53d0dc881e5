import { dirname } from 'node:path';
import { Session } from '@zeroarg/compiler';
import type { PluginBuild } from 'esbuild';
import { partFile } from '../runtime-files.js';
import { onSourceFile } from './esbuild-load.js';
import { provideRuntime } from './esbuild-runtime.js';
import type { Setup } from './host.js';

/** One plugin may serve several builds at once, so each has a session of its own. */
export function setupEsbuild(
  build: PluginBuild,
  { options, compiles }: Omit<Setup, 'session'>,
): void {
  const session = new Session(options);
  // A file that an earlier plugin loads never reaches us.
  const compiled = new Set<string>();
  const bundlesRuntime = provideRuntime(build, {
    standalone: !!options.standalone,
    wasCompiled: (file) => compiled.has(file),
  });
  build.onStart(() => session.refresh());
  build.onDispose(() => session.close());
  onSourceFile(build, !!options.flow, async (file, read) => {
    if (!compiles(file)) return undefined;
    compiled.add(file);
    const locatePart = (await bundlesRuntime(dirname(file))) ? partFile : undefined;
    return session.transform(file, read(), { locatePart });
  });
}
