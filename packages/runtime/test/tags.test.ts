import { expect, test } from 'vitest';
import { folderWith, program, withOptions } from '../../../test/support/program.js';

const option = (tags, declaration) =>
  withOptions(
    `{ /** ${tags} */ ${declaration}; other?: string; flag?: boolean }`,
    'enum L { A, B }',
  );

test.each([
  // Columns: tags, declaration, argv, options.
  ['@alias i, --item', 'it?: string', '-i a --item b', { it: 'b' }],
  ['@default json', "it: 'json' | 'yaml'", '', { it: 'json' }],
  ["@default 'a b'", 'it?: string', '', { it: 'a b' }],
  ['@defaultValue `8`', 'it?: number', '', { it: 8 }],
  ['@default true', 'it?: boolean', '', { it: true }],
  ['@default L.B', 'it?: L', '', { it: 1 }],
  ['@default [\'a\', "b"]', 'it?: string[]', '', { it: ['a', 'b'] }],
  ["@default ['a']", 'it?: string[]', '--it c', { it: ['c'] }],
  ['@default {"a": 1}', 'it?: Record<string, number>', '', { it: { a: 1 } }],
  ['@default [1, 2]', 'it?: [number, number]', '', { it: [1, 2] }],
  ['@default the number of cores', 'it?: number', '', {}],
  ['@default process.cwd()', 'it?: string', '', {}],
  ['Not a @count of anything', 'it?: number', '--it 2', { it: 2 }],
  ['@default undefined', 'it?: string', '', {}],
  ['@minimum -1 @maximum 1', 'it?: number', '--it -1', { it: -1 }],
  ['@pattern ^[a-z]+@x$', 'it?: string', '--it a@x', { it: 'a@x' }],
  ['@minimum 5', 'it?: Record<string, number>', '--it 1=5', { it: { 1: 5 } }],
  ['@count @alias v', 'it?: number', '-vvv --it', { it: 4 }],
  ['@count @alias v', 'it?: number', '--it=2 -v', { it: 3 }],
  ['@count', 'it: number', '', { it: 0 }],
  ['@requires other', 'it?: boolean', '--it --other a', { it: true, other: 'a' }],
  ['@requires other', 'it?: boolean', '--no-it', { it: false }],
  ['@conflicts --flag', 'it?: string', '--it a --no-flag', { it: 'a', flag: false }],
  ['@hidden', 'it?: string', '--it a', { it: 'a' }],
])('%s on %s reads %j', async (tags, declaration, argv, options) => {
  expect(await option(tags, declaration).args(argv)).toEqual([options]);
});

test.each([
  // Columns: tags, declaration, argv, message.
  ['@minimum 1', 'it?: number', '--it 0', "invalid value '0' for --it; expected at least 1"],
  [
    '@maximum 9',
    'it?: bigint[]',
    '--it 1 --it 10',
    "invalid value '10' for --it; expected at most 9",
  ],
  ['@integer', 'it?: number', '--it 1.5', "invalid value '1.5' for --it; expected an integer"],
  [
    '@pattern /^a/',
    'it?: string',
    '--it b',
    "invalid value 'b' for --it; expected text that matches /^a/",
  ],
  ['@minItems 2', 'it?: Set<string>', '--it a --it a', '--it needs at least 2 values, but got 1'],
  ['@minItems 1', 'it: string[]', '', 'missing required --it'],
  ['@maxItems 1', 'it?: string[]', '--it a --it b', '--it takes at most 1 value, but got 2'],
  [
    '@count @maximum 2 @alias v',
    'it?: number',
    '-vvv',
    "invalid value '3' for --it; expected at most 2",
  ],
  ['@requires other', 'it?: string', '--it a', '--it requires --other'],
  ['@conflicts other, flag', 'it?: string', '--it a --flag', '--it cannot be used with --flag'],
  ['@hidden', 'secretive?: string', '--secretiv', "unknown option '--secretiv'"],
  ['@secret', 'it?: number', '--it hunter2', 'invalid value for --it; expected a number'],
  [
    '@secret',
    'it?: string',
    '--it -s3cret',
    "--it needs a value; expected text; tip: a value that starts with a dash needs '=': '--it=...'",
  ],
  ['@secret', 'it?: string', '--it hunter two', 'unexpected argument'],
])('%s on %s rejects %j', async (tags, declaration, argv, message) => {
  expect(await option(tags, declaration).error(argv)).toBe(message);
});

test('a default in the code beats the tag', async () => {
  expect(
    await program('zeroarg(() => ({ n = 1 }: { /** @default 2 */ n?: number }) => n);').args(''),
  ).toEqual([{}]);
});

test('@default is supplied to an options parameter that is optional', async () => {
  expect(
    await program('zeroarg(() => (o?: { /** @default 2 */ n?: number }) => o);').args(''),
  ).toEqual([{ n: 2 }]);
});

test.each([
  [
    'o: { color: boolean; cache: boolean } = { color: true, cache: true }',
    '--no-cache',
    [{ color: true, cache: false }],
  ],
  ['o = DEFAULTS', '--no-color', [{ port: 80, color: false, tags: ['a'], db: { ssl: true } }]],
  ['o = DEFAULTS', '', []],
  ["o: { /** @default 5 */ n?: number; dir?: string } = { dir: '.' }", '', [{ n: 5, dir: '.' }]],
])('(%s) keeps its other defaults beside %j', async (parameter, argv, args) => {
  const cli = program(`
    const DEFAULTS = { port: 80, color: true, tags: ['a'], db: { ssl: true } };
    zeroarg(() => (${parameter}) => o);`);
  expect(await cli.args(argv)).toEqual(args);
});

test('an option whose default cannot be computed is required', async () => {
  expect(
    await program('zeroarg(() => (o = { n: 1, tty: Math.random() > 0.5 }) => o);').error('-n 2'),
  ).toBe('missing required --tty');
});

test("a secret's default is not in help", async () => {
  const help = await program(
    "zeroarg(() => ({ key = 'hunter2' }: { /** @secret */ key?: string }) => key);",
  ).help();
  expect(help).toContain('--key');
  expect(help).not.toContain('hunter2');
});

test('something deprecated warns once, and only when it is used', async () => {
  const cli = option('@deprecated Use {@link other}', 'it?: string');
  expect(await cli.run('--it a --it b')).toMatchObject({
    code: 0,
    stderr: 'warning: --it is deprecated: Use other\n',
  });
  expect((await cli.run('')).stderr).toBe('');
});

test("a positional's tags follow its @param, or sit on the parameter", async () => {
  const cli = program(`zeroarg(() =>
    /**
     * @param port The port @minimum 1
     * @maximum 9
     * @param host Where
     * @env HOST
     * @deprecated Use serve
     */
    (port: number, host: string, /** @default 3 */ tries?: number) => {});`);
  expect(await cli.run('5', { env: { HOST: 'h' } })).toMatchObject({
    args: [5, 'h', 3],
    stderr: 'warning: cli is deprecated: Use serve\n',
  });
  expect(await cli.args('5 given', { env: { HOST: 'h' } })).toEqual([5, 'given', 3]);
  expect(await cli.error('0 h')).toContain('at least 1');
  expect(await cli.error('10 h')).toContain('at most 9');
});

test("@requires means the command's own option, where a global one has the same key", async () => {
  const tool = program(`zeroarg((g: { x?: boolean; /** @requires x */ z?: boolean }) => ({
    go(o: { x?: boolean; /** @requires x */ y?: boolean }) {},
  }));`);
  expect(await tool.args('go -y -x')).toEqual([{ x: true, y: true }]);
  expect(await tool.error('-x go -y')).toBe('-y requires -x');
  expect(await tool.error('-z go -x')).toBe('-z requires -x (global)');
});

test('a config has the name that @rename gives to a nested option', async () => {
  const tool = withOptions(
    '{ /** @config */ config?: string; db?: { /** @rename server */ host?: string } }',
  );
  const folder = folderWith({ a: '{ "server": "h" }', b: '{ "db": { "host": "h" } }' });
  for (const file of ['a', 'b'])
    expect(await tool.args(['--config', `${folder}/${file}`])).toMatchObject([
      { db: { host: 'h' } },
    ]);
});

test.each([
  ['number | false', '0'],
  ['string | false', 'off'],
])('a value of %s that only reads like "off" still conflicts', async (type, word) => {
  const cli = withOptions(`{ /** @conflicts socket */ port?: ${type}; socket?: string }`);
  expect(await cli.error(`--port=${word} --socket s`)).toContain('--socket');
  expect(await cli.args('--no-port --socket s')).toEqual([{ port: false, socket: 's' }]);
});

test('the limits of a count are for its total', async () => {
  const cli = withOptions('{ /** @count @minimum 2 @maximum 3 */ v?: number }');
  expect(await cli.args('-vv')).toEqual([{ v: 2 }]);
  expect(await cli.error('-v')).toContain('at least 2');
  expect(await cli.error('-vvvv')).toContain('at most 3');
});
