// Overloads, and where a function's parameters go on the command line.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, folderWith, program, schemaOf } from '../../../test/support/program.js';
import { yargsBackend } from '../src/entries/yargs.js';

const withParameters = (parameters, settings?) =>
  program(`zeroarg(() => (${parameters}) => {});`, settings);

describe.each([
  ['the default backend', {}],
  ['the yargs dialect', { backend: yargsBackend() }],
])('on %s', (_, settings) => {
  const overloaded = program(
    `/** With a callback */
    function f(done: () => void): void;
    /** Tell a time
     * @param millis How long */
    function f(millis: number, o?: { /** @env LONG */ long?: boolean }): void;
    function f(from: string, to: string, o?: { zone?: 'utc' | 'local' }): void;
    /** @deprecated name both ends */
    function f(from: string): void;
    function f(a: unknown, b: unknown = 'x', c?: unknown) {}
    zeroarg(() => f);`,
    settings,
  );

  test('the first signature that takes all the words is called', async () => {
    expect(await overloaded.args('5 --long')).toEqual([5, { long: true }]);
    expect(await overloaded.args('5 6 --zone utc')).toEqual(['5', '6', { zone: 'utc' }]);
    expect(await overloaded.run('5')).toMatchObject({ args: [5], stderr: '' });
    expect(await overloaded.run('a')).toMatchObject({
      args: ['a'],
      stderr: expect.stringMatching(/^warning: cli is deprecated: name both ends\n$/),
    });
  });

  test('an error comes from the closest signature', async () => {
    expect(await overloaded.error('a b --zone x')).toContain("'x' for --zone");
    expect(await overloaded.error('a --long')).toContain("'a' for <millis>");
    expect(await overloaded.error('a b --long')).toBe('--long cannot be used with <from> <to>');
    expect(await overloaded.error('a b c')).toBe("unexpected argument 'c'");
  });

  test('a bad variable does not choose another signature', async () => {
    expect(await overloaded.error('5', { env: { LONG: 'x' } })).toContain('$LONG');
  });

  test('help has a usage line for each', async () => {
    const help = await overloaded.help();
    expect(help).toMatch(
      /^Tell a time\n\nUsage: cli \[options\] <millis>\n +cli \[options\] <from> <to>\n +cli <from>\n/,
    );
    expect(help).toMatch(/<millis> +How long[^]*--long[^]*--zone/);
  });

  test.each([
    // Columns: parameters, argv, args.
    ['items: string[], size = 1', 'a b --size 2', [['a', 'b'], 2]],
    ['items: string[], size = 1', 'a b', [['a', 'b']]],
    ['items: string[], sort?: boolean, o?: { n?: number }', 'a -n 1', [['a'], undefined, { n: 1 }]],
    ['items: string[], skip?: string[]', 'a --skip b', [['a'], ['b']]],
    ['o: { n?: number }, name?: string', '--name x', [{}, 'x']],
    ['o: { n?: number }, ...files: string[]', 'a b -n 1', [{ n: 1 }, 'a', 'b']],
    ['a: { n?: number }, b?: { in?: () => void }', '-n 2', [{ n: 2 }]],
    ['a: { n?: number }, b?: { m?: number }', `'{"n":1}' -m 2`, [{ n: 1 }, { m: 2 }]],
    ['a: { n?: number }, b: string', `'{"n":1}' x`, [{ n: 1 }, 'x']],
    ['a: number[], b: number[], n = 1', '[1] [2,3] 4', [[1], [2, 3], 4]],
    ['a: number[] | undefined, b: number[] | undefined', '[1] [2]', [[1], [2]]],
    ['a: string[], b: string | string[]', `'["a"]' [x]`, [['a'], '[x]']],
    ['a: string[], b: string | string[]', `'["a"]' '["b"]'`, [['a'], ['b']]],
    ['a: number[], ...b: number[]', '[1,2] 3 4', [[1, 2], 3, 4]],
    ['a: number[], ...b: number[][]', '[1] [2] [3]', [[1], [2], [3]]],
    [
      '...points: [number, number][]',
      '[1,2] [3,4]',
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ['a: object, keys: string[]', '{} x y', [{}, ['x', 'y']]],
    ['a: object, keys: string[]', `{} '["x"]'`, [{}, ['x']]],
    ['s: string, how?: string | { lower?: boolean }', 'A', ['A']],
    ['s: string, how?: string | { lower?: boolean }', 'A _', ['A', '_']],
    ['s: string, how?: string | { lower?: boolean }', 'A --lower', ['A', { lower: true }]],
    ['how: number | { to: number }', '--to 1', [{ to: 1 }]],
    ['s: string[], how?: string | { lower?: boolean }', 'a --how x', [['a'], 'x']],
    ['s: string[], how?: string | { lower?: boolean }', 'a --lower', [['a'], { lower: true }]],
    ['s: string[], how: string | { lower?: boolean }', 'a b', [['a'], 'b']],
    ['...a: [string, ...number[]]', 'a 1 2', ['a', 1, 2]],
  ])('(%s) takes %s', async (parameters, argv, args) => {
    expect(await withParameters(parameters, settings).args(argv)).toEqual(args);
  });
});

test('a scalar and its options exclude each other', async () => {
  const cli = withParameters('how: string | { /** @env LOWER */ lower?: boolean }');
  expect(await cli.error('_ --lower')).toBe('<how> cannot be used with --lower');
  expect(await cli.error('')).toBe('missing required <how>');
  expect(await cli.args('_', { env: { LOWER: '1' } })).toEqual(['_']);
  expect(await cli.args('', { env: { LOWER: '1' } })).toEqual([{ lower: true }]);
});

describe('a union of tuples', () => {
  const cli = program(`
    type Named = ['name', string];
    zeroarg(
      () =>
        (
          ...a: Named | [text: string, unit: 'kg'] | (['add', number] | ['sum', ...number[]])
        ) => {},
    );`);

  test('is tried in the order written', async () => {
    expect(await cli.args('add 1')).toEqual(['add', 1]);
    expect(await cli.args('sum 1 2 3')).toEqual(['sum', 1, 2, 3]);
    expect(await withParameters('...a: [string] | [number]').args('1')).toEqual(['1']);
    expect(await withParameters('...a: [number] | [string]').args('1')).toEqual([1]);
  });

  test('shows each tuple in help, and reports an error for the tuple that was chosen', async () => {
    expect(await cli.help()).toMatch(/cli name <a2>\n +cli <text> kg\n +cli add <a2>\n/);
    expect(await cli.error('add x')).toContain("'x' for <a2>; expected a number");
  });
});

test('overloads work behind commands, global options, JSDoc and Flow', async () => {
  const commands =
    program(`interface F { (n: number): void; (s: string, o?: { up?: boolean }): void }
    declare const f: F;
    zeroarg((g: { v?: boolean }) => ({ default: f, go: f }), { envPrefix: 'APP' });`);
  expect(await commands.run('-v go a --up')).toMatchObject({
    keys: ['go'],
    globals: { v: true },
    args: ['a', { up: true }],
  });
  const settings = { envPrefix: 'APP', env: { APP_UP: '1' } };
  expect(await commands.args('a', settings)).toEqual(['a', { up: true }]);
  const jsdoc = `
    /** @overload
     * @param {number} n
     * @returns {void} */
    /** @overload
     * @param {string} a
     * @param {string} b
     * @returns {void} */
    /** @param {any} x
     * @param {any} [y] */ function f(x, y) {}`;
  const flow =
    'declare function f(n: number): void; declare function f(a: string, b: string): void;';
  for (const code of [IMPORT + jsdoc, `// @flow\n${IMPORT}${flow}`]) {
    const cli = program({ 'cli.js': `${code}\nzeroarg(() => f);` });
    expect([await cli.args('1'), await cli.args('1 2')]).toEqual([[1], ['1', '2']]);
  }
});

test("a command's key in a config file reaches its overloads", async () => {
  const cli = program(`declare function f(n: number): void;
    declare function f(s: string, o: { up?: boolean }): void;
    zeroarg((g: { /** @config */ c?: string }) => ({ go: f, stop() {} }));`);
  const file = join(folderWith({ file: '{"go":{"up":true}}' }), 'file');
  expect(await cli.args(['go', 'a', '-c', file])).toEqual(['a', { up: true }]);
});

test('a signature that a shell cannot call is listed', () => {
  const schema = schemaOf(`
    declare function f(done: () => void): void;
    declare function f(n: number): void;
    zeroarg(() => f);`);
  expect(schema).toMatchObject({ version: 1, leftOut: [{ name: 'signature 1' }] });
});

test('an export with an invalid tag or overload is left out with a warning', () => {
  const { calls, diagnostics } = compile({
    'cli.ts': `${IMPORT}zeroarg(() => import('./lib.js'));`,
    'lib.ts': `
      export function a() {}
      export function b(x: { n: 1 }[], /** @minimum 1 */ y: string) {}
      export declare function c(x: Gone): void;
      export declare function c(x: 1): void;`,
  });
  expect(diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  expect(calls[0].schema.commands).toHaveLength(1);
});
