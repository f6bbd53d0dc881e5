// JSON for a record option, and long integers in JSON that has no type.
import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { BACKENDS, live } from '../../../test/support/live.js';
import { folderWith, program } from '../../../test/support/program.js';

const file = (text) => `${folderWith({ 'c.json': text })}/c.json`;
const ID = '125276004817190914';

describe.each(BACKENDS)('a record option, with %s', (_, imports, backend) => {
  const cli = live(`${imports} zeroarg(() => (o: {
    labels?: Record<string, string>; limit?: Map<string, number>; /** @separator , */ set?: Record<string, string>;
    many?: Record<string, string[]>; any?: Record<string, unknown>; /** @config */ config?: string;
  }) => {}, { ${backend} });`);

  test.each([
    [`--labels '{"url":"/p?x=1"}'`, { labels: { url: '/p?x=1' } }],
    [
      `--labels a=1 --labels '{"a":"2","b=c":"3"}' --labels d=4`,
      { labels: { a: '2', 'b=c': '3', d: '4' } },
    ],
    [`--labels '{}'`, { labels: {} }],
    [`--labels '{a:=b'`, { labels: { '{a:': 'b' } }],
    [
      `--labels '{name}={value}' --labels 'a={"b":1}'`,
      { labels: { '{name}': '{value}', a: '{"b":1}' } },
    ],
    [`--limit '{"cpu":2}'`, { limit: new Map([['cpu', 2]]) }],
    [`--set '{"a":"1,2","b":"3"}' --set c=4,d=5`, { set: { a: '1,2', b: '3', c: '4', d: '5' } }],
    [`--many '{"a":["x","y"]}' --many a=z`, { many: { a: ['x', 'y', 'z'] } }],
    [`--any '{"a":{"b":[1,null]}}'`, { any: { a: { b: [1, null] } } }],
  ])('reads %s', async (line, options) => {
    expect(await cli.args(line)).toEqual([options]);
  });

  test('checks the values, and never splits malformed JSON', async () => {
    expect(await cli.error(`--limit '{"cpu":"x"}'`)).toMatch(/expected a number/);
    for (const word of ['{"url":"/p?x=1"', '{url:/p?x=1}', "{'a':'b=c'}"])
      expect(await cli.error(['--labels', word])).toMatch(/not JSON/);
  });

  test('overrides a config file', async () => {
    const config = file('{"labels":{"a":"old"}}');
    const [{ labels }] = await cli.args(['--config', config, '--labels', '{"a":"new"}']);
    expect(labels).toEqual({ a: 'new' });
  });
});

describe('an integer that a number would round', () => {
  const cli = live(`import { z } from '${import.meta.resolve('zod').replace('file://', '')}';
    zeroarg(() => (o: {
      /** @json @env DATA */ data?: unknown; body?: object; /** @env MAP */ map?: Record<string, unknown>;
      loose?: unknown; rows?: { id: bigint; extra?: unknown }[]; /** @json @secret */ key?: unknown;
      query?: { id: number }; /** @config */ config?: string;
    }) => {}, { parse: { query: z.object({ id: z.number() }) } });`);
  const object = `{"id":${ID}}`;

  test.each([
    ['data.id in --data', ['--data', object]],
    ['data in --data', ['--data', ID]],
    ['body.a[1] in --body', ['--body', `{"a":[1,${ID}]}`]],
    ["data.id in '", ['--data', `@${file(object)}`]],
    ['data.id in stdin', ['--data', '-'], { stdin: object }],
    ['data.id in $DATA', [], { env: { DATA: object } }],
    ['map.id in $MAP', [], { env: { MAP: object } }],
    ['map.id in --map', ['--map', object]],
    ['rows[0].extra in --rows', ['--rows', `{"id":1,"extra":${ID}}`]],
    ['query.id in --query', ['--query', object]],
    ["loose.id in key 'loose'", ['--config', file(`{"loose":${object}}`)]],
    ["query.id in key 'query'", ['--config', file(`{"query":${object}}`)]],
  ])('is refused as %s', async (origin, line, settings?) => {
    expect(await cli.error(line, settings)).toContain(`'${ID}' for ${origin}`);
  });

  test.each([
    '9007199254740993',
    '-9007199254740993',
    '1.25276004817190914e17',
    '1e999',
    `${ID}${ID}`,
  ])('%s is refused', async (text) =>
    expect(await cli.error(['--data', `[${text}]`])).toMatch(/too large/),
  );

  test.each([
    '9007199254740992',
    '100000000000000000000',
    '1e21',
    '0.12345678901234567890123',
    `"${ID}"`,
  ])('%s is accepted', async (text) =>
    expect(await cli.args(['--data', `[${text}]`])).toEqual([{ data: [JSON.parse(text)] }]),
  );

  test('is exact as a bigint, and is not shown for a secret', async () => {
    expect(await cli.args(['--rows', object])).toEqual([{ rows: [{ id: BigInt(ID) }] }]);
    expect(await cli.error(['--key', object])).not.toContain(ID);
  });

  test("is refused in a library's untyped argument", async () => {
    const library = program({
      'cli.ts': `${IMPORT}import { show } from 'lib';\nzeroarg(() => show);`,
      'node_modules/lib/package.json': '{"name":"lib","types":"index.d.ts"}',
      'node_modules/lib/index.d.ts': 'export function show(value: any): void;',
    });
    expect(await library.error([object])).toContain(`'${ID}' for value.id`);
    expect(await library.args([ID])).toEqual([ID]);
  });
});
