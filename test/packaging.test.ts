// @module-tag slow
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORT, ROOT, TARBALL, TYPESCRIPT_5, VERSION, WITH_HOSTS } from './support/folders.js';
import { folderOutside, project, tsconfig } from './support/project.js';

const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const DOUBLE = `${IMPORT}zeroarg(() => (n: number) => n * 2);`;
const ONLINE = { env: { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS } };

test('installs from a git URL, and builds there', { timeout: 300_000 }, () => {
  const { ok, folder } = project();
  // A commit of the work tree as it is, so that the test also covers what is not committed yet.
  ok(
    [
      'git init -q',
      `(cd ${ROOT} && git ls-files -coz --exclude-standard | tar -c --null --ignore-failed-read -T -) | tar -x`,
      'git add -A',
      'git -c user.name=test -c user.email=test@example.com commit -qm all',
    ].join(' && '),
  );
  const cwd = folderOutside({ 'cli.ts': DOUBLE });
  cpSync(join(folder, '.git'), join(cwd, 'zeroarg.git'), { recursive: true });
  ok(`npm install --prefer-offline git+file://${cwd}/zeroarg.git`, {
    cwd,
    timeout: 280_000,
    ...ONLINE,
  });
  expect(ok('node_modules/.bin/zeroarg build cli.ts -o cli.mjs && ./cli.mjs 2', { cwd })).toBe(
    '4\n',
  );
  expect(readdirSync(join(cwd, 'node_modules/zeroarg/dist'))).toContain('index.d.ts');
});

test('after --omit=optional, each route names the cause and the fix', () => {
  const { ok, run } = project();
  const cwd = folderOutside({ 'cli.ts': DOUBLE, 'cli.mjs': `${IMPORT}zeroarg(() => () => 1);` });
  ok(`npm install --prefer-offline --omit=optional --ignore-scripts ${TARBALL}`, {
    cwd,
    ...ONLINE,
  });
  const command = 'node_modules/.bin/zeroarg';
  for (const words of [`${command} build cli.ts -o o.mjs`, `${command} run cli.ts`, 'node cli.mjs'])
    expect(run(words, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Run `npm install --include=optional`'),
    });
});

test('where an override has replaced our TypeScript, a build says so', () => {
  const { ok, run } = project();
  const cwd = folderOutside({
    'cli.ts': DOUBLE,
    'package.json': JSON.stringify({ overrides: { typescript: '5.9.3' } }),
  });
  ok(`npm install --prefer-offline ${TARBALL}`, { cwd, ...ONLINE });
  expect(run('node_modules/.bin/zeroarg build cli.ts -o o.mjs', { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('installed with 5.9.3. Leave zeroarg out of the override'),
  });
});

test('publint and are-the-types-wrong find nothing, and the runtime runs a tsc build alone', () => {
  const { ok, folder, read } = project({
    'cli.ts': DOUBLE.replace("'zeroarg'", "'@zeroarg/runtime'"),
    'tsconfig.json': tsconfig(),
  });
  const runtime = join(folder, `zeroarg-runtime-${VERSION}.tgz`);
  ok(`npm pack ${join(ROOT, 'packages/runtime')}`);
  for (const tarball of [TARBALL, runtime]) {
    expect(ok(`${tool('publint')} run '${tarball}' --strict`)).toContain('All good');
    expect(ok(`${tool('attw')} '${tarball}'`)).toContain('No problems found');
  }
  ok(`npm install --prefer-offline '${runtime}' && zeroarg tsc`, ONLINE);
  const cwd = folderOutside({
    'cli.js': read('out/cli.js'),
    'unbuilt.js': read('cli.ts').replace(': number', ''),
  });
  expect(
    ok(`npm install --silent --prefer-offline '${runtime}' && node cli.js 2 && ls node_modules`, {
      cwd,
      ...ONLINE,
    }),
  ).toBe('4\n@zeroarg\nyargs-parser\n');
  expect(ok('node unbuilt.js 2 2>&1; echo $?', { cwd })).toMatch(/zeroarg build.*\n1\n/);
});

const USES_TYPES = `
  import zeroarg, {
    type Backend,
    type Settings,
    standaloneBackend,
    UsageError,
    zeroarg as named,
  } from 'zeroarg';
  import { parser, type Parsed } from 'zeroarg/core';
  import declargs, {
    CliError,
    type OptionConfig,
    type ParsedOptions,
  } from 'zeroarg/declargs';
  import plugin, { type Options } from 'zeroarg/vite';
  import { yargsBackend } from 'zeroarg/yargs';

  type Same<A, B> =
    (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  const is =
    <Expected,>() =>
    <Actual,>(_: Actual, ..._same: Same<Actual, Expected> extends true ? [] : [never]) => {};

  const backends: Backend[] = [
    standaloneBackend,
    yargsBackend({ configuration: { 'greedy-arrays': false } }),
  ];
  const settings: Settings = { backend: backends[0], stdout: { write() {} } };
  is<Promise<number>>()(zeroarg((global: { a?: string }) => () => {}, settings));
  const errors: [UsageError, CliError] = [new UsageError('x'), new CliError('x')];
  plugin({ flow: true } satisfies Options);
  // @ts-expect-error
  named(() => () => {}, { nmae: 'x' });
  // @ts-expect-error
  yargsBackend({ configuration: { greedy: true } });

  is<[n: number]>()(parser(() => (n: number) => {}).parse('').args);
  const tree = () => ({
    showURLList(a: string) {},
    allIDs() {},
    remote: Promise.resolve({ add(n: number) {}, default() {} }),
    limit: 1,
  });
  const parsed: Parsed<typeof tree> = parser(tree).parse([]);
  is<'show-url-list' | 'all-ids' | 'remote add' | 'remote'>()(parsed.command);
  if (parsed.command === 'remote add') is<[n: number]>()(parsed.args);

  const result = declargs({
    name: 'x',
    options: {
      foo: { description: '', alias: ['f', 'fu'] },
      name: { description: '', type: 'string' },
      out: { description: '', type: 'string', default: 'a', alias: ['o'] },
      loud: { description: '', type: 'boolean' },
    },
  }).parse('');
  is<string | number | boolean | (string | number | boolean)[] | undefined>()(result.fu);
  is<string | string[]>()(result.name);
  is<string | string[]>()(result.o);
  is<boolean | boolean[]>()(result.loud);
  is<string[]>()(result._);
  const none: ParsedOptions<{}> = { _: [] };
  // @ts-expect-error
  result.fooo;
  // @ts-expect-error
  declargs({ name: 'x', options: { a: { description: '', type: 'string', default: 1 } } });
  // @ts-expect-error
  const config: OptionConfig = { description: '', type: 'string', default: true };
`;

test.each([
  ['5', TYPESCRIPT_5, 'tsc'],
  ['6', WITH_HOSTS, 'tsc'],
  ['7', WITH_HOSTS, `node ${ROOT}/node_modules/typescript/bin/tsc`],
])('the declarations work in TypeScript %s', (version, consumer, tsc) => {
  const required = `
    import zeroarg = require('zeroarg');
    const settings: zeroarg.Settings = {};
    zeroarg(
      () => () => {
        throw new zeroarg.UsageError('x');
      },
      settings,
    );`;
  const { ok } = project(
    {
      'a.mts': USES_TYPES,
      'b.cts': USES_TYPES,
      'c.cts': required,
      'tsconfig.json': tsconfig({ module: 'node16', types: [], skipLibCheck: false, noEmit: true }),
    },
    consumer,
  );
  expect(ok(`${tsc} --version && ${tsc}`)).toMatch(new RegExp(`^Version ${version}\\.`));
});

test("the plugins fit their hosts' own types", () => {
  const { run } = project({
    'a.ts': [
      'esbuild:Plugin',
      'vite:Plugin',
      'rollup:Plugin',
      'rolldown:Plugin',
      'webpack:WebpackPluginInstance',
      'rspack:RspackPluginInstance',
    ]
      .map((each) => each.split(':'))
      .map(
        ([host, type]) => `
          import ${host} from 'zeroarg/${host}';
          ${host}() satisfies import('${host.replace('rspack', '@rspack/core')}').${type};`,
      )
      .join('\n'),
    'tsconfig.json': tsconfig({ noEmit: true }),
  });
  expect(run(`node ${ROOT}/node_modules/typescript/bin/tsc`)).toMatchObject({
    status: 0,
    output: '',
  });
});

test('exports only what is public', () => {
  const { ok } = project({
    'main.js': `
      for (const path of ['', '/core', '/declargs', '/yargs', '/vite', '/transformer'])
        console.log(path, ...Object.keys(await import('zeroarg' + path)));`,
  });
  expect(ok('node main.js').split('\n')).toEqual([
    ' UsageError default standaloneBackend zeroarg',
    '/core UsageError parser standaloneBackend',
    '/declargs CliError ConfigError default',
    '/yargs yargsBackend',
    '/vite default',
    '/transformer default',
    '',
  ]);
});

test.each(['zeroarg', 'zeroarg/core', 'zeroarg/declargs'])(
  'the errors of %s are native, and one class to import and require',
  (path) => {
    const { ok } = project({
      'main.js': `
        import assert from 'node:assert';
        import { createRequire } from 'node:module';
        import { types } from 'node:util';
        const copies = [await import('${path}'), createRequire(import.meta.url)('${path}')];
        const names = Object.keys(copies[0]).filter((name) => name.endsWith('Error'));
        for (const name of names)
          for (const copy of copies) {
            class Mine extends copy[name] {}
            const error = new copy[name]('m', { cause: 1 });
            assert.deepEqual(
              [
                types.isNativeError(error),
                Object.keys(error),
                error.stack.split('\\n')[0],
                error.cause,
              ],
              [true, [], name + ': m', 1],
            );
            for (const other of copies) {
              assert.deepEqual(
                [error, new Mine(), new Error(), null].map((each) => each instanceof other[name]),
                [true, true, false, false],
              );
              assert.deepEqual(
                names.filter((each) => error instanceof other[each]),
                [name],
              );
            }
            assert.deepEqual([new Mine() instanceof Mine, error instanceof Mine], [true, false]);
          }
        console.log(names.length);`,
    });
    expect(ok('node main.js')).toBe(path.endsWith('declargs') ? '2\n' : '1\n');
  },
);

test('every entry gives the same UsageError, or a compatible class if the global object is not extensible', () => {
  const { ok } = project({
    'main.js': `
      import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const copies = [
        await import('zeroarg'),
        await import('zeroarg/core'),
        require('zeroarg'),
        require('zeroarg/core'),
      ];
      const [{ UsageError }] = copies;
      console.log(
        new Set(copies.map((each) => each.UsageError)).size,
        UsageError.name,
        copies.every((each) => new each.UsageError() instanceof UsageError),
      );`,
    'freeze.cjs': 'Object.preventExtensions(globalThis);',
  });
  expect(ok('node main.js')).toBe('1 UsageError true\n');
  expect(ok('node -r ./freeze.cjs main.js')).toBe('4 UsageError true\n');
});
