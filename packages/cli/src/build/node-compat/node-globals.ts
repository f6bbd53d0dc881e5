// ES modules lack `__dirname` and `require`, and CommonJS lacks `import.meta`. A bundle mixes files
// of both kinds, so the missing ones are supplied.
import type { BuildOptions } from 'esbuild';

export type Format = 'esm' | 'cjs';

const NAME = 'zeroarg-globals';

const SHIMS: Record<Format, string> = {
  esm: `export const __dirname = /* @__PURE__ */ (() => import.meta.dirname)();
    export const __filename = /* @__PURE__ */ (() => import.meta.filename)();`,
  cjs: `const url = /* @__PURE__ */ (() => require('node:url').pathToFileURL(__filename).href)();
    const dirname = /* @__PURE__ */ (() => __dirname)();
    const filename = /* @__PURE__ */ (() => __filename)();
    export { url as 'import.meta.url', dirname as 'import.meta.dirname', filename as 'import.meta.filename' };`,
};

/** The esbuild options that add the missing globals, if the bundle uses them. */
export function nodeGlobals(format: Format): Required<Pick<BuildOptions, 'inject' | 'plugins'>> {
  return {
    inject: [NAME],
    plugins: [
      {
        name: NAME,
        setup(build): void {
          build.onResolve({ filter: /^zeroarg-globals$/ }, () => ({ path: NAME, namespace: NAME }));
          build.onLoad({ filter: /./, namespace: NAME }, () => ({ contents: SHIMS[format] }));
        },
      },
    ],
  };
}

/** Defines `require` in an ES module, for the CommonJS files that were bundled into it. */
export const CREATE_REQUIRE =
  'var require=globalThis.process.getBuiltinModule("node:module").createRequire(import.meta.url);';
