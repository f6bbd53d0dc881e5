// Turns esbuild's bundle into the files to write: trims name helpers, minifies, and adds the
// shebang.
import { basename, resolve } from 'node:path';
import type { Engine } from '@zeroarg/compiler';
import { isZeroargFile } from '@zeroarg/unplugin';
import { type MappedCode, editCode, composeSourceMap } from '../syntax/code.js';
import type { OutputFile } from '../support/write-files.js';
import { type Bundle, esbuild, TARGET } from './bundler.js';
import { findEsbuildHelpers } from './node-compat/esbuild-helpers.js';
import { trimKeepNames } from './node-compat/keep-names.js';
import { CREATE_REQUIRE, type Format } from './node-compat/node-globals.js';

export interface OutputOptions {
  output: string;
  format: Format;
  shebang: string;
  minify?: boolean;
  sourcemap?: boolean;
}

const EXECUTABLE = 0o755;

async function minifyCode(
  code: MappedCode,
  { format, sourcemap }: OutputOptions,
): Promise<MappedCode> {
  const result = await esbuild.transform(code.text, {
    ...TARGET,
    format,
    minify: true,
    treeShaking: true,
    sourcemap: sourcemap && 'external',
    logLevel: 'silent',
  });
  return { text: result.code, maps: [() => result.map, ...code.maps] };
}

/** Always two lines long, which the `;;` at the start of the source map's mappings accounts for. */
function banner({ shebang, format }: OutputOptions, usesRequire: boolean): string {
  // Without a module extension, Node runs a bundle that imports nothing as sloppy CommonJS.
  const strict = format === 'esm' ? '"use strict";' : '';
  const needsRequire = format === 'esm' && usesRequire;
  return `${shebang}\n${strict}${needsRequire ? CREATE_REQUIRE : ''}\n`;
}

export async function createOutputFiles(
  bundle: Bundle,
  engine: Engine,
  options: OutputOptions,
): Promise<OutputFile[]> {
  const { output, minify = false, sourcemap } = options;
  // zeroarg's runtime does not depend on the names of its functions.
  const needsNames = new Map(bundle.sources.map((name) => [name, !isZeroargFile(resolve(name))]));
  let usesRequire = false;
  const named = editCode(engine, 'bundle.js', bundle.code, (root, edits) => {
    if (root.text.startsWith('#!')) edits.remove(0, root.text.indexOf('\n'));
    const helpers = findEsbuildHelpers(root);
    // esbuild numbers a helper whose name the program uses for a global.
    usesRequire = [...helpers].some((name) => /^__require\d*$/.test(name));
    trimKeepNames(root, edits, { willMinify: minify, needsNames, helpers });
  });
  const code = minify ? await minifyCode(named, options) : named;
  const contents = banner(options, usesRequire) + code.text;
  if (!sourcemap) return [{ path: output, contents, mode: EXECUTABLE }, ...bundle.assets];
  const map = composeSourceMap(code);
  const link = `//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`;
  return [
    { path: output, contents: contents + link, mode: EXECUTABLE },
    { path: `${output}.map`, contents: JSON.stringify({ ...map, mappings: `;;${map.mappings}` }) },
    ...bundle.assets,
  ];
}
