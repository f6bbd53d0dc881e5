import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { race, runOnce } from './measure.js';
import { greeter, OUT, ratio, SETTLE_MS, table, withPlugin, write, ZEROARG } from './workspace.js';

const PEERS = ['cac', 'citty', 'commander', 'stricli', 'yargs', 'trpc-cli'];
const ROUNDS = 200;

function bundlePeer(name: string): string {
  const outfile = join(OUT, `${name}.mjs`);
  // These two call `require` on Node's modules, which an ES bundle lacks.
  const js = /commander|trpc/.test(name)
    ? "var require=process.getBuiltinModule('module').createRequire(import.meta.url);"
    : '';
  buildSync({
    entryPoints: [join(OUT, `programs/${name}.js`)],
    outfile,
    bundle: true,
    minify: true,
    // It checks a class by its name.
    keepNames: name === 'trpc-cli',
    format: 'esm',
    platform: 'node',
    banner: { js },
    logLevel: 'error',
    external: ['@valibot/*', 'effect', '@orpc/*', '@trpc/*', 'zod'],
  });
  return outfile;
}

export async function start(): Promise<void> {
  const ours = join(OUT, 'zeroarg.mjs');
  runOnce({
    name: 'build',
    args: [ZEROARG, 'build', join(OUT, 'programs/zeroarg.ts'), '-o', ours, '--minify'],
    prints: '',
  });
  const contenders = [
    greeter('a script that only prints', write('prints.mjs', "console.log('HI ANN;HI ANN;');")),
    greeter('zeroarg build --minify', ours),
    greeter(
      'zeroarg through the esbuild plugin',
      await withPlugin('programs/zeroarg.ts', 'plugin.mjs'),
    ),
    ...PEERS.map((name) => greeter(name, bundlePeer(name))),
    greeter('commander, unbundled', join(OUT, 'programs/commander.js')),
    greeter('zeroarg with no build, cached', join(OUT, 'programs/unbuilt.js')),
  ];
  await setTimeout(SETTLE_MS);
  const [empty, ...times] = race(
    [{ name: 'empty', args: [write('empty.mjs', '')], prints: '' }, ...contenders],
    ROUNDS,
  );
  table(
    ['Start', `Over an empty script (${empty?.toFixed(1)} ms)`, 'Over one that prints', 'kB'],
    contenders.map(({ name, args: [file = ''] }, index) => [
      name,
      ratio(times[index], empty),
      ratio(times[index], times[0]),
      index && file.endsWith('.mjs') ? (statSync(file).size / 1000).toFixed(1) : '',
    ]),
  );
}
