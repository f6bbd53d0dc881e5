// `zeroarg build`, `run` and `schema`.
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { IMPORT, VERSION, writeFiles } from './support/folders.js';
import { buildScript } from './support/hosts.js';
import { enginesIn, eventually, project } from './support/project.js';

const DOUBLE = `${IMPORT}zeroarg(() => (n: number) => n * 2);`;

describe('build', () => {
  test.each(['cli', 'cli.mjs', 'cli.cjs'])('makes %s, which needs only Node', (name) => {
    const outside = mkdtempSync(join(tmpdir(), 'zeroarg-out-'));
    onTestFinished(() => rmSync(outside, { recursive: true }));
    const { ok } = project({
      'cli.ts': [
        '#!/usr/bin/env tsx',
        `${IMPORT}import dep from 'dep';`,
        "zeroarg(() => () => [dep, import.meta.url.split('/').at(-1)].join());",
      ].join('\n'),
      'node_modules/dep/index.js':
        "module.exports = require('node:path').basename(__filename) + typeof __dirname;",
      'node_modules/dep/package.json': '{}',
    });
    expect(
      ok(
        `zeroarg build cli.ts -o ${outside}/${name} && head -1 ${outside}/${name} && ${outside}/${name}`,
      ),
    ).toBe(`#!/usr/bin/env node\n${name}string,${name}\n`);
    expect(readdirSync(outside)).toEqual([name]);
  });

  test('takes a program on declargs, and loads no Flow parser for it', () => {
    const { ok } = project({
      'cli.ts': `
        import declargs from 'zeroarg/declargs';
        console.log(declargs({ name: 'x', options: {} }).parse('a')._);`,
      'flow.js': `// @flow\n${DOUBLE}`,
      'spy.cjs': `
        process.on('exit', () =>
          console.log(Object.keys(require.cache).some((path) => path.includes('flow-parser'))),
        );`,
    });
    const build = (file) =>
      ok(`node -r ./spy.cjs "$(command -v zeroarg)" build ${file} -o out.mjs && ./out.mjs 1`);
    expect([build('cli.ts'), build('flow.js')]).toEqual(["false\n[ 'a' ]\n", 'true\n2\n']);
  });

  test('needs no zeroarg in the project', () => {
    const outside = writeFiles(mkdtempSync(join(tmpdir(), 'zeroarg-bare-')), { 'cli.ts': DOUBLE });
    onTestFinished(() => rmSync(outside, { recursive: true }));
    expect(project().ok('zeroarg build cli.ts -o cli.mjs && ./cli.mjs 2', { cwd: outside })).toBe(
      '4\n',
    );
  });

  test('--minify keeps a small program within 17 kB', () => {
    const { ok, copy, read } = project();
    copy('bench/programs/zeroarg.ts', 'cli.ts');
    expect(ok('zeroarg build cli.ts -o out.mjs --minify && ./out.mjs Ann -t 2')).toBe(
      'Hello Ann;Hello Ann;\n',
    );
    expect(read('out.mjs').length).toBeLessThan(17_000);
  });

  test('the trimmed runtime behaves as the full runtime does', () => {
    const { ok, run } = project({
      'cli.ts': `
        ${IMPORT}
        zeroarg((g: { /** @config */ config?: string }) => ({
          /** 漢字 @deprecated */
          other() {},
          go: (
            at: [number, number],
            o: {
              /** @count @alias v @maximum 2 @requires tag */ verbose?: number;
              /** @env TAG */ tag?: string[] | false;
              define?: Record<string, Date>;
            } & ({ to?: 'a' } | { to: 'b'; db: { url: URL } }),
          ) => ({ at, ...o }),
        }));`,
      'c.json': '{ "define": { "k": "2026-03-04" }, "tag": ["t"] }',
      'bad.json': '{\n"tag" 1}',
    });
    ok('zeroarg build cli.ts -o cli.mjs');
    const lines = [
      '',
      'og',
      'other',
      'go --help',
      'go 1 2 -vv --config c.json',
      'go 1 2 --config bad.json',
      'go 1 2 -v --no-tag',
      'go 1 2 --to b',
      'go 1 2 --to a --db.url a:b',
      'go 1 2 -vvv',
    ];
    const transcript = (start) =>
      run(lines.map((line) => `${start} ${line}; echo $?`).join('\n'), {
        env: { FORCE_COLOR: '1', TAG: 'e' },
      });
    expect(transcript('./cli.mjs')).toEqual(transcript('tsx cli.ts'));
    expect(
      transcript('./cli.mjs')
        .stdout.match(/^[02]$/gm)
        .join(''),
    ).toBe('2200022222');
  });

  test('bundles the features of calls in other files, of settings, and of compiled dependencies', () => {
    const { ok } = project({
      'cli.ts': `
        ${IMPORT}
        await zeroarg(() => (o: { n?: number }) => o.n, { envPrefix: 'APP', argv: [] });
        await import('./late.js');`,
      'late.ts': `
        import { run } from './via.js';
        await run(() => (at: Date[]) => ({ at }), { argv: ['2026-01-02'] });`,
      'via.ts': "export { default as run } from 'zeroarg';",
      'src.ts': `${IMPORT}zeroarg(() => (url: URL) => url.host, { argv: ['a://b'] });`,
      'uses.ts': `import 'dep';\n${IMPORT}zeroarg(() => () => {}, { argv: [] });`,
    });
    expect(ok('zeroarg build cli.ts -o out.mjs && APP_N=1 ./out.mjs | tr -d " \\n"')).toBe(
      '1{"at":["2026-01-02T00:00:00.000Z"]}',
    );
    expect(
      ok(
        'zeroarg build src.ts -o node_modules/dep/index.js --external zeroarg && zeroarg build uses.ts -o out.mjs && ./out.mjs',
      ),
    ).toBe('b\n');
  });

  test('shares UsageError between entries, and takes the yargs dialect', () => {
    const { ok, run } = project({
      'cli.cjs': `
        // @ts-check
        const zeroarg = require('zeroarg');
        const { yargsBackend } = require('zeroarg/yargs');
        if (require.main === module)
          zeroarg(
            () =>
              ({ tag = [''] }) =>
                tag.join() + (zeroarg.UsageError === require('zeroarg/core').UsageError),
            { backend: yargsBackend({ narg: { tag: 2 } }) },
          );`,
    });
    expect(ok('zeroarg build cli.cjs -o out.mjs && ./out.mjs --tag a b')).toBe('a,btrue\n');
    expect(run('./out.mjs --tag a')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Usage:'),
    });
  });

  test('--sourcemap and --external', () => {
    const { ok, run, read } = project({
      'cli.ts': `${IMPORT}import dep from 'dep';\nzeroarg(() => () => {\n  throw new TypeError(dep);\n});`,
      'node_modules/dep/index.js': "module.exports = 'outside';",
    });
    ok('zeroarg build cli.ts -o out/cli.mjs --sourcemap --minify --external dep');
    expect(read('out/cli.mjs')).not.toContain('outside');
    expect(run('node --enable-source-maps out/cli.mjs').stderr).toMatch(
      /outside\n.*é p\w+\/cli\.ts:4:9/,
    );
  });

  test.each([
    // Columns: title, source, message.
    [
      'a build error',
      `${IMPORT}zeroarg(() => (n: Gone) => n);`,
      'cli.ts:2:16: error: cannot resolve',
    ],
    ['a syntax error', `${DOUBLE}\nconst = 1;`, 'cli.ts:3:6'],
    ['a missing import', `${DOUBLE}\nimport './gone.js';`, 'Could not resolve "./gone.js"'],
    [
      'nothing to run',
      'export const n = 1;',
      'cli.ts:1:1: error: this file neither calls zeroarg nor exports a function',
    ],
  ])('after %s, the earlier output is intact', (_, source, message) => {
    const { run, read, folder } = project({ 'cli.ts': source, 'out/cli.mjs': 'earlier' });
    expect(run('zeroarg build cli.ts -o out/cli.mjs')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect([read('out/cli.mjs'), readdirSync(join(folder, 'out'))]).toEqual([
      'earlier',
      ['cli.mjs'],
    ]);
  });

  test('after a write that is cut short, the earlier output is intact', () => {
    const { run, read } = project({ 'cli.ts': DOUBLE, 'out.mjs': 'earlier' });
    expect(run('ulimit -f 4; zeroarg build cli.ts -o out.mjs').status).not.toBe(0);
    expect(read('out.mjs')).toBe('earlier');
  });

  test.each(['cli.ts', './link.ts', 'lib.ts', 'types.ts', 'package.json'])(
    'refuses to write over %s',
    (output) => {
      const files = {
        'cli.ts': `import './lib.js';\nimport type {} from './types.js';\n${DOUBLE}`,
        'lib.ts': '',
        'types.ts': 'export {};',
        'package.json': '{}',
      };
      const { run, read } = project(files);
      expect(run(`ln -s cli.ts link.ts; zeroarg build cli.ts -o ${output}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('would overwrite'),
      });
      for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
    },
  );

  test(
    '--watch follows types, recovers from errors, and outlives its compiler',
    { tags: 'slow' },
    async () => {
      const { start, run, write, folder } = project({
        'cli.ts': `
          ${IMPORT}
          import type { N } from './types/n.js';
          zeroarg(() => (n: N) => typeof n);`,
      });
      const watcher = start('zeroarg build cli.ts -o out.mjs --watch');
      const gives = (type) => eventually(() => run('./out.mjs 1').stdout).toBe(`${type}\n`);
      await eventually(() => watcher.output).toContain("cannot resolve 'N'");
      write({ 'types/n.ts': 'export type N = number;' });
      await gives('number');
      write({ 'types/n.ts': 'export type N = string;' });
      await gives('string');
      process.kill(enginesIn(folder)[0], 'SIGKILL');
      write({ 'types/n.ts': 'export type N = boolean;' });
      await eventually(() => watcher.output).toContain('the TypeScript compiler process stopped');
      write({ 'types/n.ts': 'export type N = bigint;' });
      await gives('bigint');
      watcher.child.kill('SIGTERM');
      await eventually(() => enginesIn(folder)).toEqual([]);
    },
  );
});

describe('run', () => {
  test('passes on every argument, stdin and the exit code', () => {
    const { run, ok } = project({
      'cli.ts': `
        ${IMPORT}
        import { readFileSync } from 'node:fs';
        zeroarg(() => /** Mine */ (words: string[], o: { flow?: boolean }) => {
          process.exitCode = 3;
          return JSON.stringify([words, o, readFileSync(0, 'utf8')]);
        });`,
    });
    expect(run('zeroarg run cli.ts --flow -- --version', { input: 'in' })).toMatchObject({
      status: 3,
      stdout: '[["--version"],{"flow":true},"in"]\n',
    });
    expect(ok('zeroarg run cli.ts --help')).toMatch(/^Mine/);
    expect(ok('zeroarg run --help')).toMatch(/^Compile a program/);
  });

  test('passes on signals', async () => {
    const { start } = project({
      'cli.ts': `
        ${IMPORT}
        zeroarg(() => () => {
          process.on('SIGINT', () => process.exit(9));
          setInterval(() => {}, 1000);
          return 'ready';
        });`,
    });
    for (const [signal, ending] of [
      ['SIGINT', [9, null]],
      ['SIGTERM', [null, 'SIGTERM']],
    ]) {
      const running = start('zeroarg run cli.ts');
      await eventually(() => running.output).toBe('ready\n');
      running.child.kill(signal);
      expect(await once(running.child, 'exit')).toEqual(ending);
    }
  });

  test('leaves each file where it is, maps stacks, and writes nothing', () => {
    const { run, folder } = project({
      'cli.ts': [
        `${IMPORT}import { here } from './sub/a.js';`,
        "import there from './sub/b.cjs';",
        "import dep from 'dep';",
        'zeroarg(() => () => {',
        '  throw new TypeError([import.meta.filename, here, there, dep].join());',
        '});',
      ].join('\n'),
      'sub/a.ts': 'export const here = import.meta.dirname;',
      'sub/b.cjs': "'use strict';\nmodule.exports = __filename;",
      'node_modules/dep/index.js': 'module.exports = __dirname;',
      'tmp/.keep': '',
    });
    const { stderr } = run('zeroarg run cli.ts', { env: { TMPDIR: join(folder, 'tmp') } });
    expect(stderr.replaceAll(folder, '')).toMatch(
      /^error: TypeError: \/cli.ts,\/sub,\/sub\/b.cjs,\/node_modules\/dep\n.*\(\/cli.ts:6:9\)/,
    );
    expect(readdirSync(join(folder, 'tmp'))).toEqual(['.keep']);
  });
});

test.each([
  // Columns: title, name, source, argv.
  [
    'named exports',
    'lib.ts',
    `
      console.error('loaded');
      export const PI = 3;
      export function double(n: number) {
        return n * 2;
      }
      export class K {}`,
    'double 2',
  ],
  [
    'a default export',
    'lib.ts',
    "console.error('loaded');\nexport default (n: number) => n * 2;",
    '2',
  ],
  [
    'Flow',
    'lib.js',
    `
      // @flow
      console.error('loaded');
      export function double(n: number): number {
        return n * 2;
      }`,
    'double 2',
  ],
  [
    'CommonJS exports',
    'lib.cjs',
    "console.error('loaded');\n/** @param {number} n */\nexports.double = (n) => n * 2;",
    'double 2',
  ],
  [
    'a CommonJS function',
    'lib.cjs',
    `
      console.error('loaded');
      /** @param {number} n */
      module.exports = function (n) {
        return n * 2;
      };`,
    '2',
  ],
])('a module with no call is a program: %s', (_, name, source, argv) => {
  const { ok, run } = project({ [name]: source });
  expect(
    ok(`zeroarg run ${name} ${argv} && zeroarg build ${name} -o out.mjs && ./out.mjs ${argv}`),
  ).toBe('4\n4\n');
  expect(run('./out.mjs --help')).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('Usage: lib '),
  });
  expect(JSON.parse(ok(`zeroarg schema ${name}`))).toMatchObject({ version: 1, name: 'lib' });
});

test('a built program drains its output, and ends quietly on a closed pipe', () => {
  const { ok, run } = project({
    'cli.ts': `
      ${IMPORT}
      zeroarg(() => ({
        big: () => 'x'.repeat(3e6),
        *endless() {
          for (;;) yield 'y';
        },
        logs() {
          setInterval(() => console.log('z'), 1);
        },
      }));`,
  });
  expect(ok('zeroarg build cli.ts -o out.mjs && ./out.mjs big | (sleep 0.3; wc -c)').trim()).toBe(
    '3000001',
  );
  for (const command of ['big', 'endless', 'logs']) {
    expect(run(`(./out.mjs ${command}; echo $? >&2) | head -c 1`).stderr).toBe('0\n');
  }
});

test('the command names a missing file and a folder as output, and knows its version', () => {
  const { run, ok } = project();
  expect(run('zeroarg schema gone.ts')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot find the file 'gone.ts'"),
  });
  expect(run('touch a.ts; zeroarg build a.ts -o dist/')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a folder'),
  });
  expect(ok('zeroarg --version')).toBe(`${VERSION}\n`);
});

test("--tsconfig, --flow and --name, and the plugins' tsconfig and include", () => {
  const { ok, run } = project({
    ...buildScript('esbuild'),
    'cli.ts': `${IMPORT}import type { N } from '~';\nzeroarg(() => (n: N) => typeof n);`,
    'n.ts': 'export type N = bigint;',
    'other.json': '{ "compilerOptions": { "paths": { "~": ["./n.ts"] } } }',
    'plain.js': `${IMPORT}zeroarg(() => (n: ?number) => typeof n);`,
  });
  expect(run('zeroarg run cli.ts 1').stderr).toContain("cannot resolve 'N'");
  expect(ok('zeroarg run --tsconfig other.json cli.ts 1 && zeroarg run --flow plain.js 1')).toBe(
    'bigint\nnumber\n',
  );
  expect(ok('zeroarg docs plain.js --flow --name mine')).toMatch(/^# mine\n/);
  const built = (include) =>
    run('node build.mjs && node out/cli.js 1', {
      env: { OPTIONS: JSON.stringify({ tsconfig: 'other.json', include }) },
    }).output;
  expect([built('*.ts'), built('src/**')]).toEqual([
    'bigint\n',
    expect.stringContaining('not compiled'),
  ]);
});
