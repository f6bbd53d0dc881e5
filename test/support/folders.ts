import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

export const VERSION = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version;

/** Kept between runs, one for each checkout, since installing the hosts takes a while. */
export const CONSUMERS = join(
  realpathSync(tmpdir()),
  `zeroarg-tests-${createHash('sha256').update(ROOT).digest('hex').slice(0, 8)}`,
);
export const TARBALL = join(CONSUMERS, `zeroarg-${VERSION}.tgz`);
export const RUNTIME_TARBALL = join(CONSUMERS, `zeroarg-runtime-${VERSION}.tgz`);

// Each of these is an installed copy of the folder of the same name in test/hosts.
export const WITH_HOSTS = join(CONSUMERS, 'current');
export const TYPESCRIPT_5 = join(CONSUMERS, 'typescript-5');

export type Files = Record<string, string | Buffer>;

export function writeFiles(folder: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const IMPORT = "import zeroarg from 'zeroarg';\n";
