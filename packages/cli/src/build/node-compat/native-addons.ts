import { dirname, relative, sep } from 'node:path';
import type { Plugin } from 'esbuild';
import { suggestFix } from '../../support/package-name.js';

/** Marks our own call of `build.resolve`, so that the hook does not recurse. */
const NESTED_RESOLVE = Symbol('asking esbuild');

/**
 * A native addon cannot be bundled, so the output loads it from its current path, with a warning.
 */
export function externalAddonsPlugin(output: string): Plugin {
  return {
    name: 'addons-in-place',
    setup(build): void {
      build.onResolve({ filter: /\.node$/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData === NESTED_RESOLVE) return undefined;
        const found = await build.resolve(path, { kind, resolveDir, pluginData: NESTED_RESOLVE });
        if (found.external || !found.path.endsWith('.node')) return undefined;
        const fromOutput = relative(dirname(output), found.path).replaceAll(sep, '/');
        const text = `the native addon '${relative('', found.path)}' is not in the bundle, which will look for it at '${fromOutput}'`;
        const fix = suggestFix(found.path, 'ship it with the bundle');
        return {
          path: `./${fromOutput}`,
          external: true,
          warnings: [{ text, notes: [{ text: `fix: ${fix}` }] }],
        };
      });
    },
  };
}
