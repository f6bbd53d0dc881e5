import { describe, expect, test } from 'vitest';
import { program, withOptions } from '../../../test/support/program.js';

const cli = program(`
  zeroarg(
    () =>
      (
        words: string[],
        o: {
          /** @alias o */ output?: string;
          /** @alias f */ force?: boolean;
          /** @alias x */ extra?: boolean;
          /** @alias n */ count?: number;
          tag?: string[];
          size?: [number, number];
          dryRun?: boolean;
          baseURL?: string;
          a?: string;
        },
      ) =>
        o,
  );`);

test.each([
  // Columns: argv, words, options.
  ['--output a', [], { output: 'a' }],
  ['--output=a=b', [], { output: 'a=b' }],
  ['--output=', [], { output: '' }],
  ["-o ''", [], { output: '' }],
  ['-ofile', [], { output: 'file' }],
  ['-o=file', [], { output: 'file' }],
  ['-o==', [], { output: '=' }],
  ['-fxn5', [], { force: true, extra: true, count: 5 }],
  ['-fxn 5', [], { force: true, extra: true, count: 5 }],
  ['-n-5', [], { count: -5 }],
  ['a -f b -o c d', ['a', 'b', 'd'], { force: true, output: 'c' }],
  ['-- -f --help --', ['-f', '--help', '--'], {}],
  ['a --', ['a'], {}],
  ['- -o -', ['-'], { output: '-' }],
  ['-1 -.5 -1e3 -0x1f -n -2.5', ['-1', '-.5', '-1e3', '-0x1f'], { count: -2.5 }],
  ["'- item' -o '-- a=b'", ['- item'], { output: '-- a=b' }],
  ["'--output=a b'", [], { output: 'a b' }],
  ['--output=-x', [], { output: '-x' }],
  [`007 '"a"' "'b'" true -o 1e3`, ['007', '"a"', "'b'", 'true'], { output: '1e3' }],
  ['--force false', ['false'], { force: true }],
  ['--force=NO -x=On', [], { force: false, extra: true }],
  ['--force --no-force', [], { force: false }],
  ['--no-force -f', [], { force: true }],
  ['-n 1 --count 2', [], { count: 2 }],
  ['--tag a b --tag=a', ['b'], { tag: ['a', 'a'] }],
  ['--size 1 -2 c', ['c'], { size: [1, -2] }],
  ['--size=1 2 --size 3 4', [], { size: [3, 4] }],
  ['--dry-run --base-url u -a 1', [], { dryRun: true, baseURL: 'u', a: '1' }],
  ['--no-dryRun --baseURL u --a 1', [], { dryRun: false, baseURL: 'u', a: '1' }],
  ['-- —force', ['—force'], {}],
  ["'— a quotation'", ['— a quotation'], {}],
])('reads %s', async (argv, words, options) => {
  expect(await cli.args(argv)).toStrictEqual([words, options]);
});

test('reads many options in a row, and a -- after them', async () => {
  for (let count = 14; count < 36; count++) {
    const tags = Array.from({ length: count }, (_, index) => `t${index}`);
    const line = [
      ...tags.flatMap((tag) => ['--tag', tag]),
      '--size',
      '1',
      '2',
      'a',
      '--',
      '-f',
      '--',
    ];
    expect(await cli.args(line)).toEqual([['a', '-f', '--'], { tag: tags, size: [1, 2] }]);
  }
});

test.each([
  ['--ouput x', "unknown option '--ouput'; tip: did you mean '--output'?"],
  ['--out x', "unknown option '--out'; tip: did you mean '--output'?"],
  ['-dry-run', "unknown option '-d'; tip: did you mean '--dry-run'?"],
  ['--zzz=1', "unknown option '--zzz'; tip: to pass it as a value, put '--' before it"],
  ['--__proto__ x', expect.stringContaining("unknown option '--__proto__'")],
  ['--constructor', expect.stringContaining("unknown option '--constructor'")],
  ['--_ x', expect.stringContaining("unknown option '--_'")],
  ['--no-output', expect.stringContaining("unknown option '--no-output'")],
  ['-hunter2', expect.stringContaining("unknown option '-u'")],
  ['-fq', expect.stringContaining("unknown option '-q'")],
  ['--output', '--output needs a value; expected text'],
  [
    '-o --force',
    "-o needs a value; expected text; tip: a value that starts with a dash needs '=': '-o=--force'",
  ],
  ['--size 1', '--size needs 2 values, but got 1; expected a number, then a number'],
  ['--force=banana', "invalid value 'banana' for --force; expected true or false"],
  ['--no-force=true', '--no-force takes no value'],
  ['—force', "'—force' starts with an en or em dash, not a hyphen; tip: type '--force'"],
  ['–f', "'–f' starts with an en or em dash, not a hyphen; tip: type '-f'"],
  ["-n '\x1b[31m\n'", "invalid value '\\u001b[31m\\u000a' for --count; expected a number"],
])('rejects %j', async (argv, message) => {
  expect(await cli.error(argv)).toEqual(message);
});

test('a usage error shows the usage and points at help', async () => {
  expect((await cli.run('-n x')).stderr).toBe(
    "error: invalid value 'x' for --count\n  expected a number\n\nUsage: cli [options] [words]...\n\nFor more information, try 'cli --help'.\n",
  );
});

test.each(['--help', '-h', '--nope -fh', '-n x --help', '--output --help'])(
  '%s prints help',
  async (argv) => {
    expect(await cli.run(argv)).toMatchObject({
      code: 0,
      stderr: '',
      stdout: expect.stringContaining('Usage:'),
      args: undefined,
    });
  },
);

test('--version prints the version, even beside an unknown option', async () => {
  expect(await cli.run('--nope --version')).toMatchObject({ code: 0, stdout: '1.2.3\n' });
  expect((await cli.run('--version', { version: '9' })).stdout).toBe('9\n');
});

test('a declared name beats a derived or built-in one', async () => {
  const own = withOptions('{ cache?: boolean; noCache?: string; version?: number; h?: string }');
  expect(await own.args('--no-cache x --version 2 -h y')).toEqual([
    { noCache: 'x', version: 2, h: 'y' },
  ]);
  expect(await own.help()).toMatch(/^ +--help +Print help$/m);
  expect((await withOptions('{ help?: string }').run('--nope')).stderr).toContain("try 'cli -h'");
});

describe('positionals', () => {
  test.each([
    // Columns: parameters, argv, args.
    ['a: string, b?: number', 'x', ['x']],
    ['a: string, b = 5', 'x 2', ['x', 2]],
    ['a: string | undefined, b: number', '2', [undefined, 2]],
    ['a: number | null', '', [null]],
    ['a: boolean', 'no', [false]],
    ['a: string[]', '', [[]]],
    ['a?: string[]', '', []],
    ['a: string, ...rest: number[]', 'x 1 2', ['x', 1, 2]],
    ['...rest: number[]', '', []],
    ['sources: string[], target: string', 'a b c', [['a', 'b'], 'c']],
    ['sources: string[], target: string', 'c', [[], 'c']],
    ['first = 1, rest: string[]', '2 b', [2, ['b']]],
    ['at: [number, number], name: string', '1 2 x', [[1, 2], 'x']],
    ['pairs: Record<string, number>', 'a=1 b=2', [{ a: 1, b: 2 }]],
    ['...args: [name: string, count?: number]', 'x 1', ['x', 1]],
    ['...args: [string, ...string[]]', 'x y', ['x', 'y']],
    ['a: string, done?: () => void, o?: { n?: number }', 'x --n 1', ['x', undefined, { n: 1 }]],
    ['o: { n?: number }, done?: () => void', '--n 1', [{ n: 1 }]],
    ['o?: { n?: number }', '', []],
    ['o: { n: number } = { n: 1 }', '', []],
    ['{ n = 1 } = {}', '', [{}]],
  ])('(%s) reads %j', async (parameters, argv, args) => {
    expect(await program(`zeroarg(() => (${parameters}) => {});`).args(argv)).toStrictEqual(args);
  });

  test.each([
    ['a: string, b: string, o: { n: number }', '', 'missing required <a>, <b>, -n'],
    ['a: string', 'x y', "unexpected argument 'y'"],
    ['files: [string, ...string[]]', '', 'missing required <files>'],
    ['files: [string, string, ...string[]]', 'a', '<files> needs at least 2 values, but got 1'],
    ['at: [number, number]', '1', '<at> needs 2 values, but got 1'],
    ['inputFile: number', 'x', "invalid value 'x' for <input-file>; expected a number"],
  ])('(%s) rejects %j', async (parameters, argv, message) => {
    expect(await program(`zeroarg(() => (${parameters}) => {});`).error(argv)).toBe(message);
  });
});

test('@greedy does not take an argument such as `-u is short` for its option', async () => {
  const tool = program(
    'zeroarg(() => (text?: string, o?: { /** @greedy */ u?: boolean | string }) => {});',
  );
  expect((await tool.args(['-u is short']))[0]).toBe('-u is short');
});

test('with overloads, a shared flag means the global option before the subcommand', async () => {
  const tool = program(`
    interface Reuse {
      /** @alias C */ reuse?: string;
    }
    declare function commit(o?: Reuse): void;
    declare function commit(file: string, o?: Reuse): void;
    zeroarg((g: { C?: string }) => ({ commit }));`);
  const { args, globals } = await tool.run('-C repo commit');
  expect([args[0]?.reuse, globals]).toEqual([undefined, { C: 'repo' }]);
  expect(await tool.run('-C repo commit a -C HEAD')).toMatchObject({
    args: ['a', { reuse: 'HEAD' }],
    globals: { C: 'repo' },
  });
});
