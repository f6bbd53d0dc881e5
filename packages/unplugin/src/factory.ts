import { Session } from '@zeroarg/compiler';
import type { UnpluginFactory } from 'unplugin';
import { createFilter } from 'unplugin-utils';
import { fileOf, isDependency } from './files.js';
import { setupEsbuild } from './hosts/esbuild.js';
import { rollupHooks } from './hosts/rollup.js';
import { webpackHooks } from './hosts/webpack.js';
import type { Options } from './options.js';
import { isOwnFile } from './runtime-files.js';

const name = 'zeroarg';

export const factory: UnpluginFactory<Options | undefined, false> = (
  options = {},
  { framework },
) => {
  const matches = createFilter(options.include, options.exclude);
  const compiles = (id: string | undefined): boolean => {
    const file = id && fileOf(id);
    return (
      !!file && !isOwnFile(file) && matches(file) && (!!options.exclude || !isDependency(file))
    );
  };
  if (framework === 'esbuild')
    return { name, esbuild: { setup: (build) => setupEsbuild(build, { options, compiles }) } };
  const hooksFor = framework === 'webpack' || framework === 'rspack' ? webpackHooks : rollupHooks;
  return { name, ...hooksFor({ session: new Session(options), options, compiles }) };
};
