// Packs the product and installs it beside the real hosts, in projects outside the checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONSUMERS, ROOT, TARBALL, TYPESCRIPT_5, WITH_HOSTS } from './folders.js';

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });

export function install(hosts, folder) {
  const source = join(ROOT, 'test/hosts', hosts);
  const [lock, stamp] = [
    readFileSync(join(source, 'package-lock.json'), 'utf8'),
    join(folder, 'stamp'),
  ];
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
    rmSync(folder, { recursive: true, force: true });
    cpSync(source, folder, { recursive: true });
    npm(folder, 'ci');
    writeFileSync(stamp, lock);
  }
  for (const stale of ['node_modules/zeroarg', 'cases'])
    rmSync(join(folder, stale), { recursive: true, force: true });
  npm(folder, 'install', '--no-save', TARBALL);
  mkdirSync(join(folder, 'cases'));
}

export default function setup() {
  mkdirSync(CONSUMERS, { recursive: true });
  npm(ROOT, 'pack', '--pack-destination', CONSUMERS);
  install('current', WITH_HOSTS);
  install('typescript-5', TYPESCRIPT_5);
}
