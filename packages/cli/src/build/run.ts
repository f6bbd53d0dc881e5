// Runs a program in this very process, so that stdin, signals and the exit code are its own.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type CompilerOptions, isCommonJs, readText } from '@zeroarg/compiler';
import type { Plugin } from 'esbuild';
import { sourceFile } from '../source-file.js';
import { type BundleOptions, Bundler } from './bundler.js';
import { type Format, requireFrom } from './node-globals.js';

const META = '__zeroarg_meta';

/** Installed packages load from where they are, with their data files and native addons. */
function packagesInPlace(format: Format): Plugin {
  const nested = Symbol('nested');
  return {
    name: 'packages-in-place',
    setup(build): void {
      build.onResolve(
        { filter: /^[^./]/, namespace: 'file' },
        async ({ path: specifier, kind, resolveDir, pluginData }) => {
          if (pluginData === nested) return undefined;
          const { path } = await build.resolve(specifier, { kind, resolveDir, pluginData: nested });
          if (!/[\\/]node_modules[\\/].*\.([cm]?js|node)$/.test(path)) return undefined;
          const isImport =
            kind === 'dynamic-import' || (kind === 'import-statement' && format === 'esm');
          return { external: true, path: isImport ? pathToFileURL(path).href : path };
        },
      );
    },
  };
}

/** Each source file still finds the files beside it. */
const keepLocation: NonNullable<BundleOptions['edit']> = (file, edits) => {
  const text = edits.original;
  const values = { __filename: file, __dirname: dirname(file) };
  const declarations = Object.entries(values)
    .filter(
      ([name]) =>
        text.includes(name) &&
        !new RegExp(`(const|let|var|import)\\s+(\\{[^}]*)?${name}`).test(text),
    )
    .map(([name, value]) => `var ${name}=${JSON.stringify(value)};`);
  if (text.includes('import.meta')) {
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    declarations.push(`var ${META}=${JSON.stringify(meta)};`);
  }
  const start =
    /^(?:#!.*\n)?(?:(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*(['"])use strict\1;?)?/.exec(text)?.[0]
      .length ?? 0;
  if (declarations.length) edits.appendLeft(start, `;${declarations.join('')}`);
};

export async function run(file: string, args: string[], options: CompilerOptions): Promise<void> {
  const entry = sourceFile(file);
  const format = isCommonJs(entry, readText(entry) ?? '') ? 'cjs' : 'esm';
  const name = `zeroarg-run.${format === 'cjs' ? 'cjs' : 'mjs'}`;
  const bundler = new Bundler({
    ...options,
    entry,
    edit: keepLocation,
    esbuild: {
      format,
      // The map's paths are relative to the output, which is a folder below the temporary one.
      outfile: join(tmpdir(), 'zeroarg-run', name),
      sourcemap: 'inline',
      sourcesContent: false,
      // Node's own conditions, without esbuild's `module`.
      conditions: [],
      define: Object.fromEntries(
        ['url', 'filename', 'dirname'].map((key) => [`import.meta.${key}`, `${META}.${key}`]),
      ),
      banner: { js: ' ' },
      plugins: [packagesInPlace(format)],
    },
  });
  const [output] = await bundler.bundle().finally(() => bundler.close());

  const folder = mkdtempSync(join(tmpdir(), 'zeroarg-run-'));
  // The bundle removes itself as it starts, since a signal would skip any later clean-up.
  const cleanUp = `process.getBuiltinModule("node:fs").rmSync(${JSON.stringify(folder)},{recursive:true});`;
  const strict = /^\s*"use strict";/.exec(output?.text ?? '') ? '"use strict";' : '';
  writeFileSync(
    join(folder, name),
    strict + cleanUp + requireFrom(JSON.stringify(entry)) + output?.text,
  );
  process.argv.splice(1, Infinity, entry, ...args);
  process.setSourceMapsEnabled(true);
  // Not awaited: an error at the program's top level is Node's to print, as it would be anyway.
  setImmediate(() => void import(pathToFileURL(join(folder, name)).href));
}
