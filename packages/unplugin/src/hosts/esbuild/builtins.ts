import { builtinModules } from 'node:module';
import type { PluginBuild } from 'esbuild';

const NAMESPACE = 'zeroarg-builtin';
const BUILTIN = new RegExp(`^(node:.+|${builtinModules.join('|')})$`);
/** Marks our own call of `build.resolve`, so that the hook does not recurse. */
const NESTED_RESOLVE = Symbol('asking esbuild');

function shimSource(name: string, hasBanner: boolean): string {
  const specifier = JSON.stringify(name);
  const load = `module.exports = process.getBuiltinModule('node:module').createRequire(process.execPath)(${specifier});`;
  // A banner can define `require` in many ways, so the bundle finds out by calling it.
  return hasBanner ? `try { module.exports = require(${specifier}); } catch { ${load} }` : load;
}

/**
 * In ES module output, esbuild turns a dependency's `require('fs')` into code that throws. That
 * would break CommonJS packages that the runtime can load, such as `yaml`. This makes those calls
 * work. A `require` that the user's banner defines takes precedence.
 */
export function provideBuiltins(build: PluginBuild): void {
  const { platform, format } = build.initialOptions;
  if (platform !== 'node' || format !== 'esm') return;
  build.onResolve({ filter: BUILTIN }, async (args) => {
    const { path, kind, resolveDir, importer, namespace, pluginData } = args;
    if (namespace === NAMESPACE) return { path, external: true };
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
    contents: shimSource(path, !!build.initialOptions.banner?.js),
  }));
}
