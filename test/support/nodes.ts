// The major versions of Node that zeroarg supports. `.ci/run` installs them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './folders.js';

const PINNED = [
  ...[20, 22, 24].map((major) => `nodes/node_modules/node-${major}`),
  'runtimes/node_modules/node',
].map((folder) => join(ROOT, 'test/hosts', folder, 'bin/node'));

const installed = PINNED.filter((node) => existsSync(node) || process.env.ZEROARG_REQUIRE_TOOLS);

/** Where some are not installed, the Node on the PATH is tested too. */
export const NODES = installed.length < PINNED.length ? ['node', ...installed] : installed;

export const runWith = (node) => `'${node}' "$(command -v zeroarg)" run`;
