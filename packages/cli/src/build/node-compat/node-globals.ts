// Each module format lacks some of the other's globals.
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

/** Supplies them, to a bundle that uses them. */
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

/** For the CommonJS in an ES module. */
export const CREATE_REQUIRE =
  'var require=process.getBuiltinModule("node:module").createRequire(import.meta.url);';
