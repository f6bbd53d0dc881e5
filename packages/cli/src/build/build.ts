import { statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { type CompilerOptions, Consulted, nearestManifest } from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';
import { sourceFile } from '../source-file.js';
import { writeFiles } from '../write-files.js';
import { Bundler } from './bundler.js';
import { type Format, nodeGlobals, requireFrom } from './node-globals.js';
import { watchInputs } from './watch.js';

export interface BuildOptions extends CompilerOptions {
  output: string;
  minify?: boolean;
  sourcemap?: boolean;
  watch?: boolean;
  external?: string[];
}

/** The second line is for what only the finished bundle shows to be needed: filling it moves no line. */
const BANNER = '#!/usr/bin/env node\n';
const EXECUTABLE = 0o755;

/** By identity, so that a link to a source file is caught too. */
function refuseOverwrite(output: string, inputs: Iterable<string>): void {
  const target = statSync(output, { throwIfNoEntry: false });
  for (const input of target ? inputs : []) {
    const source = statSync(input, { throwIfNoEntry: false });
    if (source && source.ino === target?.ino && source.dev === target.dev) {
      throw new UsageError(`--output would overwrite the source file ${relative('', input)}`);
    }
  }
}

function finish(code: string, format: Format): string {
  if (format === 'cjs') return code;
  // Without a module extension, Node runs a bundle that imports nothing as sloppy CommonJS.
  const needsRequire = code.includes('Dynamic require of "');
  return `${BANNER}"use strict";${needsRequire ? requireFrom('import.meta.url') : ''}${code.slice(BANNER.length)}`;
}

export async function build(file: string, options: BuildOptions): Promise<void> {
  const entry = sourceFile(file);
  if (/(^|[\\/])$/.test(options.output))
    throw new UsageError('--output must name a file, not a folder');
  const output = resolve(options.output);
  const format = output.endsWith('.cjs') ? 'cjs' : 'esm';
  const { minify, sourcemap, external } = options;
  refuseOverwrite(output, [entry]);
  if (
    format === 'esm' &&
    !output.endsWith('.mjs') &&
    nearestManifest(output, new Consulted()).manifest.type === 'commonjs'
  ) {
    process.stderr.write(
      `warning: the output is an ES module, but its package is CommonJS; name it .mjs or .cjs\n`,
    );
  }
  const bundler = new Bundler({
    ...options,
    entry,
    esbuild: {
      ...nodeGlobals(format),
      format,
      minify,
      sourcemap,
      external,
      outfile: output,
      banner: { js: BANNER },
    },
  });

  const once = async (): Promise<void> => {
    const files = await bundler.bundle();
    for (const { path } of files) refuseOverwrite(path, bundler.inputs);
    writeFiles(
      files.map(({ path, text }) =>
        path === output
          ? { path, contents: finish(text, format), mode: EXECUTABLE }
          : { path, contents: text },
      ),
    );
  };
  const again = async (): Promise<boolean> => {
    try {
      await once();
      process.stderr.write(`built ${options.output}\n`);
      return true;
    } catch (error) {
      process.stderr.write(`error: ${Object(error).message}\n`);
      return false;
    }
  };
  try {
    await (options.watch ? watchInputs(again, bundler.inputs, output) : once());
  } finally {
    await bundler.close();
  }
}
