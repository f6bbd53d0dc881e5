import { builtinModules } from 'node:module';
import type { PluginBuild } from 'esbuild';

const NAMESPACE = 'zeroarg-builtin';
const BUILTIN = new RegExp(`^(node:.+|${builtinModules.join('|')})$`);
const NESTED_RESOLVE = Symbol('asking esbuild');

/**
 * In an ES module, esbuild turns a dependency's `require('fs')` into an error at start. Readers of
 * config files, such as `yaml`, are CommonJS. A banner is the author's own cure for that.
 */
export function provideBuiltins(build: PluginBuild): void {
  const { platform, format, banner } = build.initialOptions;
  if (platform !== 'node' || format !== 'esm' || banner?.js?.includes('require')) return;
  build.onResolve({ filter: BUILTIN }, async ({ path, kind, resolveDir, importer, pluginData }) => {
    if (kind !== 'require-call' || pluginData === NESTED_RESOLVE) return undefined;
    // An alias or another plugin may put something else in its place.
    const found = await build.resolve(path, {
      kind,
      resolveDir,
      importer,
      pluginData: NESTED_RESOLVE,
    });
    return found.external && found.path === path ? { path, namespace: NAMESPACE } : undefined;
  });
  build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => ({
    contents: `module.exports = process.getBuiltinModule('node:module').createRequire(process.execPath)(${JSON.stringify(path)});`,
  }));
}
