import { Writable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { execute, fullRuntime, schemaOf } from '../../../test/support/program.js';
import { UsageError } from '../src/errors/usage-error.js';

const schema = schemaOf('zeroarg(() => () => {});');
const run = (fn, settings?) => execute(fullRuntime, schema, '', settings, () => fn);
const throwing = (error, env = {}) => run(() => Promise.reject(error), { env });

test.each([
  [undefined, ''],
  ['', '\n'],
  [0, '0\n'],
  [false, 'false\n'],
  [null, 'null\n'],
  [10n, '10\n'],
  [new Date(0), '1970-01-01T00:00:00.000Z\n'],
  [Promise.resolve('late'), 'late\n'],
  [[1], '[\n  1\n]\n'],
  [Object.assign(Object.create(null), { a: 1n, b: new Set() }), '{\n  "a": "1",\n  "b": []\n}\n'],
  [
    new (class Server {
      port = 1;
    })(),
    '',
  ],
  [new Map([[1, 2]]), '{\n  "1": 2\n}\n'],
  [new Map([[{}, 2]]), '[\n  [\n    {},\n    2\n  ]\n]\n'],
  [new Set([1]), '[\n  1\n]\n'],
  [new Date(NaN), 'Invalid Date\n'],
  [[new Date(NaN)], '[\n  "Invalid Date"\n]\n'],
  [
    (function* () {
      yield 'a';
      yield { b: 1 };
    })(),
    'a\n{"b":1}\n',
  ],
  [
    (async function* () {
      yield 1;
      yield 2;
    })(),
    '1\n2\n',
  ],
])('prints %o', async (value, stdout) => {
  expect(await run(() => value)).toMatchObject({ code: 0, stdout });
});

test('writes bytes as they are', async () => {
  const chunks = [];
  await run(() => Buffer.from([0, 255, 10, 7]).subarray(1), {
    stdout: { write: (chunk) => chunks.push(...chunk) },
  });
  expect(chunks).toEqual([255, 10, 7]);
});

test('a generator waits for a slow reader', async () => {
  let [made, written, lead] = [0, 0, 0];
  const stdout = new Writable({
    highWaterMark: 1,
    write: (_, __, done) => setImmediate(() => done(void written++)),
  });
  await run(
    function* () {
      for (; made < 50; made++) {
        lead = Math.max(lead, made - written);
        yield made;
      }
    },
    { stdout },
  );
  expect({ written, lead }).toEqual({ written: 50, lead: 0 });
});

test.each([
  [new Error('disk is full'), 1, 'error: disk is full\n'],
  [Object.assign(new Error('no'), { exitCode: 7 }), 7, 'error: no\n'],
  [Object.assign(new Error('no'), { exitCode: 256 }), 1, 'error: no\n'],
  ['plain', 1, 'error: plain\n'],
  [
    new UsageError('pick one'),
    2,
    "error: pick one\n\nUsage: cli\n\nFor more information, try 'cli --help'.\n",
  ],
])('reports %s', async (error, code, stderr) => {
  expect(await throwing(error)).toMatchObject({ code, stderr, stdout: '' });
  expect(process.exitCode).toBeUndefined();
});

test('shows the stack of a programming error, or when asked to', async () => {
  for (const result of [
    throwing(new TypeError('x')),
    throwing(new ReferenceError('x')),
    throwing(new Error('x'), { ZEROARG_DEBUG: '1' }),
  ]) {
    expect((await result).stderr).toContain('results.test.ts');
  }
});

test('the thunk is not called for help, the version or a usage error', async () => {
  const thunk = vi.fn();
  for (const line of ['--help', '--version', '--nope'])
    await execute(fullRuntime, schema, line, {}, thunk);
  expect(thunk).not.toHaveBeenCalled();
});

test('a missing schema and a newer schema each give an error that says what to do', async () => {
  expect(await execute(fullRuntime, undefined, '')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('zeroarg build'),
  });
  expect(await execute(fullRuntime, { ...schema, version: 99 }, '')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/newer schema.*upgrade/),
  });
});

test('argv may be one string, even an empty one', async () => {
  const words = schemaOf('zeroarg(() => (...words: string[]) => {});');
  const runWith = (argv) => execute(fullRuntime, words, [], { argv });
  expect((await runWith(`"x y" 'z'`)).args).toEqual(['x y', 'z']);
  expect((await runWith('')).args).toEqual([]);
  expect(await runWith('"x')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('never closed'),
  });
  expect(process.exitCode).toBeUndefined();
});
