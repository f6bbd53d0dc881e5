// Finds TypeScript's native compiler. The client that speaks to it is built into our own files.
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';

/** That of the client. Another version's compiler could number its syntax and flags differently. */
const VERSION = '7.1.2';

const NOT_INSTALLED = /^(Unable to resolve|Executable not found)/;

export function findCompilerExecutable(): string {
  const load = module.createRequire(import.meta.url);
  const manifest = load.resolve('typescript/package.json');
  const { version }: { version: string } = load(manifest);
  if (version !== VERSION) {
    throw new Error(
      `zeroarg needs its own TypeScript ${VERSION}, but was installed with ${version}. ` +
        'Leave zeroarg out of the override or resolution for `typescript`; your project can keep its version.',
    );
  }
  // It is not exported, which the exact version makes safe.
  const finder: { default(modules: object): string } = load(
    path.join(manifest, '../lib/getExePath.js'),
  );
  try {
    return finder.default({ fs, module, path, url });
  } catch (error) {
    if (!NOT_INSTALLED.test(Object(error).message)) throw error;
    throw new Error(
      `TypeScript's compiler for ${process.platform}-${process.arch} is not installed. It is an optional ` +
        'dependency, which `--omit=optional` or a node_modules from another platform leaves out. ' +
        'Run `npm install --include=optional` on this machine.',
      { cause: error },
    );
  }
}
