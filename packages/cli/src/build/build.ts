// `zeroarg build`: bundles a program into one executable file.
import { statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import {
  type CompilerOptions,
  DependencyTracker,
  isFile,
  findNearestManifest,
  readText,
} from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';
import { resolveTarget } from '../support/target.js';
import { writeFiles } from '../support/write-files.js';
import { externalAddonsPlugin } from './node-compat/native-addons.js';
import { Bundler } from './bundler.js';
import { createOutputFiles } from './output-files.js';
import { nodeGlobals } from './node-compat/node-globals.js';
import { createShebang } from './shebang.js';
import { watchInputs } from './watch.js';

export interface BuildOptions extends CompilerOptions {
  output: string;
  minify?: boolean;
  sourcemap?: boolean;
  watch?: boolean;
  external?: string[];
}

/** Read as bigints, because NTFS file ids exceed 2^53. */
function fileIdentity(path: string): string | undefined {
  const stats = isFile(path) && statSync(path, { bigint: true });
  return stats ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Compares inodes rather than paths, so that a link to a source file is caught too. */
function assertNotAnInput(output: string, inputs: Iterable<string>): void {
  const target = fileIdentity(output);
  for (const input of target ? inputs : []) {
    if (fileIdentity(input) === target) {
      throw new UsageError(`--output would overwrite the source file ${relative('', input)}`);
    }
  }
}

export async function build(file: string, options: BuildOptions): Promise<void> {
  const { file: entry, options: compilerOptions } = resolveTarget(file, options);
  if (/(^|[\\/])$/.test(options.output))
    throw new UsageError('--output must name a file, not a folder');
  const output = resolve(options.output);
  const format = output.endsWith('.cjs') ? 'cjs' : 'esm';
  const { minify, sourcemap, external } = options;
  assertNotAnInput(output, [entry]);
  if (
    format === 'esm' &&
    !output.endsWith('.mjs') &&
    findNearestManifest(output, new DependencyTracker()).manifest.type === 'commonjs'
  ) {
    process.stderr.write(
      `warning: the output is an ES module, but its package is CommonJS; name it .mjs or .cjs\n`,
    );
  }
  const { inject, plugins } = nodeGlobals(format);
  const bundler = new Bundler({
    ...compilerOptions,
    entry,
    output,
    oneShot: !options.watch,
    esbuild: {
      format,
      // Names and white space are minified later, after `trimKeepNames`. Syntax is minified here,
      // because some of that needs the whole bundle.
      minifySyntax: minify,
      sourcemap: sourcemap && 'external',
      external,
      inject,
      plugins: [...plugins, externalAddonsPlugin(output)],
    },
  });

  const buildOnce = async (): Promise<void> => {
    const bundle = await bundler.bundle();
    const files = await createOutputFiles(bundle, bundler.engine, {
      output,
      format,
      shebang: createShebang(readText(entry) ?? ''),
      minify,
      sourcemap,
    });
    for (const { path } of files) assertNotAnInput(path, bundler.inputs);
    writeFiles(files);
  };
  const rebuild = async (): Promise<void> => {
    try {
      await buildOnce();
      process.stderr.write(`built ${options.output}\n`);
    } catch (error) {
      process.stderr.write(`error: ${Object(error).message}\n`);
    }
  };
  try {
    await (options.watch ? watchInputs(rebuild, bundler, options, entry) : buildOnce());
  } finally {
    await bundler.close();
  }
}
