import { builtinModules } from 'node:module';
import type { PluginBuild } from 'esbuild';

const NAMESPACE = 'zeroarg-builtin';
const BUILTIN = new RegExp(`^(node:.+|${builtinModules.join('|')})$`);
/** Marks our own call of `build.resolve`, so that the hook does not recurse. */
const NESTED_RESOLVE = Symbol('asking esbuild');

/**
 * In ES module output, esbuild turns a dependency's `require('fs')` into code that throws. That
 * would break CommonJS packages that the runtime can load, such as `yaml`. This makes those calls
 * work, unless the user's banner defines `require` already.
 */
export function provideBuiltins(build: PluginBuild): void {
  const { platform, format, banner } = build.initialOptions;
  if (platform !== 'node' || format !== 'esm' || banner?.js?.includes('require')) return;
  build.onResolve({ filter: BUILTIN }, async ({ path, kind, resolveDir, importer, pluginData }) => {
    if (kind !== 'require-call' || pluginData === NESTED_RESOLVE) return undefined;
    // An alias or another plugin may replace the built-in module.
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
