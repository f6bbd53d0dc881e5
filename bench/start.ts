import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { type Contender, instructions, pairedRatio, race, runOnce } from './measure.js';
import {
  greeter,
  OUT,
  ratio,
  SETTLE_MS,
  startTable,
  table,
  withPlugin,
  write,
  ZEROARG,
} from './workspace.js';

/** These peers are within about 1% of zeroarg, and it takes many rounds to measure so small a difference. */
const CLOSE_PEERS = ['cac', 'citty', 'stricli'];
const CLOSE_ROUNDS = 600;
const OTHER_PEERS = ['commander', 'yargs', 'trpc-cli'];
const OTHER_ROUNDS = 61;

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
    // trpc-cli checks a class by its name.
    keepNames: name === 'trpc-cli',
    format: 'esm',
    platform: 'node',
    banner: { js },
    logLevel: 'error',
    external: ['@valibot/*', 'effect', '@orpc/*', '@trpc/*', 'zod'],
  });
  return outfile;
}

function kilobytes({ args: [file = ''] }: Contender): string {
  return (statSync(file).size / 1000).toFixed(1);
}

async function bundled(): Promise<void> {
  const output = join(OUT, 'zeroarg.mjs');
  runOnce({
    name: 'build',
    args: [ZEROARG, 'build', join(OUT, 'programs/zeroarg.ts'), '-o', output, '--minify'],
    prints: '',
  });
  const ours = [
    greeter('zeroarg build --minify', output),
    greeter(
      'zeroarg through the esbuild plugin',
      await withPlugin('programs/zeroarg.ts', 'plugin.mjs'),
    ),
  ];
  const printer = greeter('printer', write('prints.mjs', "console.log('HI ANN;HI ANN;');"));
  const leastWork = instructions(printer);
  const peers = (names: string[]): Contender[] =>
    names.map((name) => greeter(name, bundlePeer(name)));
  const rowsOf = (contenders: Contender[], rounds: number): string[][] => {
    const [base, ...times] = race([printer, ...contenders], rounds);
    return contenders.map((contender, index) => [
      contender.name,
      pairedRatio(times[index], base, 3),
      ratio(instructions(contender), leastWork, 3),
      kilobytes(contender),
    ]);
  };
  table(
    ['Start, over a script that only prints', 'Time', 'Instructions', 'kB'],
    [
      ...rowsOf([...ours, ...peers(CLOSE_PEERS)], CLOSE_ROUNDS),
      ...rowsOf(peers(OTHER_PEERS), OTHER_ROUNDS),
    ],
  );
}

async function unbundled(): Promise<void> {
  const ours = greeter('zeroarg with no build, cached', join(OUT, 'programs/unbuilt.js'));
  const theirs = greeter('commander, unbundled', join(OUT, 'programs/commander.js'));
  await setTimeout(SETTLE_MS);
  startTable(ours, theirs, CLOSE_ROUNDS);
}

export async function start(): Promise<void> {
  await bundled();
  await unbundled();
}
