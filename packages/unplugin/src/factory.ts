// Picks the adapter for the bundler that is running. Every file in entries/ is built on this.
import { Session } from '@zeroarg/compiler';
import type { UnpluginFactory } from 'unplugin';
import { createFilter } from 'unplugin-utils';
import { isDependency, sourceFileForId } from './core/module-ids.js';
import type { Options } from './core/options.js';
import { PollingWatcher } from './core/polling-watcher.js';
import { isZeroargFile } from './core/runtime-files.js';
import { setupEsbuild } from './hosts/esbuild/adapter.js';
import { rollupHooks } from './hosts/rollup/adapter.js';
import { webpackHooks } from './hosts/webpack/adapter.js';

const name = 'zeroarg';

export const factory: UnpluginFactory<Options | undefined, false> = (
  options = {},
  { framework },
) => {
  const matchesFilter = createFilter(options.include, options.exclude);
  const shouldCompile = (id: string | undefined): boolean => {
    const file = id && sourceFileForId(id);
    if (!file || isZeroargFile(file) || !matchesFilter(file)) return false;
    // The user's `exclude` replaces the default, which is to leave out node_modules.
    return !!options.exclude || !isDependency(file);
  };
  if (framework === 'esbuild')
    return { name, esbuild: { setup: (build) => setupEsbuild(build, { options, shouldCompile }) } };

  const session = new Session(options);
  const context = { session, watcher: new PollingWatcher(session), options, shouldCompile };
  const isWebpackLike = framework === 'webpack' || framework === 'rspack';
  return { name, ...(isWebpackLike ? webpackHooks(context) : rollupHooks(context)) };
};
