// A scratch folder below bench/, where the peers and zeroarg itself resolve as installed packages.
import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { type Contender, instructions, pairedRatio, race, runOnce } from './measure.js';

export const ROOT = dirname(import.meta.dirname);
export const OUT = join(import.meta.dirname, 'out');
export const ZEROARG = join(ROOT, 'dist/cli.js');

/** The cache rereads a file at each start until the file is this old, so benchmarks wait that long. */
export const SETTLE_MS = 2500;

const GREETING = {
  words: ['Ann', '--greeting', 'Hi', '--times', '2', '--shout'],
  prints: 'HI ANN;HI ANN;\n',
};

export function write(path: string, text: string): string {
  const file = join(OUT, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

export function prepareWorkspace(): void {
  rmSync(OUT, { recursive: true, force: true });
  cpSync(join(import.meta.dirname, 'programs'), join(OUT, 'programs'), { recursive: true });
  write('package.json', '{ "type": "module", "version": "1.0.0" }');
  write(
    'tsconfig.json',
    '{ "compilerOptions": { "strict": true, "types": ["node"] }, "include": ["programs/*.ts"] }',
  );
  // Without this file, the JavaScript programs would pick up this repository's tsconfig.
  write('programs/jsconfig.json', '{ "include": ["*.js"] }');
  mkdirSync(join(OUT, 'node_modules'));
  symlinkSync(ROOT, join(OUT, 'node_modules/zeroarg'));
}

export function greeter(name: string, file: string): Contender {
  return { name, args: [file, ...GREETING.words], prints: GREETING.prints };
}

/** A contender that runs `zeroarg build`, and then checks that the built program works. */
export function builder(
  name: string,
  source: string,
  use: (output: string) => Contender,
): Contender {
  const output = join(OUT, `${name.replace(/\W+/g, '-')}.mjs`);
  return {
    name,
    args: [ZEROARG, 'build', source, '-o', output, '--minify'],
    prints: '',
    verify: () => void runOnce(use(output)),
  };
}

/** Bundles and minifies a program through the esbuild plugin. */
export async function withPlugin(source: string, output: string): Promise<string> {
  const { default: zeroarg } = await import(pathToFileURL(join(ROOT, 'dist/esbuild.js')).href);
  const outfile = join(OUT, output);
  await build({
    entryPoints: [join(OUT, source)],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    plugins: [zeroarg()],
  });
  return outfile;
}

export function table(header: string[], rows: string[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  console.log(`${lines.join('\n')}\n`);
}

export function ratio(value = NaN, base = NaN, digits = 2): string {
  return (value / base).toFixed(digits);
}

/** Prints a table of start-up times, each as a ratio between two programs. */
export function startTable(contender: Contender, base: Contender, rounds: number): void {
  const [times, baseTimes] = race([contender, base], rounds);
  const work = ratio(instructions(contender), instructions(base), 3);
  table(
    ['Start', 'Over', 'Time', 'Instructions'],
    [[contender.name, base.name, pairedRatio(times, baseTimes, 3), work]],
  );
}
