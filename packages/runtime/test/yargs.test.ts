import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../../test/support/folders.js';
import { folderWith, program } from '../../../test/support/program.js';
import { yargsBackend } from '../src/entries/yargs.js';

const cli = program(`
  zeroarg(
    () =>
      (
        words: string[],
        o: {
          /** @alias f */ force?: boolean;
          a?: boolean;
          ab?: string;
          /** @alias n */ num?: number;
          v?: number;
          name?: string;
          dryRun?: boolean;
          'log-level'?: string;
          tag?: string[];
          grid?: number[][];
          size?: [number, number];
          at?: Date;
          db?: { host?: string };
          define?: Record<string, string>;
          settings?: string;
          x?: boolean[];
          any?: boolean | string | number;
          map?: boolean | 'inline';
          y?: { z?: number };
          /** @alias D */ flags?: Record<string, boolean | number>;
          '--'?: string[];
        },
      ) =>
        o,
  );`);

const on = (name, value: unknown = true) => ({ configuration: { [name]: value } });
const off = (name) => on(name, false);
const config = join(folderWith({ 'c.json': '{"tag": ["c"], "num": 3}' }), 'c.json');

test.each([
  // Columns: hints, argv, words, options.
  [{}, '--force false -a true w', ['w'], { force: false, a: true }],
  [{}, '-fan5 --n 6 --no-f', [], { force: false, a: true, num: 6 }],
  [{}, '--tag a b --tag=c d -f w', ['w'], { tag: ['a', 'b', 'c', 'd'], force: true }],
  [{}, '--tag -f', [], { tag: [], force: true }],
  [{}, '--tag a -- b', [], { tag: ['a'], '--': ['b'] }],
  [{}, '--grid 1 -2 --grid 3', [], { grid: [[1, -2], [3]] }],
  [{}, '--dry-run --logLevel x --name 007', [], { dryRun: true, 'log-level': 'x', name: '007' }],
  [
    {},
    '--db.host h --define.a=1 --define.b.c 2',
    [],
    { db: { host: 'h' }, define: { a: '1', 'b.c': '2' } },
  ],
  [{}, '--name a --name b', [], { name: 'b' }],
  [{}, '-x -x false --no-x w', ['w'], { x: [true, false, false] }],
  [{}, '-y.z 1 -D.a=1 -D.b --no-flags.c', [], { y: { z: 1 }, flags: { a: 1, b: true, c: false } }],
  [{}, '--any w --map w', ['w'], { any: 'w', map: true }],
  [{}, '--map inline --any', [], { any: true, map: 'inline' }],
  [{}, '--num -1e3 --name - -1 --force=yes', ['-1'], { num: -1000, name: '-', force: true }],
  [
    { alias: { num: 'm', m: 'many', db: 'd' } },
    '--many 5 --d.host h',
    [],
    { num: 5, db: { host: 'h' } },
  ],
  [{ alias: { ab: 'name' } }, '--name 1', [], { ab: '1', name: '1' }],
  [
    { alias: { name: 'title' }, configObjects: [{ title: 't', n: 1 }] },
    '',
    [],
    { name: 't', num: 1 },
  ],
  [{ default: { db: { host: 'h' } } }, '', [], { db: { host: 'h' } }],
  [{ default: { tag: ['t'], name: 'd' } }, '--tag --name', [], { tag: ['t'], name: 'd' }],
  [
    { default: { 'define.b': '2' }, configObjects: [{ define: { a: '0', c: '3' } }] },
    '--define.a 1',
    [],
    { define: { a: '1', b: '2', c: '3' } },
  ],
  [{ string: ['_'], coerce: { _: (all) => all.slice(1) } }, 'a b', ['b'], {}],
  [{ narg: { tag: NaN } }, '--tag a b', [], { tag: ['a', 'b'] }],
  [
    { coerce: { db: (db) => ({ host: `${db.host}!` }), 'db.host': (host) => host + host } },
    '--db.host h',
    [],
    { db: { host: 'hh!' } },
  ],
  [
    { coerce: { define: (all) => ({ keys: Object.keys(all).join() }) } },
    '--define.a 1 --define.b 2',
    [],
    { define: { keys: 'a,b' } },
  ],
  [
    { coerce: { define: (words) => ({ words: words.join() }) } },
    '--define a:1',
    [],
    { define: { words: 'a:1' } },
  ],
  [off('greedy-arrays'), '--tag a b', ['b'], { tag: ['a'] }],
  [on('halt-at-non-option'), '-f run -n 1 -- x', ['run', '-n', '1', '--', 'x'], { force: true }],
  [
    on('unknown-options-as-args'),
    '--nope -fz --name --other -f',
    ['--nope', '-fz'],
    { name: '--other', force: true },
  ],
  [on('negation-prefix', 'without-'), '--without-force', [], { force: false }],
  [off('short-option-groups'), '-ab x -name=y -f', [], { ab: 'x', name: 'y', force: true }],
  [off('camel-case-expansion'), '--dryRun --log-level x', [], { dryRun: true, 'log-level': 'x' }],
  [off('duplicate-arguments-array'), '--tag a b --tag c d', [], { tag: ['c', 'd'] }],
  [
    off('flatten-duplicate-arrays'),
    '--grid 1 2 --grid 3 --tag a --tag b',
    [],
    { grid: [[1, 2], [3]], tag: ['a', 'b'] },
  ],
  [on('populate--'), 'a -- -b c', ['a'], { '--': ['-b', 'c'] }],
  [
    { narg: { tag: 2 }, ...on('nargs-eats-options') },
    '--tag -f --nope w',
    ['w'],
    { tag: ['-f', '--nope'] },
  ],
  [{ narg: { tag: 2 } }, '--tag a b c', ['c'], { tag: ['a', 'b'] }],
  [{ count: ['v'] }, '-vvv w', ['w'], { v: 3 }],
  [{ alias: { name: ['N', 'title'] } }, '-N a --title b', [], { name: 'b' }],
  [{ default: { n: 4, tag: ['t'] } }, '', [], { num: 4, tag: ['t'] }],
  [{ normalize: ['name', 'tag'] }, '--name a/../b --tag ./c//d', [], { name: 'b', tag: ['c/d'] }],
  [
    {
      coerce: {
        num: (n) => n + 1,
        tag: (tags) => tags.join().split(','),
        at: () => new Date(0),
        words: (all) => all.toReversed(),
      },
    },
    'x y -n 1 --tag a,b --at now',
    ['y', 'x'],
    { num: 2, tag: ['a', 'b'], at: new Date(0) },
  ],
  [
    { config: 'settings' },
    `--settings ${config} --tag a`,
    [],
    { settings: config, tag: ['a'], num: 3 },
  ],
  [
    { config: { settings: (path) => ({ name: path }) } },
    '--settings x',
    [],
    { settings: 'x', name: join(process.cwd(), 'x') },
  ],
  [{ configObjects: [{ num: 1 }, { num: 2, 'dry-run': true }] }, '', [], { num: 1, dryRun: true }],
  [
    { config: ['settings'], configObjects: [{ tag: ['o'] }], ...on('combine-arrays') },
    `--settings ${config} --tag a`,
    [],
    { settings: config, tag: ['a', 'c', 'o'], num: 3 },
  ],
  [{ envPrefix: 'APP' }, '', [], { dryRun: true, db: { host: 'h' } }],
  [
    {
      array: ['name'],
      number: ['name'],
      boolean: ['num'],
      string: ['num'],
      configuration: {
        'parse-numbers': false,
        'parse-positional-numbers': true,
        'set-placeholder-key': true,
        'strip-aliased': true,
        'strip-dashed': true,
      },
    },
    '1 --name 2 -n 3',
    ['1'],
    { name: '2', num: 3 },
  ],
])('%j reads %s', async (hints, argv, words, options) => {
  const env = { APP_DRY_RUN: 'true', APP_DB__HOST: 'h' };
  expect(await cli.args(argv, { backend: yargsBackend(hints), env })).toStrictEqual([
    words,
    options,
  ]);
});

test.each([
  // Columns: hints, argv, message.
  [{}, '--force=banana', "invalid value 'banana' for --force"],
  [{}, '--name', '--name needs a value'],
  [{}, '--grid 1 x', "invalid value 'x' for --grid"],
  [{}, '--__proto__.x 1', "unknown option '--__proto__.x'"],
  [off('boolean-negation'), '--no-force', "unknown option '--no-force'"],
  [on('negation-prefix', 'without-'), '--no-force', "unknown option '--no-force'"],
  [off('short-option-groups'), '-fa', 'unknown option'],
  [off('camel-case-expansion'), '--dry-run', "unknown option '--dry-run'"],
  [off('camel-case-expansion'), '--logLevel x', "unknown option '--logLevel'"],
  [off('dot-notation'), '--db.host h', "unknown option '--db.host'"],
  [off('dot-notation'), '--define.a 1', "unknown option '--define.a'"],
  [{ narg: { tag: 2 } }, '--tag a -f', '--tag needs 2 values, but got 1'],
  [{ narg: { tag: NaN } }, '--tag', '--tag needs a value'],
  [{ coerce: { db: () => ({ host: 1 }) } }, '--db.host h', "invalid value '1' for key 'db.host'"],
  [{}, '--_ x', "unknown option '--_'"],
  [{ coerce: { num: () => 'many' } }, '-n 1', "invalid value 'many' for --num"],
  [{ coerce: { num: () => NaN } }, '-n 1', "invalid value 'NaN' for --num"],
  [{ coerce: { name: () => 5 } }, '--name a', "invalid value '5' for --name"],
  [
    {
      coerce: {
        name: () => {
          throw new Error('too short');
        },
      },
    },
    '--name a',
    'invalid value for --name; too short',
  ],
  [{ configObjects: [{ num: 'x' }] }, '', "invalid value 'x' for key 'num' in configObjects"],
  [{ default: { num: 'x' } }, '', "invalid value 'x' for the default of --num"],
])('%j rejects %s', async (hints, argv, message) => {
  expect(await cli.error(argv, { backend: yargsBackend(hints) })).toContain(message);
});

test("a hint that does not match the option's type is the author's error", async () => {
  for (const hints of [{ count: 'name' }, { narg: { name: 2 } }]) {
    expect(await cli.run('', { backend: yargsBackend(hints) })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('cannot apply to --name'),
    });
  }
});

test.each([
  { coerce: { szie: String } },
  { default: { 'db.szie': 1 } },
  { alias: { szie: 's' } },
  { array: [{ key: 'szie' }] },
  { narg: { szie: 1 } },
  { config: 'szie' },
  { string: 'szie' },
])('%j is an error, since the option does not exist', async (hints) => {
  expect(await cli.run('', { backend: yargsBackend(hints) })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/hint names '.*szie', which is not an option/),
  });
});

test('a hint may be for another command, or for a built-in option', async () => {
  const tool = program('zeroarg(() => ({ a(o: { n?: number }) {}, b(o: { s?: string }) {} }));', {
    backend: yargsBackend({ default: { n: 1, s: 'x' }, alias: { version: 'V' } }),
  });
  expect([await tool.args('a'), await tool.args('b')]).toEqual([[{ n: 1 }], [{ s: 'x' }]]);
  expect((await tool.run('-V')).stdout).toBe('1.2.3\n');
  expect(await tool.help()).toMatch(/ -h, --help +Print help\n +-V, --version +Print/);
  expect((await tool.run('nope')).stderr).toContain("try 'cli --help'");
});

test('a property name of Object.prototype is an option like any other', async () => {
  const odd = program(
    'zeroarg(() => (o: { valueOf?: string; _?: string; db?: { valueOf?: string } }) => {});',
  );
  const backend = yargsBackend({ configObjects: [{ db: { valueOf: 'c' } }] });
  expect(await odd.args('--valueOf a -_ b', { backend })).toEqual([
    { valueOf: 'a', _: 'b', db: { valueOf: 'c' } },
  ]);
});

test('a required count that is omitted is zero', async () => {
  const counted = program('zeroarg(() => (o: { v: number }) => {});');
  expect(await counted.args('', { backend: yargsBackend({ count: 'v' }) })).toEqual([{ v: 0 }]);
});

test('halting starts after the command', async () => {
  const tool = program(
    'zeroarg(() => ({ exec(words: string[], o: { a?: boolean }) {}, other() {} }));',
  );
  expect(
    await tool.args('exec -a ls -a', { backend: yargsBackend(on('halt-at-non-option')) }),
  ).toEqual([['ls', '-a'], { a: true }]);
});

test("the docs have a row for every hint and switch in yargs-parser's README", () => {
  const readme = readFileSync(join(ROOT, 'node_modules/yargs-parser/README.md'), 'utf8');
  const names = [...readme.matchAll(/^ +\* `opts\.(\w+)`|^\* key: `([\w-]+)`/gm)].map(
    ([, hint, key]) => hint ?? key,
  );
  const docs = readFileSync(join(ROOT, 'docs/reference/yargs-dialect.md'), 'utf8');
  expect(names.length).toBeGreaterThan(30);
  expect(names.filter((name) => !docs.includes(`\n| \`${name}\``))).toEqual([]);
});
