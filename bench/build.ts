import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Contender, median, pairedRatio, peakMemory, race, runOnce } from './measure.js';
import { builder, greeter, OUT, ratio, table, write, ZEROARG } from './workspace.js';

const ROUNDS = 31;
const UNRELATED_FILES = 2000;

function project(name: string, source: string, unrelated: number): string {
  write(`${name}/tsconfig.json`, '{ "compilerOptions": { "strict": true, "types": ["node"] } }');
  for (let index = 0; index < unrelated; index++) {
    write(
      `${name}/src/part${index % 50}/file${index}.ts`,
      `export const value${index}: number = ${index};\n`,
    );
  }
  return write(`${name}/src/cli.ts`, source);
}

/** Times a rebuild, from saving a changed default until the watcher reports. The output must use that default. */
async function rebuildTime(source: string): Promise<number> {
  const output = join(OUT, 'watched.mjs');
  const watcher = spawn(process.execPath, [
    ZEROARG,
    'build',
    project('watched', source, 0),
    '-o',
    output,
    '--minify',
    '--watch',
  ]);
  const times: number[] = [];
  try {
    await once(watcher.stderr, 'data');
    for (let round = 0; round < ROUNDS; round++) {
      await setTimeout(100);
      const started = performance.now();
      write('watched/src/cli.ts', source.replace("'Hello'", `'Hello${round}'`));
      await once(watcher.stderr, 'data');
      times.push(performance.now() - started);
      runOnce({
        name: 'the rebuilt program',
        args: [output, 'Ann'],
        prints: `Hello${round} Ann;\n`,
      });
    }
  } finally {
    watcher.kill();
  }
  return median(times);
}

export async function build(): Promise<void> {
  const source = readFileSync(join(OUT, 'programs/zeroarg.ts'), 'utf8');
  const greets = (output: string): Contender => greeter('the built program', output);
  const small = project('small', source, 0);
  const nodeTyped = source.replace(
    'shout?: boolean;',
    'shout?: boolean; encoding?: BufferEncoding;',
  );
  const contenders = [
    {
      name: "TypeScript 6's checker",
      args: [join(OUT, 'programs/checker.cjs'), small],
      prints: '6.0 "node:fs"\n',
    },
    builder('zeroarg build, cold', small, greets),
    builder(
      'the same, among 2,000 unrelated files',
      project('large', source, UNRELATED_FILES),
      greets,
    ),
    builder(
      "the same, with an option that needs Node's types",
      project('node-typed', nodeTyped, 0),
      greets,
    ),
  ];
  const times = race(contenders, ROUNDS);
  const rows: string[][] = [];
  for (const [index, contender] of contenders.entries()) {
    rows.push([
      contender.name,
      index ? pairedRatio(times[index], times[0]) : '1',
      index > 1 ? pairedRatio(times[index], times[1]) : '',
      (await peakMemory(contender)).toFixed(0),
    ]);
  }
  const rebuild = await rebuildTime(source);
  const [checker, cold] = times.map(median);
  rows.push(['a rebuild in watch mode', ratio(rebuild, checker), ratio(rebuild, cold), '']);
  table(
    ['Build', `Over TypeScript 6 (${checker?.toFixed(0)} ms)`, 'Over the cold build', 'Peak MB'],
    rows,
  );
}
