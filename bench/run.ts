// Compares a second `zeroarg run` with doing the same job without zeroarg.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { installLibraries, LIBRARY_FOLDER } from './libraries.js';
import { type Contender, median, pairedRatio, race } from './measure.js';
import { greeter, OUT, ROOT, SETTLE_MS, table, write, ZEROARG } from './workspace.js';

const ROUNDS = 41;

function after(words: string[], contender: Contender): Contender {
  return { ...contender, args: [...words, ...contender.args] };
}

export async function run(): Promise<void> {
  installLibraries();
  const commander = write(
    'programs/commander.ts',
    readFileSync(join(OUT, 'programs/commander.js'), 'utf8'),
  );
  const direct = write(
    'libraries/mean.js',
    "import { mean } from 'lodash-es'; console.log(mean(process.argv.slice(2).map(Number)));",
  );
  const pairs: [Contender, Contender][] = [
    [
      after([ZEROARG, 'run'], greeter('zeroarg run cli.ts', join(OUT, 'programs/zeroarg.ts'))),
      after(
        [join(ROOT, 'node_modules/tsx/dist/cli.mjs')],
        greeter('tsx with commander', commander),
      ),
    ],
    [
      after([ZEROARG, 'run'], {
        name: 'zeroarg run lodash-es mean 1 2',
        args: ['lodash-es', 'mean', '1', '2'],
        prints: '1.5\n',
      }),
      { name: 'a script that imports it', args: [direct, '1', '2'], prints: '1.5\n' },
    ],
  ];
  await setTimeout(SETTLE_MS);
  const folder = process.cwd();
  process.chdir(LIBRARY_FOLDER);
  const rows = pairs.map(([ours, theirs]) => {
    const [time, base] = race([ours, theirs], ROUNDS);
    return [
      `\`${ours.name}\``,
      `${theirs.name} (${median(base).toFixed(0)} ms)`,
      pairedRatio(time, base),
    ];
  });
  process.chdir(folder);
  table(['A second run of', 'Over', 'Ratio'], rows);
}
