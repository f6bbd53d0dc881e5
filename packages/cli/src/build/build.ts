import { statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import {
  type CompilerOptions,
  DependencyTracker,
  isFile,
  findNearestManifest,
} from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';
import { resolveTarget } from '../support/target.js';
import { writeFiles } from '../support/write-files.js';
import { externalAddonsPlugin } from './node-compat/native-addons.js';
import { Bundler } from './bundler.js';
import { createOutputFiles } from './output-files.js';
import { nodeGlobals } from './node-compat/node-globals.js';
import { watchInputs } from './watch.js';

export interface BuildOptions extends CompilerOptions {
  output: string;
  minify?: boolean;
  sourcemap?: boolean;
  watch?: boolean;
  external?: string[];
}

/** As bigints, since the ids of NTFS pass 2^53. */
function fileIdentity(path: string): string | undefined {
  const stats = isFile(path) && statSync(path, { bigint: true });
  return stats ? `${stats.dev} ${stats.ino}` : undefined;
}

/** By identity, so that a link to a source file is caught too. */
function assertNotAnInput(output: string, inputs: Iterable<string>): void {
  const target = fileIdentity(output);
  for (const input of target ? inputs : []) {
    if (fileIdentity(input) === target) {
      throw new UsageError(`--output would overwrite the source file ${relative('', input)}`);
    }
  }
}

export async function build(file: string, options: BuildOptions): Promise<void> {
  const { file: entry, options: reading } = resolveTarget(file, options);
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
    ...reading,
    entry,
    output,
    oneShot: !options.watch,
    esbuild: {
      format,
      // The rest of minifying waits for the names, but some of this part needs the whole bundle.
      minifySyntax: minify,
      sourcemap: sourcemap && 'external',
      external,
      inject,
      plugins: [...plugins, externalAddonsPlugin(output)],
    },
  });

  const once = async (): Promise<void> => {
    const bundle = await bundler.bundle();
    const files = await createOutputFiles(bundle, bundler.engine, {
      output,
      format,
      minify,
      sourcemap,
    });
    for (const { path } of files) assertNotAnInput(path, bundler.inputs);
    writeFiles(files);
  };
  const again = async (): Promise<void> => {
    try {
      await once();
      process.stderr.write(`built ${options.output}\n`);
    } catch (error) {
      process.stderr.write(`error: ${Object(error).message}\n`);
    }
  };
  try {
    await (options.watch ? watchInputs(again, bundler, options, entry) : once());
  } finally {
    await bundler.close();
  }
}
