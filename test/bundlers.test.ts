// @module-tag slow
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { BUNDLERS, buildScript } from './support/hosts.js';
import { enginesIn, eventually, folderOutside, project } from './support/project.js';

const TYPED = {
  'cli.ts': `
    ${IMPORT}
    import type { Options } from '@/options';
    zeroarg(() => (o: Options) => JSON.stringify(o));`,
  'a/options.ts': "export type { Options } from './deep.js';",
  'a/deep.ts': 'export interface Options { n?: number }',
  'b/options.ts': 'export interface Options { n?: boolean }',
  'tsconfig.json': '{ "extends": "./base.json" }',
  'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./a/*"] } } }',
};

describe.each(BUNDLERS)('%s', (host) => {
  test('compiles two calls, keeps the lines of a stack, and warns', () => {
    const { ok, run } = project({
      ...buildScript(host),
      'cli.ts': [
        '#!/usr/bin/env node',
        `${IMPORT}import './loose.js';`,
        "await zeroarg(() => (n: number) => n + 1, { argv: ['1'] });",
        'zeroarg(() => (word: string) => {',
        '  throw new TypeError(word);',
        '});',
      ].join('\n'),
      'loose.js': `${IMPORT}export const unused = () => zeroarg(() => (loose) => loose);`,
    });
    expect(run('node build.mjs')).toMatchObject({
      status: 0,
      output: expect.stringContaining("'loose' has no type"),
    });
    expect(run('node --enable-source-maps out/cli.js oops')).toMatchObject({
      stdout: '2\n',
      stderr: expect.stringMatching(/oops\n.*cli\.ts:6:/),
    });
    if (!host.endsWith('pack')) expect(ok('head -1 out/cli.js')).toBe('#!/usr/bin/env node\n');
  });

  test('reports all errors, and leaves the earlier output', () => {
    const { run, read } = project({
      ...buildScript(host),
      'out/cli.js': 'earlier',
      'cli.ts': `${IMPORT}zeroarg(() => (a: Gone, o: { done(): void }) => {});`,
    });
    const { status, output } = run('node build.mjs');
    expect(status).toBe(1);
    for (const text of [
      'cli.ts:2:',
      "cannot resolve 'Gone'",
      "'done' is required",
      'fix: ',
      '(a: Gone',
    ])
      expect(output).toContain(text);
    expect(read('out/cli.js')).toBe('earlier');
  });

  test('in watch mode, follows types and configs, and recovers from errors', async () => {
    const { start, run, write, folder } = project({ ...buildScript(host), ...TYPED });
    const watcher = start('env WATCH=1 node build.mjs');
    const gives = (argv, expected) =>
      eventually(() => run(`node out/cli.js ${argv}`).stdout).toBe(`${expected}\n`);
    await gives('-n 1', '{"n":1}');
    await eventually(() => watcher.output).toContain('BUILT');
    const engines = enginesIn(folder);
    expect(engines).toHaveLength(1);
    write({ 'a/deep.ts': 'export interface Options { n?: string }' });
    await gives('-n 1', '{"n":"1"}');
    write({ 'a/deep.ts': "export type { Options } from './later.js';" });
    await eventually(() => watcher.output).toContain('FAILED');
    write({ 'a/later.ts': 'export interface Options { n?: number[] }' });
    await gives('-n 1', '{"n":[1]}');
    write({ 'base.json': TYPED['base.json'].replace('./a', './b') });
    await gives('-n', '{"n":true}');
    expect(enginesIn(folder)).toEqual(engines);
  });

  test('stops TypeScript after the build, and does not start it for a project without zeroarg', async () => {
    const counting = {
      'count.cjs': `
        const processes = require('node:child_process');
        const { spawn } = processes;
        processes.spawn = (...args) => {
          if (args[1]?.includes('--api')) console.log('ENGINE');
          return spawn(...args);
        };`,
    };
    const using = project({
      ...buildScript(host, "console.log('DONE'); setInterval(() => {}, 1000);"),
      ...counting,
      'cli.ts': `${IMPORT}import './b.js';\nzeroarg(() => () => {});`,
      'b.ts': `${IMPORT}zeroarg(() => () => {});`,
    });
    const running = using.start('node -r ./count.cjs build.mjs');
    await eventually(() => running.output).toContain('DONE');
    expect(running.output.match(/ENGINE/g)).toHaveLength(1);
    await eventually(() => enginesIn(using.folder)).toEqual([]);
    using.write({
      ...buildScript(host),
      'cli.ts': "import { sep } from 'node:path';\nconsole.log('zeroarg', sep);",
    });
    expect(using.ok('node -r ./count.cjs build.mjs')).not.toContain('ENGINE');
  });

  test('strips Flow, and with standalone bundles the runtime', () => {
    const { ok, read } = project({
      ...buildScript(host),
      'cli.js': `
        ${IMPORT}
        import { Way, twice } from './lib.js';
        zeroarg(() => (way: Way, n: number) => way + twice(n));`,
      'lib.js': 'export enum Way { Up, Down }\nexport const twice = (n: number): number => n * 2;',
    });
    ok('node build.mjs', { env: { ENTRY: 'cli.js', OPTIONS: '{"flow":true,"standalone":true}' } });
    expect(ok('node out/cli.js down 2')).toBe('Down4\n');
    expect(read('out/cli.js')).not.toMatch(/camel-case-expansion|from ['"]zeroarg/);
  });

  test('with standalone, needs no zeroarg beside the source for any of its entries', () => {
    const outside = folderOutside({
      'cli.ts': `${IMPORT}import { yargsBackend } from 'zeroarg/yargs';
        zeroarg(() => (o: { tag: string[] }) => o.tag.join(), { backend: yargsBackend() });`,
    });
    const { ok, folder } = project(buildScript(host));
    ok('node build.mjs', {
      env: { ENTRY: relative(folder, join(outside, 'cli.ts')), OPTIONS: '{"standalone":true}' },
    });
    expect(ok('node out/cli.js --tag a b')).toBe('a,b\n');
  });

  test('an excluded file fails at run time with advice, and the compiler is not bundled', () => {
    const { ok, run, read } = project({
      ...buildScript(host),
      'cli.ts': `${IMPORT}zeroarg(() => (n: number) => n);`,
    });
    ok('node build.mjs', { env: { OPTIONS: '{"exclude":"**/cli.ts"}' } });
    expect(run('node out/cli.js 1')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('zeroarg build'),
    });
    expect(read('out/cli.js')).not.toMatch(/getTypeAtLocation|createSnapshot/);
  });

  test('loads from CommonJS', () => {
    expect(
      project().ok(
        `node -e "const z = require('zeroarg/${host}'); console.log(typeof z(), z.default === z)"`,
      ),
    ).toBe('object true\n');
  });
});

test.each(['vite', 'webpack'])('%s leaves ?raw alone', (host) => {
  const source = `${IMPORT}zeroarg(() => (n: number) => n);`;
  const { ok } = project({
    ...buildScript(host),
    'cli.ts': "import text from './other.ts?raw';\nconsole.log(text);",
    'other.ts': source,
  });
  expect(ok('node build.mjs && node out/cli.js')).toBe(`${source}\n`);
});

test('rollup: works after the types were stripped, beside a virtual module', () => {
  const { ok } = project({
    'cli.ts': `
      ${IMPORT}
      import 'virtual';
      zeroarg(
        () =>
          (word: string, { n = 1 }: { n?: number | 'all' }) =>
            JSON.stringify([word, n]),
      );`,
    'rollup.config.js': `
      import strip from 'rollup-plugin-esbuild';
      import zeroarg from 'zeroarg/rollup';
      const virtual = {
        name: 'v',
        resolveId: (id) => (id === 'virtual' ? '\\0v.ts' : null),
        load: (id) => (id === '\\0v.ts' ? "import 'zeroarg';" : null),
      };
      export default {
        input: 'cli.ts',
        output: { dir: 'out' },
        plugins: [virtual, strip(), zeroarg()],
      };`,
  });
  expect(ok('rollup -c && node out/cli.js 1 -n all')).toBe('["1","all"]\n');
});

test("esbuild: keeps each file's loader, and leaves other files to other plugins", () => {
  const call = (name) => `zeroarg(() => (n: number) => '${name}' + n, { argv: ['1'] });`;
  const { ok } = project({
    'cli.tsx': `
      ${IMPORT}
      import './a.mts';
      import './b.cts';
      import './c.js';
      import './other.ts';
      export const el = () => <a />;
      ${call('tsx')}
    `,
    'a.mts': IMPORT + call('mts'),
    'b.cts': `import zeroarg = require('zeroarg');\n${call('cts')}`,
    'c.js': `
      ${IMPORT}
      export const el = () => <a />;
      zeroarg(
        () =>
          (n = 0) =>
            'jsx' + n,
        { argv: ['1'] },
      );`,
    'other.ts': "import { UsageError } from 'zeroarg';",
    'build.mjs': `
      import { build } from 'esbuild';
      import zeroarg from 'zeroarg/esbuild';
      const other = {
        name: 'other',
        setup: (b) =>
          b.onLoad({ filter: /other\\.ts$/ }, () => ({ contents: "console.log('claimed')" })),
      };
      await build({
        entryPoints: ['cli.tsx'],
        bundle: true,
        platform: 'node',
        loader: { '.js': 'jsx' },
        outfile: 'out.cjs',
        plugins: [zeroarg(), other],
      });`,
  });
  expect(ok('node build.mjs && node out.cjs').trim().split('\n').toSorted()).toEqual([
    'claimed',
    'cts1',
    'jsx1',
    'mts1',
    'tsx1',
  ]);
});

test('a monorepo with linked packages, each with its own tsconfig', () => {
  const member = (name, type) => ({
    [`${name}/tsconfig.json`]: '{"compilerOptions":{"paths":{"~":["./type.ts"]}}}',
    [`${name}/package.json`]: `{"version":"1.0.0","type":"module","main":"cli.ts"}`,
    [`${name}/type.ts`]: `export type T = ${type};`,
    [`${name}/cli.ts`]: `
      ${IMPORT}
      import type { T } from '~';
      import type { O } from 'dep';
      await zeroarg(() => (a: T, o: O) => JSON.stringify([a, o]), { argv: ['1'] });`,
  });
  const { ok, folder } = project({
    ...buildScript('esbuild'),
    ...member('packages/one', 'number'),
    ...member('packages/two', 'string'),
    'cli.ts': "import 'one'; import 'two';",
    'node_modules/.pnpm/dep@1/node_modules/dep/index.d.ts':
      'export interface O { /** @default 5 */ n?: number }',
  });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const [name, target] of [
    ['one', '../packages/one'],
    ['two', '../packages/two'],
    ['dep', '.pnpm/dep@1/node_modules/dep'],
  ])
    symlinkSync(target, join(folder, 'node_modules', name));
  expect(ok('node build.mjs && node out/cli.js')).toBe('[1,{}]\n["1",{}]\n');
});

test('a path with a backslash in it', () => {
  const { ok } = project({
    'a\\b/cli.ts': `${IMPORT}import type { N } from './n.js';\nzeroarg(() => (n: N) => n + 1);`,
    'a\\b/n.ts': "export type { N } from '~';",
    'a\\b/deep.ts': 'export type N = number;',
    'a\\b/tsconfig.json': '{"compilerOptions":{"paths":{"~":["./deep.ts"]}}}',
  });
  expect(ok("zeroarg build 'a\\b/cli.ts' -o out.mjs && ./out.mjs 1")).toBe('2\n');
});

test('Vitest runs a program through its settings', () => {
  const { ok } = project({
    'cli.ts': `
      ${IMPORT}
      import type { N } from './n.js';
      export const main = (settings: object) => zeroarg(() => (n: N) => n + 1, settings);`,
    'n.ts': 'export type N = number;',
    'cli.test.ts': `
      import { expect, test } from 'vitest';
      import { main } from './cli.js';
      test('adds', async () => {
        let text = '';
        const sink = { write: (chunk) => (text += chunk) };
        expect([
          await main({ argv: ['1'], stdout: sink }),
          text,
          await main({ argv: ['x'], stderr: sink }),
        ]).toEqual([0, '2\\n', 2]);
      });`,
    'vitest.config.js':
      "import zeroarg from 'zeroarg/vite';\nexport default { plugins: [zeroarg()] };",
  });
  expect(ok('vitest run', { env: { NO_COLOR: '1' } })).toContain('1 passed');
});

test('watch mode follows a Flow type that only an import type names', async () => {
  const { start, run, write } = project({
    ...buildScript('esbuild'),
    'cli.js': `
      // @flow
      ${IMPORT}
      import type { N } from './n.js';
      zeroarg(() => (n: N) => typeof n);`,
    'n.js': '// @flow\nexport type N = ?number;',
  });
  start('env WATCH=1 ENTRY=cli.js node build.mjs');
  await eventually(() => run('node out/cli.js 1').stdout).toBe('number\n');
  write({ 'n.js': '// @flow\nexport type N = ?string;' });
  await eventually(() => run('node out/cli.js 1').stdout).toBe('string\n');
});
