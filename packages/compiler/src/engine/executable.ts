// Finds TypeScript's native compiler. The JavaScript client that talks to it is bundled into dist/.
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';

/**
 * The version of the bundled client. Another compiler version could number syntax kinds and flags
 * differently.
 */
const CLIENT_VERSION = '7.1.2';

/**
 * TypeScript's errors have no code, so only their messages tell a missing package from another
 * failure.
 */
const NOT_INSTALLED = /^(Unable to resolve|Executable not found)/;

export function findCompilerExecutable(): string {
  const load = module.createRequire(import.meta.url);
  const manifest = load.resolve('typescript/package.json');
  const { version }: { version: string } = load(manifest);
  if (version !== CLIENT_VERSION) {
    throw new Error(
      `zeroarg needs its own TypeScript ${CLIENT_VERSION}, but was installed with ${version}. ` +
        'Leave zeroarg out of the override or resolution for `typescript`; your project can keep its version.',
    );
  }
  // The package does not export this file. Loading it by path is safe because the version is exact.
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
