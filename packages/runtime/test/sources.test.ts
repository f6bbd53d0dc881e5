import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, program, withOptions } from '../../../test/support/program.js';

const cli = withOptions(`
  {
    /** @config */ config?: string;
    /** @env PORT @default 80 @maximum 9999 */ port?: number;
    /** @secret @env TOKEN */ token?: number;
    name?: string;
    dryRun?: boolean;
    tag?: string[];
    size?: [number, number];
    id?: bigint;
    key?: string | number;
    define?: Record<string, number>;
    db?: { maxSize?: number; host?: string };
    owner?: string | null;
    extra?: unknown;
  }`);

const file = (content) => join(folderWith({ 'app.json': content }), 'app.json');
async function read(content, line = '', settings = {}) {
  const [{ config: _, ...options }] = await cli.args(`--config ${file(content)} ${line}`, settings);
  return options;
}
const errorFor = async (content) =>
  (await cli.error(['--config', file(content)])).replace(/\/\S*app\.json/, 'app.json');

test('command line, then environment, then config file, then default', async () => {
  const env = { PORT: '2' };
  expect(await read('{"port": 3}', '--port 1', { env })).toEqual({ port: 1 });
  expect(await read('{"port": 3}', '', { env })).toEqual({ port: 2 });
  expect(await read('{"port": 3}', '', { env: { PORT: '' } })).toEqual({ port: 3 });
  expect(await read('{}')).toEqual({ port: 80 });
  expect(
    await read('{"tag": ["a"]}', '--tag b', { envPrefix: 'APP', env: { APP_TAG: 'c' } }),
  ).toEqual({ port: 80, tag: ['b'] });
});

describe('environment', () => {
  test('a prefix binds every option', async () => {
    const env = {
      APP_DRY_RUN: 'yes',
      APP_DB_MAX_SIZE: '5',
      APP_TAG: 'a,b',
      APP_SIZE: '[1, 2]',
      APP_DEFINE: '{"a": 1}',
      APP_PORT: '7',
    };
    expect(await cli.args('', { envPrefix: 'APP', env })).toEqual([
      { dryRun: true, db: { maxSize: 5 }, tag: ['a,b'], size: [1, 2], define: { a: 1 }, port: 7 },
    ]);
    expect(await cli.help('', { envPrefix: 'APP' })).toMatch(/APP_DRY_RUN +--dry-run/);
  });

  test('may name the config file', async () => {
    expect(
      await cli.args('', { envPrefix: 'APP_', env: { APP_CONFIG: file('{"name": "n"}') } }),
    ).toMatchObject([{ name: 'n' }]);
  });

  test('an error names the variable, and never shows a secret', async () => {
    expect(await cli.error('', { env: { PORT: 'x' } })).toBe(
      "invalid value 'x' for $PORT; expected a number",
    );
    expect(await cli.error('', { env: { TOKEN: 'hunter2' } })).toBe(
      'invalid value for $TOKEN; expected a number',
    );
  });
});

describe('config file', () => {
  test.each([
    ['{"dry-run": true, "$schema": "x"}', { dryRun: true }],
    ['{"dryRun": "no", "port": "81"}', { dryRun: false, port: 81 }],
    [
      '{"tag": "a", "size": [1, 2], "define": {"a.b": 1}}',
      { tag: ['a'], size: [1, 2], define: { 'a.b': 1 } },
    ],
    ['{"db": {"max-size": 1}, "db.host": "h"}', { db: { maxSize: 1, host: 'h' } }],
    [
      '{"id": 9007199254740993, "key": "7", "owner": null}',
      { id: 9007199254740993n, key: '7', owner: null },
    ],
    [
      '{"extra": {"a": [1, null]}, "key": 1.0, "tag": []}',
      { extra: { a: [1, null] }, key: 1, tag: [] },
    ],
    ['// nothing yet', {}],
  ])('reads %s', async (content, options) => {
    expect(await read(content)).toEqual({ port: 80, ...options });
  });

  const TEXT = '{ // é\r\n /* b */ "name": "é // 😀", "tag": ["a",],\r\n}\r\n';
  test.each([
    ['comments, commas and CRLF', TEXT],
    ['CR alone', TEXT.replaceAll('\n', '')],
    ['no-break spaces', TEXT.replace('": ', '":\u00a0')],
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
  ])('reads a file with %s', async (_, content) => {
    expect(await read(content)).toEqual({ port: 80, name: 'é // 😀', tag: ['a'] });
  });

  const source = "config file 'app.json'";
  test.each([
    ['{"prot": 1}', `unknown key 'prot' in ${source}; tip: did you mean 'port'?`],
    ['{"db": {"hots": 1}}', `unknown key 'db.hots' in ${source}; tip: did you mean 'db.host'?`],
    ['{"__proto__": {"port": 1}}', `unknown key '__proto__' in ${source}`],
    ['{"port": 10000}', `invalid value '10000' for key 'port' in ${source}; expected at most 9999`],
    ['{"name": 1.10}', `invalid value '1.10' for key 'name' in ${source}; expected text`],
    ['{"name": null}', `invalid value 'null' for key 'name' in ${source}; expected text`],
    ['{"name": ["a"]}', `invalid value '[...]' for key 'name' in ${source}; expected text`],
    ['{"size": [1]}', `key 'size' in ${source} needs 2 values, but got 1`],
    ['{"db": 1}', `invalid value for key 'db' in ${source}; expected an object`],
    ['{"token": "hunter2"}', `invalid value for key 'token' in ${source}; expected a number`],
    ['{"config": "b.json"}', `key 'config' in ${source} cannot name another config file`],
    ['[]', `${source} must hold an object whose keys are options`],
    ['{\n"port": 1\n"name": "a"}', `cannot read ${source}, line 3: expected ',' or '}'`],
    [
      '{\n“port”: 1}',
      `cannot read ${source}, line 2: expected a key in double quotes; JSON needs straight double quotes (")`,
    ],
    [
      '{"name": "C:\\data"}',
      `cannot read ${source}, line 1: a string has a control character or a bad escape; write a backslash as \\\\`,
    ],
    ['{"port": 1', `cannot read ${source}, line 1: expected ',' or '}', but the text ends`],
    [
      Buffer.from('{\n"name": "é"}', 'latin1'),
      `cannot read ${source}, line 2: not valid UTF-8; save it as UTF-8`,
    ],
  ])('rejects %s', async (content, message) => {
    expect(await errorFor(content)).toBe(message);
  });

  test('is rejected past 10 MB, 100 levels or a million arrays', async () => {
    const nested = (depth) => `{"extra": ${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
    expect(await read(nested(100))).toHaveProperty('extra');
    expect(await errorFor(nested(101))).toContain('nested more than 100 deep');
    expect(await errorFor(`[${'[],'.repeat(1e6)}]`)).toContain('more than 1000000 arrays');
    expect(await errorFor(' '.repeat(10 * 2 ** 20 + 1))).toContain('it is over 10 MB');
  });

  test('may be missing only where its path is the default', async () => {
    const home = folderWith({ '.apprc': '{"n": 1}' });
    const withDefault = program(`
      zeroarg(
        () =>
          ({ config = '~/.apprc' }: { /** @config */ config?: string; n?: number }) => {},
      );`);
    expect(await withDefault.args('', { env: { HOME: home } })).toEqual([{ n: 1 }]);
    expect(await withDefault.args('', { env: { HOME: join(home, 'none') } })).toEqual([{}]);
    expect(await withDefault.error('--config none.json')).toBe(
      "cannot read config file 'none.json': no such file",
    );
    expect(await withDefault.error(['--config', home])).toContain('it is a directory');
  });

  test('is shared by commands', async () => {
    const tool = program(`
      zeroarg((g: { /** @config */ config?: string }) => ({
        a(o: { x?: number }) {},
        b(o: { y?: number }) {},
      }));`);
    expect(await tool.args(['a', '--config', file('{"x": 1, "y": 2}')])).toEqual([{ x: 1 }]);
  });
});

describe('JSON in a variable', () => {
  const withEnvOption = (type) =>
    withOptions(`{ /** @env V */ it?: ${type} }`, 'interface Step { run: string }');

  test.each([
    ['string | Record<string, string>', { tool: 'cli.js' }],
    ['false | Record<string, boolean>', { a: false }],
    ['boolean | number[]', [1]],
    ['false | string[]', ['off']],
    [
      '[number, number][]',
      [
        [1, 2],
        [3, 4],
      ],
    ],
  ])('keeps its shape for %s', async (type, it) => {
    expect(await withEnvOption(type).args('', { env: { V: JSON.stringify(it) } })).toEqual([
      { it },
    ]);
  });

  test.each([
    ['[number, number][]', '[[1,2,3],[4]]', 'needs 2 values'],
    ['[number, number][]', '[[1],[2]]', 'needs 2 values'],
    ['(string | Step)[]', '["a",', 'JSON'],
  ])('is rejected for %s where it is %s', async (type, V, message) => {
    expect(await withEnvOption(type).error('', { env: { V } })).toContain(message);
  });
});
