import { Session } from '@zeroarg/compiler';
import type { UnpluginFactory } from 'unplugin';
import { createFilter } from 'unplugin-utils';
import { sourceFileForId, isDependency } from './core/module-ids.js';
import { setupEsbuild } from './hosts/esbuild/adapter.js';
import { rollupHooks } from './hosts/rollup/adapter.js';
import { webpackHooks } from './hosts/webpack/adapter.js';
import type { Options } from './core/options.js';
import { isZeroargFile } from './core/runtime-files.js';

const name = 'zeroarg';

export const factory: UnpluginFactory<Options | undefined, false> = (
  options = {},
  { framework },
) => {
  const matches = createFilter(options.include, options.exclude);
  const compiles = (id: string | undefined): boolean => {
    const file = id && sourceFileForId(id);
    return (
      !!file && !isZeroargFile(file) && matches(file) && (!!options.exclude || !isDependency(file))
    );
  };
  if (framework === 'esbuild')
    return {
      name,
      esbuild: { setup: (build) => setupEsbuild(build, { options, shouldCompile: compiles }) },
    };
  const hooksFor = framework === 'webpack' || framework === 'rspack' ? webpackHooks : rollupHooks;
  return { name, ...hooksFor({ session: new Session(options), options, shouldCompile: compiles }) };
};
