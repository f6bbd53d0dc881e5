// Packs the product and installs it beside the real hosts, in projects outside the checkout. Each
// step leaves a stamp, and is done again only when what it was made from has changed.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { CONSUMERS, ROOT, RUNTIME_TARBALL, TARBALL, WITH_HOSTS } from './folders.js';

const PRODUCT_SOURCES = [
  'packages',
  'scripts',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'README.md',
  'LICENSE',
];
/** What a package's folder holds apart from its sources. The build writes the licence there. */
const NOT_A_SOURCE = /^packages\/[^/]+\/(test|dist|node_modules|LICENSE)$/;
const PACK_STAMP = join(CONSUMERS, 'stamp');

/** The state of one run of the tests, which its workers share. */
const THIS_RUN = join(CONSUMERS, 'this-run');
const INSTALL_TIMEOUT = 600_000;

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });

function digestOfSources() {
  const hash = createHash('sha256');
  const add = (path) => {
    if (NOT_A_SOURCE.test(path)) return;
    const file = join(ROOT, path);
    if (statSync(file).isDirectory())
      for (const name of readdirSync(file).toSorted()) add(`${path}/${name}`);
    else hash.update(`\0${path}\0`).update(readFileSync(file));
  };
  PRODUCT_SOURCES.forEach(add);
  return hash.digest('hex');
}

/** Does the work unless the stamp says that it was done for the same inputs. */
function whenChanged(stamp, inputs, work) {
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) return;
  rmSync(stamp, { force: true });
  work();
  writeFileSync(stamp, inputs);
}

function pack() {
  const outputs = [TARBALL, RUNTIME_TARBALL, join(ROOT, 'dist')];
  if (!outputs.every((path) => existsSync(path))) rmSync(PACK_STAMP, { force: true });
  whenChanged(PACK_STAMP, digestOfSources(), () => {
    npm(ROOT, 'pack', '--pack-destination', CONSUMERS);
    // The first `pack` has built both packages.
    npm(
      join(ROOT, 'packages/runtime'),
      'pack',
      '--ignore-scripts',
      '--pack-destination',
      CONSUMERS,
    );
  });
}

function install(consumer) {
  const source = join(ROOT, 'test/hosts', basename(consumer));
  const lock = readFileSync(join(source, 'package-lock.json'), 'utf8');
  whenChanged(join(consumer, 'stamp'), lock, () => {
    rmSync(consumer, { recursive: true, force: true });
    cpSync(source, consumer, { recursive: true });
    npm(consumer, 'ci');
  });
  whenChanged(join(consumer, 'product-stamp'), readFileSync(PACK_STAMP, 'utf8'), () => {
    rmSync(join(consumer, 'node_modules/zeroarg'), { recursive: true, force: true });
    npm(consumer, 'install', '--no-save', TARBALL);
  });
  rmSync(join(consumer, 'cases'), { recursive: true, force: true });
  mkdirSync(join(consumer, 'cases'));
}

/**
 * Makes a project of test/hosts ready, the first time that a test of this run needs it. One worker
 * does the work, and any other waits for its outcome.
 */
export function ensureInstalled(consumer: string) {
  const claim = join(THIS_RUN, basename(consumer));
  const [ready, failure] = [join(claim, 'ready'), join(claim, 'failure')];
  if (existsSync(ready)) return;
  if (tryToClaim(claim)) {
    try {
      install(consumer);
      writeFileSync(ready, '');
    } catch (error) {
      writeFileSync(failure, String(error));
    }
  }
  const deadline = Date.now() + INSTALL_TIMEOUT;
  while (!existsSync(ready)) {
    if (existsSync(failure)) throw new Error(readFileSync(failure, 'utf8'));
    if (Date.now() > deadline) throw new Error(`timed out waiting for ${consumer} to be installed`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  }
}

/** Making a folder succeeds in one process only. */
function tryToClaim(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    return false;
  }
}

export default function setup() {
  rmSync(THIS_RUN, { recursive: true, force: true });
  mkdirSync(THIS_RUN, { recursive: true });
  pack();
  // Nearly every test needs this one, and here its time counts against no test's timeout.
  ensureInstalled(WITH_HOSTS);
}
