import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { type Contender, peakMemory, race } from './measure.js';
import { builder, OUT, ratio, ROOT, table, write } from './workspace.js';

const ROUNDS = 9;

async function compare(name: string, pair: Contender[]): Promise<string[]> {
  const [small, large] = race(pair, ROUNDS);
  const peaks: number[] = [];
  for (const contender of pair) peaks.push(await peakMemory(contender));
  return [name, ratio(large, small, 1), ratio(peaks[1], peaks[0], 1)];
}

function commands(count: number): string {
  const members = Array.from(
    { length: count },
    (_, index) =>
      `/** Command ${index} */\nc${index}: (name: string, o: { /** How many */ times?: number; mode?: 'a' | 'b${index}' }) => name + ${index} + o.times,`,
  );
  return write(
    `commands-${count}/cli.ts`,
    `import zeroarg from 'zeroarg';\nzeroarg(() => ({\n${members.join('\n')}\n}));\n`,
  );
}

export async function scale(): Promise<void> {
  const outfile = join(OUT, 'words.mjs');
  const { default: zeroarg } = await import(pathToFileURL(join(ROOT, 'dist/esbuild.js')).href);
  await build({
    entryPoints: [join(OUT, 'programs/words.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [zeroarg()],
  });

  const rows: string[][] = [];
  for (const [kind, size] of [
    ['words', 10_000],
    ['repeats', 1000],
  ] as const) {
    for (const backend of ['standalone', 'yargs']) {
      const pair = [size, size * 10].map((count) => ({
        name: backend,
        args: [outfile, backend, kind, String(count)],
        prints: `${count}\n`,
        timesItself: true,
      }));
      rows.push(
        await compare(
          `${size.toLocaleString('en')} to ${(size * 10).toLocaleString('en')} ${kind}, ${backend}`,
          pair,
        ),
      );
    }
  }
  const use = (output: string): Contender => ({
    name: 'commands',
    args: [output, 'c49', 'x', '--times', '2'],
    prints: 'x492\n',
  });
  const sizes = [50, 500];
  rows.push(
    await compare(
      '50 to 500 commands, build',
      sizes.map((count) => builder(`commands-${count}`, commands(count), use)),
    ),
  );
  rows.push(
    await compare(
      '50 to 500 commands, start',
      sizes.map((count) => use(join(OUT, `commands-${count}.mjs`))),
    ),
  );
  table(['Ten times the work', 'Time', 'Peak memory'], rows);
}
