// Running with no build.
import { chmodSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IMPORT, ROOT } from './support/folders.js';
import { project, testWith, tsconfig } from './support/project.js';

const FILES = {
  'cli.js': `
    ${IMPORT}
    /** @import { N } from './types.js' */
    zeroarg(() => /** @param {N} n */ (n) => typeof n);`,
  'types.d.ts': 'export type N = number;',
  // Says on stderr when the compiler's process is started.
  'spy.cjs': `
    const processes = require('node:child_process');
    const { spawn } = processes;
    processes.spawn = (...args) => {
      console.error('compiling');
      return spawn(...args);
    };`,
};
const RUN = 'node -r ./spy.cjs cli.js 1';

test('compiles once, and again when any file that it depends on changes', () => {
  const { run, write, folder } = project(FILES);
  expect([run(RUN).output, run(RUN).output]).toEqual(['number\ncompiling\n', 'number\n']);
  const { atime, mtime } = statSync(join(folder, 'types.d.ts'));
  write({ 'types.d.ts': 'export type N = string;' });
  utimesSync(join(folder, 'types.d.ts'), atime, mtime);
  expect(run(RUN).output).toBe('string\ncompiling\n');
  write({ 'types.d.ts': 'export type N = string;' });
  expect(run(RUN).output).toBe('string\n');
  write({ 'jsconfig.json': '{}' });
  expect(run(RUN).output).toBe('string\ncompiling\n');
  write({ 'package.json': '{"type":"module","version":"9.0.0"}' });
  expect(run('node cli.js --version').output).toBe('9.0.0\n');
});

test('the cache is private, and never needed', () => {
  const { ok, run, write, read, folder } = project(FILES);
  expect(ok('for i in 1 2 3; do node cli.js 1 & done; wait')).toBe('number\n'.repeat(3));
  const [entry, ...others] = readdirSync(join(folder, '.cache')).map((name) => `.cache/${name}`);
  expect([
    others,
    ...['.cache', entry].map((path) => statSync(join(folder, path)).mode & 0o777),
  ]).toEqual([[], 0o700, 0o600]);
  for (const corrupt of [
    '',
    read(entry).slice(0, 100),
    read(entry).replace('"kind":"number"', '"kind":"string"'),
  ]) {
    write({ [entry]: corrupt });
    expect(run(RUN).output).toBe('number\ncompiling\n');
  }
  chmodSync(join(folder, '.cache'), 0o777);
  expect(run(RUN).output).toBe('number\ncompiling\n');
  // Below a file, nothing can be written even by root.
  expect(run(RUN, { env: { ZEROARG_CACHE_DIR: join(folder, 'cli.js/cache') } }).output).toBe(
    'number\ncompiling\n',
  );
});

test.each([
  ['tsx', 'cli.ts'],
  ['tsx', 'cli.cts'],
])('%s %s tells two calls apart', (runner, name) => {
  const { ok } = project({
    // The two calls share a line, so only their columns differ.
    [name]: `
      ${IMPORT}
      interface O {
        n?: number;
      }
      zeroarg(() => (a: number, o: O) => typeof a); zeroarg(() => (a: string) => typeof a);`,
  });
  expect(ok(`${runner} ${name} 1 && ${runner} ${name} 1`)).toBe('number\nstring\n'.repeat(2));
});

test('a classic program runs unchanged, through a link or with no extension too', () => {
  const { ok, copy } = project();
  copy('examples/languages/classic.cjs', 'add.cjs');
  expect(ok('node add.cjs run 1 2 3 4 && ln -s add.cjs add && node add 1 2')).toBe('10\n3\n');
  expect(
    ok('mkdir bin && echo {} > bin/package.json && cp add.cjs bin/add && node bin/add 5'),
  ).toBe('5\n');
});

test('a build error is shown, and the warning about a guessed type is repeated on every run', () => {
  const { run } = project({
    'bad.js': `${IMPORT}zeroarg(() => /** @param {Gone} a */ (a) => a);`,
    'loose.js': `${IMPORT}zeroarg(() => (a) => typeof a);`,
  });
  expect(run('node bad.js 1')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.js:2:39: error: cannot resolve 'Gone'"),
  });
  for (const result of [run('node loose.js 1'), run('node loose.js 1')]) {
    expect(result).toMatchObject({
      stdout: 'number\n',
      stderr: expect.stringContaining("'a' has no type"),
    });
  }
});

test.each([
  // Columns: title, type, command.
  ['tsc', 'module', 'tsc && node out/cli.js'],
  ['tsc', 'commonjs', 'tsc && node out/cli.js'],
  ['esbuild', 'module', 'esbuild cli.ts --outfile=far/cli.mjs && node far/cli.mjs'],
  [
    'a bundle',
    'module',
    'esbuild cli.ts --bundle --minify --platform=node --outfile=b.cjs && node b.cjs',
  ],
  [
    'a bundle that leaves zeroarg out',
    'module',
    'esbuild cli.ts --bundle --format=esm --packages=external --outfile=b.mjs && node b.mjs',
  ],
])('output of %s (%s) that lost its types says how to build', (_, type, command) => {
  const { run } = project({
    'cli.ts': `${IMPORT}zeroarg(() => (mode: 'a' | 'b' = 'a') => mode);`,
    'tsconfig.json': tsconfig(),
    'package.json': JSON.stringify({ type }),
  });
  expect(run(`${command} c`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('zeroarg build'),
  });
});

describe('a call gets its own schema or an error', () => {
  const CALLS = ['number', 'bigint', 'string'].map(
    (type) =>
      `await zeroarg(() => /** @param {${type}} n */ (n) => console.log('${type}', typeof n), { argv: ['1'] });\n`,
  );
  const THREE = { 'cli.js': `${IMPORT}// A loader drops this line.\n${CALLS.join('')}` };
  const RIGHT = 'number number\nbigint bigint\nstring string\n';

  test('under Vitest with no plugin', () => {
    const { ok } = project({
      ...THREE,
      'cli.test.js': "import { test } from 'vitest';\ntest('runs', () => import('./cli.js'));",
    });
    const output = ok('vitest run --disableConsoleIntercept');
    expect(output.match(/^(number|bigint|string) .*\n/gm).join('')).toBe(RIGHT);
  });

  for (const [name, flags] of [
    ['bun', ''],
    ['deno', 'run -A'],
  ]) {
    const runtime = join(ROOT, 'test/hosts/runtimes/node_modules/.bin', name);
    testWith(runtime)(`under ${name}`, () => {
      const { ok } = project(THREE);
      const command = `${runtime} ${flags} cli.js`;
      const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
      expect([ok(command, { env }), ok(command, { env })]).toEqual([RIGHT, RIGHT]);
    });
  }

  test('under a loader that moves lines and has no source map', () => {
    const { run, ok } = project({
      'two.cjs': `const zeroarg = require('zeroarg');\n${CALLS.join('').replaceAll('await ', '')}`,
      'one.cjs': `const zeroarg = require('zeroarg');\n${CALLS[0].replace('await ', '')}`,
      'shift.cjs': `
        const { prototype } = require('node:module'),
          { _compile } = prototype;
        prototype._compile = function (code, ...rest) {
          return _compile.call(this, '\\n' + code, ...rest);
        };`,
    });
    expect(run('node -r ./shift.cjs two.cjs')).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining('cannot tell which call'),
    });
    expect(ok('node -r ./shift.cjs one.cjs')).toBe('number number\n');
  });

  test('in a bundle that was not compiled, and that a cached program calls', () => {
    const { ok, run } = project({
      'lib.js': `
        ${IMPORT}
        export const go = () => zeroarg(() => (word) => typeof word, { argv: ['1'] });`,
      'cli.js': `${IMPORT}import { go } from './lib.mjs';\n${CALLS[0]}await go();`,
    });
    ok('esbuild lib.js --bundle --minify --format=esm --outfile=lib.mjs');
    expect(run('node cli.js')).toMatchObject({
      stdout: 'number number\n',
      stderr: expect.stringContaining('this call was not compiled'),
    });
  });

  test('where the compiler sees only the other call', () => {
    const { run } = project({
      'cli.js': `${IMPORT}${CALLS[0]}${CALLS[1].replace('zeroarg', '[zeroarg].pop()')}`,
    });
    expect(run('node cli.js')).toMatchObject({
      stdout: 'number number\n',
      stderr: expect.stringContaining('cannot tell which call'),
    });
  });
});
