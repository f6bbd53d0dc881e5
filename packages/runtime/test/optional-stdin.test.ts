import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { BACKENDS, live } from '../../../test/support/live.js';

describe.each(BACKENDS)('with %s', (_, imports, backend) => {
  const cli = live(`${imports} import type { Readable } from 'node:stream';
    zeroarg(() => ({
      note(/** @stdin */ note = 'none') {},
      tagged(o: { /** @stdin @default none @pattern . */ note?: string }) {},
      needed(/** @stdin */ note: string) {},
      bytes(/** @stdin */ data?: Buffer) {},
      json(o: { /** @stdin */ data?: { id: number }[] }) {},
      stream(/** @stdin */ input?: Readable) {},
      lines(/** @stdin */ lines?: AsyncIterable<string>) {},
      files(/** @stdin */ ...files: Buffer[]) {},
      mail(o: { /** @stdin @requires to */ body?: string; to?: string; n?: number }) {},
      token(o: { /** @stdin @secret */ token: string }) {},
      key(/** @stdin @secret */ key: Buffer) {},
    }), { ${backend} });`);

  test.each([
    ['note', []],
    ['tagged', [{ note: 'none' }]],
    ['bytes', []],
    ['json', [{}]],
    ['stream', []],
    ['lines', []],
    ['mail', [{}]],
    ['note -', ['']],
    ['needed', ['']],
    ['files', [Buffer.alloc(0)]],
  ])('%s on empty stdin', async (line, args) => {
    expect(await cli.args(line, { stdin: '' })).toEqual(args);
    expect(await cli.args(line, { stdin: Readable.from([]) })).toEqual(args);
  });

  test('stdin that is not empty arrives whole', async () => {
    const piped = (...chunks) => ({ stdin: Readable.from(chunks) });
    expect(await cli.args('note', piped('', '\n'))).toEqual(['\n']);
    expect(await cli.args('json', piped('[{"id"', ':1}]'))).toEqual([{ data: [{ id: 1 }] }]);
    expect(await text((await cli.args('stream', piped('a', 'b')))[0])).toBe('ab');
    expect(await cli.error('mail', piped('hi'))).toBe('--body requires --to');
  });

  test('a stream starts at its first chunk, and a typo does not wait for stdin', async () => {
    const stdin = new PassThrough();
    expect(await cli.error('mail --to a -n x', { stdin })).toMatch(/^invalid value 'x'/);
    stdin.write('a');
    expect((await cli.args('stream', { stdin }))[0]).toBeInstanceOf(Readable);
  });

  test.each([
    ['abc\n', 'abc'],
    ['abc\r\n', 'abc'],
    ['abc \n\n', 'abc \n'],
    ['abc', 'abc'],
  ])('the secret %j loses one newline', async (stdin, token) => {
    expect(await cli.args('token', { stdin })).toEqual([{ token }]);
    expect(await cli.args('token --token -', { stdin })).toEqual([{ token }]);
  });

  test('a secret that is bytes keeps every byte', async () => {
    expect(await cli.args('key', { stdin: 'abc\n' })).toEqual([Buffer.from('abc\n')]);
  });
});
