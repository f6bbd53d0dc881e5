// Prompts, with a stream in place of a terminal. test/sources.test.ts uses a real terminal.
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';

const typing = (...lines) => ({
  stdin: Object.assign(Readable.from(lines.map((line) => `${line}\n`)), { isTTY: true }),
});

describe.each(BACKENDS)('with %s', (_, imports, backend) => {
  const cli = live(`
    ${imports}
    export const seen: string[] = [];
    zeroarg(
      () => ({
        login(
          /** Your name. @prompt */
          user: string,
          o: {
            /** @prompt Token? @secret @env T */ token: number;
            n?: number;
          },
        ) {},
        pick(o: { /** @prompt */ way: 'up' | 'down'; /** @prompt */ bits: 2 | 1 }) {},
        extra(o: {
          /** @prompt @default 8 */ size?: number;
          /** @prompt */ sure: boolean;
          /** @prompt */ tag: string[];
        }) {},
        mixed(/** @prompt */ a: string, o: { b: string }) {},
        store(
          o:
            | { to: 'disk' }
            | {
                to: 's3';
                /** @prompt */ bucket: string;
              },
        ) {},
        pair(o: {
          /** @requires pass */ user?: string;
          /** @prompt @conflicts guest */ pass?: string;
          guest?: boolean;
        }) {},
        slow(/** @prompt */ host: string, /** @prompt */ next: string) {},
      }),
      {
        ${backend}
        parse: {
          host: async (word) => {
            seen.push(word);
            if (word === 'bad') throw 'no';
            return word;
          },
        },
      },
    );`);

  test('asks in order, and again after an invalid or empty answer', async () => {
    expect(await cli.run('login', typing('', ' Ada ', 'hunter2', '7'))).toMatchObject({
      args: ['Ada', { token: 7 }],
      stdout: '',
      stderr: expect.stringMatching(
        /^(Your name \(<user>\): .*\n){2}Token\? \ninvalid value for --token\n {2}expected a number\nToken\? \n$/,
      ),
    });
  });

  test('does not ask for a value that it already has', async () => {
    expect(await cli.run('login Ada', { ...typing(), env: { T: '1' } })).toMatchObject({
      code: 0,
      stderr: '',
    });
  });

  test('gives the usual error with no terminal, at the end of input, and if there is another error', async () => {
    expect(await cli.error('login', { stdin: 'Ada\n1\n' })).toBe(
      'missing required <user>, --token',
    );
    expect(await cli.error('login Ada', typing())).toContain('error: missing required --token');
    expect(await cli.error('login -n x', typing('Ada'))).toBe(
      "invalid value 'x' for -n; expected a number",
    );
    expect(await cli.error('mixed', typing('a'))).toBe('missing required <a>, -b');
  });

  test('lists choices, and numbers them unless they are numbers themselves', async () => {
    const { args, stderr } = await cli.run('pick', typing('3', '2', '2'));
    expect(args).toEqual([{ way: 'down', bits: 2 }]);
    expect(stderr).toContain('--way:\n  1) up\n  2) down\n> ');
    expect(stderr).toContain('--bits:\n  - 2\n  - 1\n> ');
  });

  test('an empty answer keeps a default, and ends a list', async () => {
    const { args, stderr } = await cli.run('extra', typing('', 'y', 'a', 'b', ''));
    expect(args).toEqual([{ size: 8, sure: true, tag: ['a', 'b'] }]);
    expect(stderr).toContain('--size [default: 8]: ');
    expect(await cli.args('extra')).toEqual([{ size: 8, sure: false, tag: [] }]);
  });

  test('follows unions, @requires and @conflicts', async () => {
    expect(await cli.run('store --to disk', typing())).toMatchObject({ code: 0, stderr: '' });
    expect(await cli.args('store --to s3', typing('b'))).toEqual([{ to: 's3', bucket: 'b' }]);
    expect(await cli.args('pair --user u', typing('', 'p'))).toEqual([{ user: 'u', pass: 'p' }]);
    expect(await cli.run('pair --guest', typing())).toMatchObject({ code: 0, stderr: '' });
  });

  test('an answer goes through its parser once', async () => {
    expect(await cli.args('slow', typing('bad', 'good', 'n'))).toEqual(['good', 'n']);
    expect((await cli.loaded()).module.seen).toEqual(['bad', 'good']);
  });
});
