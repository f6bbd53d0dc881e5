// Unusual hints, and hints on options that a subcommand shares with the global options.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, program } from '../../../test/support/program.js';
import { yargsBackend } from '../src/entries/yargs.js';

// Its two entries share their access to the system, and the one that loads last decides it.
const { default: yargsParser } = await import('yargs-parser');

const cli = program(`
  interface Options {
    grid?: number[][];
    pairs?: [number, number][];
    tag?: string[];
    v?: number;
    num?: number;
    name?: string;
    force?: boolean;
    settings?: string;
    /** @config */
    tagged?: string;
  }
  zeroarg(() => (words: string[], options: Options) => {});
`);

const folder = folderWith({
  'package.json': '{}',
  'c.cjs': 'module.exports = { num: 2 + 2 };',
  'c.js': 'exports.num = 2 + 2;',
  'named.mjs': 'export const num = 4;',
  'default.mjs': 'export default { num: 4 };',
  'json.js': '{ "num": 4 }',
  'throws.cjs': 'throw new Error("no token");',
  'promise.cjs': 'module.exports = Promise.resolve({});',
  'wrong.cjs': 'module.exports = { num: "x" };',
});
const settings = (name) => ['--settings', join(folder, name)];

const COMBINE = { 'combine-arrays': true };
const ROWS = { array: ['grid'], configuration: { ...COMBINE, 'flatten-duplicate-arrays': false } };

test.each([
  ['a flat list is one row', { ...ROWS, configObjects: [{ grid: [7, 8] }] }, ['--grid', '1', '2']],
  ['two flat lists', { ...ROWS, configObjects: [{ grid: [7, 8] }, { grid: [9] }] }, []],
  ['a .cjs config', { config: 'settings' }, settings('c.cjs')],
  ['a .js config', { config: 'settings' }, settings('c.js')],
  ['named exports', { config: 'settings' }, settings('named.mjs')],
  ['a used count whose default is false', { count: 'v', default: { v: false } }, ['-vv']],
  ['narg 0 on a flag', { narg: { force: 0 } }, ['--force', 'false']],
  ['narg 0 on a list', { narg: { tag: 0 }, array: ['tag'] }, ['--tag', 'a', 'b']],
  ['narg 0 with a default', { narg: { name: 0 }, default: { name: 'd' } }, ['--name', 'a']],
  ['narg 0 with coerce', { narg: { name: 0 }, coerce: { name: String } }, ['--name', 'a']],
  ['numbers in argv', { string: ['name', '_'] }, ['--num', -5, '--name', 1.5, 7]],
])('as in yargs-parser: %s', async (_name, hints, argv) => {
  const { _: words, ...options } = yargsParser(argv, hints);
  expect(await cli.args(argv, { backend: yargsBackend(hints) })).toEqual([words, options]);
});

test.each([
  [{ ...ROWS, configObjects: [{ grid: [[7, 8], [9]] }] }, '--grid 1', { grid: [[1], [7, 8], [9]] }],
  [{ count: 'v', default: { v: false } }, '', { v: 0 }],
  [{ narg: { force: 0 } }, '--force=false', { force: false }],
  [{ config: 'settings' }, settings('default.mjs'), { num: 4 }],
  [{ config: 'settings' }, settings('json.js'), { num: 4 }],
  [{ config: 'settings', default: { settings: 'missing.cjs' } }, '', {}],
  [{ envPrefix: null }, '', { num: 3 }],
  [{ envPrefix: 'APP', configuration: COMBINE }, '--tag a', { tag: ['a'] }],
  [{ envPrefix: 'APP', alias: { name: 'title' } }, '', { name: 'own' }],
])('hints give these options (%#)', async (hints, line, options) => {
  const env = { NUM: '3', APP_TAG: 'e', APP_TITLE: 'alias', APP_NAME: 'own' };
  const args = await cli.args(line, { backend: yargsBackend(hints), env });
  expect(args[1]).toMatchObject(options);
});

test.each([
  [{ count: 'v' }, '--no-v', "unknown option '--no-v'"],
  [{ config: 'settings' }, settings('throws.cjs'), 'no token'],
  [{ config: 'settings' }, settings('promise.cjs'), 'not a promise'],
  [{ config: 'settings' }, settings('wrong.cjs'), "invalid value 'x' for key 'num'"],
  [{ config: 'settings' }, settings('missing.cjs'), 'cannot read'],
  // Only the hint runs a script.
  [{}, ['--tagged', join(folder, 'c.cjs')], 'expected a value'],
  [
    { configuration: COMBINE, configObjects: [{ pairs: [[3], [4, 5, 6]] }] },
    '--pairs 1 2',
    "key 'pairs' in configObjects",
  ],
])('hints give a usage error (%#)', async (hints, line, message) => {
  expect(await cli.error(line, { backend: yargsBackend(hints) })).toContain(message);
});

describe('with global options', () => {
  const tool = program(`
    interface Globals {
      x?: boolean[];
      first?: string;
      second?: string;
    }
    zeroarg((globals: Globals) => ({
      shadow(options: { x?: boolean[]; first?: string }) {},
      plain(options: { own?: string }) {},
    }));
  `);
  const joined = { alias: { first: 'second' } };

  test.each([
    [{}, '--no-x -x shadow --no-x', { x: [false, true] }, { x: [false] }],
    [{}, '--no-x shadow', { x: [false] }, {}],
    [joined, '--first g shadow --first s', { first: 'g', second: 'g' }, { first: 's' }],
    [joined, 'shadow --first s', {}, { first: 's' }],
    [joined, 'plain --second g', { first: 'g', second: 'g' }, {}],
    [{ alias: { first: 'own' } }, 'plain --own a', { first: 'a' }, { own: 'a' }],
    [{ alias: { first: 'own' } }, '--first a plain', { first: 'a' }, { own: 'a' }],
    [{ default: { first: 'd' } }, '--first g shadow --first', { first: 'g' }, { first: 'd' }],
    [{ envPrefix: 'APP' }, 'shadow', { first: 'e' }, { first: 'e' }],
  ])('%j reads %s', async (hints, line, globals, options) => {
    const env = { APP_FIRST: 'e' };
    const result = await tool.run(line, { backend: yargsBackend(hints), env });
    expect([result.stderr, result.globals, result.args]).toEqual(['', globals, [options]]);
  });

  test('the negation of a list takes no value', async () => {
    const error = await tool.error('shadow --no-x --no-x=true', { backend: yargsBackend() });
    expect(error).toBe('--no-x takes no value');
  });
});
