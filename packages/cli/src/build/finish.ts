// From esbuild's bundle to the files that are written.
import { basename, resolve } from 'node:path';
import type { Engine } from '@zeroarg/compiler';
import { isOwnFile } from '@zeroarg/unplugin';
import { type Code, edited, sourceMapOf } from '../syntax/code.js';
import type { OutputFile } from '../write-files.js';
import { type Bundle, esbuild, TARGET } from './bundler.js';
import { trimNames } from './names.js';
import { CREATE_REQUIRE, type Format } from './node-globals.js';

export interface Finishing {
  output: string;
  format: Format;
  minify?: boolean;
  sourcemap?: boolean;
}

const EXECUTABLE = 0o755;

async function minified(code: Code, { format, sourcemap }: Finishing): Promise<Code> {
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

/** Two lines, whatever is in them. */
function banner(code: string, format: Format): string {
  // Without a module extension, Node runs a bundle that imports nothing as sloppy CommonJS.
  const strict = format === 'esm' ? '"use strict";' : '';
  const needsRequire = format === 'esm' && code.includes('Dynamic require of "');
  return `#!/usr/bin/env node\n${strict}${needsRequire ? CREATE_REQUIRE : ''}\n`;
}

export async function finish(
  bundle: Bundle,
  engine: Engine,
  options: Finishing,
): Promise<OutputFile[]> {
  const { output, format, minify = false, sourcemap } = options;
  const needsNames = new Map(bundle.sources.map((name) => [name, !isOwnFile(resolve(name))]));
  const named = edited(engine, 'bundle.js', bundle.code, (root, edits) => {
    if (root.text.startsWith('#!')) edits.remove(0, root.text.indexOf('\n'));
    trimNames(root, edits, { willMinify: minify, needsNames });
  });
  const code = minify ? await minified(named, options) : named;
  const contents = banner(code.text, format) + code.text;
  if (!sourcemap) return [{ path: output, contents, mode: EXECUTABLE }, ...bundle.others];
  const map = sourceMapOf(code);
  const link = `//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`;
  return [
    { path: output, contents: contents + link, mode: EXECUTABLE },
    { path: `${output}.map`, contents: JSON.stringify({ ...map, mappings: `;;${map.mappings}` }) },
    ...bundle.others,
  ];
}
