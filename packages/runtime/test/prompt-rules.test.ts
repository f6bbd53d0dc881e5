// When a question is asked, and what is said when it cannot be.
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';

const typing = (...lines) => ({
  stdin: Object.assign(Readable.from(lines.map((line) => `${line}\n`)), { isTTY: true }),
});

describe.each(BACKENDS)('with %s', (_, imports, backend) => {
  const cli = live(`${imports}
    function copy(from: string, o: { /** @prompt */ token: string; region: string }): void;
    function copy(from: string, to: string, o: { /** @prompt */ token: string }): void;
    function copy(...args: unknown[]) {}
    zeroarg(() => ({
      copy,
      remove(o: { /** @prompt Really? */ confirm: boolean; /** @prompt @conflicts confirm */ why?: string }) {},
      serve({ port = 80 }: { /** @prompt */ port?: number; /** @prompt @secret @default hunter2 */ key: string }) {},
      store(o: { to: 'disk'; path: string } | { to: 's3'; /** @prompt */ bucket: string; region: string }) {},
      nested(o: { /** @prompt */ name: string; db: { /** @prompt */ host: string; auth: { user: string } | { cert: string } } }) {},
      needs(o: { /** @prompt */ name: string; /** @requires pass */ user?: string; pass?: string }) {},
      two(o: { /** @requires pass host */ user?: string; /** @prompt */ pass?: string; host?: string }) {},
      own(o: { /** @prompt @requires host */ pass: string; host?: string }) {},
      maybe(o: { /** @prompt @requires host */ pass?: string; host?: string }) {},
      clash(o: { /** @prompt */ name: string; /** @conflicts slow */ fast?: boolean; slow?: boolean }) {},
      zone(o: { to: 'a'; /** @prompt */ zone: 'a1' | 'a2' } | { to: 'b'; /** @prompt */ zone: 'b1' | 'b2' }) {},
      ports(o: { /** @prompt @minItems 2 @maxItems 2 */ port: number[] }) {},
    }), { ${backend} });`);

  test('warns of each question that could not be asked', async () => {
    expect(await cli.run('remove', { stdin: 'y\n' })).toMatchObject({
      code: 0,
      args: [{ confirm: false }],
      stderr:
        'warning: cannot ask for --confirm because stdin is not a terminal; using false\n' +
        'warning: cannot ask for --why because stdin is not a terminal; going ahead without it\n',
    });
    expect((await cli.run('serve')).stderr).toMatch(
      /--port .*; using 80\n.*--key .*; using its default\n$/,
    );
    expect((await cli.run('serve --key k', typing())).stderr).toContain(
      'warning: cannot ask for --port because the input has ended; using 80\n',
    );
  });

  test('does not warn of a question that would not have been asked, or that was skipped', async () => {
    expect((await cli.run('remove --confirm')).stderr).toBe('');
    expect((await cli.run('serve', typing('', ''))).stderr).not.toContain('warning');
    expect(await cli.run('maybe', typing('p'))).toMatchObject({ args: [{}], stderr: '' });
  });

  test.each([
    'store --to s3',
    'store',
    'nested',
    'needs --user u',
    'two --user u',
    'own',
    'clash --fast --slow',
    'copy a',
  ])('asks nothing when answers cannot complete: %s', async (line) => {
    expect(await cli.run(line, typing('x', 'y'))).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^error: /),
    });
  });

  test.each([
    ['store --to s3 --region r', [{ to: 's3', bucket: 'x', region: 'r' }]],
    ['nested --db.auth.cert c', [{ name: 'x', db: { host: 'y', auth: { cert: 'c' } } }]],
    ['two --user u --host h', [{ user: 'u', pass: 'x', host: 'h' }]],
    ['own --host h', [{ pass: 'x', host: 'h' }]],
    ['copy a b', ['a', 'b', { token: 'x' }]],
    ['copy a --region r', ['a', { token: 'x', region: 'r' }]],
  ])('asks once the rest is there: %s', async (line, args) => {
    expect(await cli.args(line, typing('x', 'y'))).toEqual(args);
  });

  test("offers only the choices of the union's member", async () => {
    const { args, stderr } = await cli.run('zone --to b', typing('1'));
    expect(args).toEqual([{ to: 'b', zone: 'b1' }]);
    expect(stderr).not.toContain('a1');
  });

  test('checks each item of a list as it is entered, and keeps the others', async () => {
    const { args, stderr } = await cli.run('ports', typing('1', 'x', '2', '3', ''));
    expect(args).toEqual([{ port: [1, 2] }]);
    expect(stderr).toMatch(/invalid value 'x'[^]*at most 2 values/);
    expect(stderr).not.toContain('at least');
  });
});
