import { join } from 'node:path';
import { type Contender, median, peakMemory, race, runOnce } from './measure.js';
import { builder, OUT, ratio, startTable, table, withPlugin, write } from './workspace.js';

const ROUNDS = 9;
const START_ROUNDS = 300;

async function compare(name: string, pair: Contender[]): Promise<string[]> {
  const [small, large] = race(pair, ROUNDS).map(median);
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
  const outfile = await withPlugin('programs/words.ts', 'words.mjs');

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
    args: [output, 'c0', 'x', '--times', '2'],
    prints: 'x02\n',
  });
  const sizes = [50, 500];
  rows.push(
    await compare(
      '50 to 500 commands, build',
      sizes.map((count) => builder(`commands-${count}`, commands(count), use)),
    ),
  );
  table(['Ten times the work', 'Time', 'Peak memory'], rows);

  runOnce(builder('commands-1', commands(1), use));
  const startWith = (count: number, name: string): Contender => ({
    ...use(join(OUT, `commands-${count}.mjs`)),
    name,
  });
  startTable(startWith(500, '500 commands'), startWith(1, 'one command'), START_ROUNDS);
}
