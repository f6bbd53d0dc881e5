import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { compile, execute, fullRuntime, program, schemaOf } from '../../../test/support/program.js';

const schema = schemaOf('zeroarg(() => () => {});');
const run = (root, settings = {}) => execute(fullRuntime, schema, '', settings, () => root);

const loop = new Error('again');
loop.cause = loop;

test.each([
  [
    new Error('cannot save', { cause: new Error('no room', { cause: 'ENOSPC' }) }),
    'cannot save\n  caused by: no room\n    caused by: ENOSPC',
  ],
  [
    new AggregateError([new Error('first'), { code: 2 }]),
    'AggregateError\n  - first\n  - { code: 2 }',
  ],
  [Object.assign(Object.create(null), { code: 7 }), '[Object: null prototype] { code: 7 }'],
  [undefined, 'undefined'],
  [
    z.object({ a: z.array(z.number()), b: z.email() }).safeParse({ a: ['x'], b: '' }).error,
    'ZodError\n  - a.0: Invalid input: expected number, received string\n  - b: Invalid email address',
  ],
  [
    Object.assign(new Error('bad settings'), {
      issues: [{ message: 'too low', path: [{ key: 'port' }] }],
    }),
    'bad settings\n  - port: too low',
  ],
  [Object.assign(new Error('sync failed'), { issues: [12, 13] }), 'sync failed'],
  [loop, expect.stringMatching(/^again(\n +caused by: again){8}$/)],
])('describes %o', async (thrown, text) => {
  const { code, stderr } = await run(() => Promise.reject(thrown));
  expect([code, stderr.replace(/^error: |\n$/g, '')]).toEqual([1, text]);
});

test('a generator is closed when writing to stdout fails', async () => {
  const log = [];
  const stdout = new Writable({ write: (_, __, done) => done(new Error('gone')) }).on(
    'error',
    () => {},
  );
  await run(
    function* () {
      try {
        for (;;) yield log.push('item');
      } finally {
        log.push('finally');
      }
    },
    { stdout },
  );
  expect(log).toEqual(['item', 'finally']);
});

test.each([Symbol.dispose, Symbol.asyncDispose])(
  '%s runs once, after the output or a throw',
  async (key) => {
    const log = [];
    const disposable = (fn) =>
      Object.assign(fn, {
        [key]() {
          log.push(this === fn && 'disposed');
        },
      });
    await run(
      disposable(function* () {
        log.push('ran');
        yield 1;
      }),
    );
    expect(await run(disposable(() => Promise.reject(new Error('no'))))).toMatchObject({
      code: 1,
      stderr: 'error: no\n',
    });
    expect(log).toEqual(['ran', 'disposed', 'disposed']);
  },
);

test('a failure in disposing is reported beside that of the call', async () => {
  const root = Object.assign(
    () => Promise.reject(Object.assign(new Error('first'), { exitCode: 3 })),
    {
      [Symbol.asyncDispose]: () => Promise.reject(new Error('second')),
    },
  );
  expect(await run(root)).toMatchObject({ code: 3, stderr: 'error: first\nerror: second\n' });
});

test.each([
  ['() => () => {}', false],
  ['() => async () => {}', true],
  ['async () => () => {}', true],
  ['(): (() => void) => async () => {}', true],
  ['() => Object.assign(() => {}, { [Symbol.dispose]() {} })', true],
])('%s needs the asyncFunctions feature: %s', (thunk, needs) => {
  const [{ features }] = compile(`zeroarg(${thunk});`).calls;
  expect(features.includes('asyncFunctions')).toBe(needs);
});

test('`help NAME` rejects an unknown command', async () => {
  const cli = program('zeroarg(() => ({ go() {}, remote: { add() {}, default() {} } }));');
  expect(await cli.error('help nope')).toContain("unknown command 'nope'");
  expect(await cli.error('help remote ad')).toContain("did you mean 'add'?");
  for (const line of ['help', 'help remote', 'nope --help'])
    expect((await cli.run(line)).stdout).toContain('Commands:');
});

test.each([
  // Columns: parameters, argv, expected.
  [
    'file: string, signal: AbortSignal, o: { n?: number }',
    'a -n 1',
    (signal) => ['a', signal, { n: 1 }],
  ],
  ['o: { n?: number }, signal: AbortSignal', '', (signal) => [{}, signal]],
  ['signal: AbortSignal, ...files: string[]', 'a b', (signal) => [signal, 'a', 'b']],
  [
    'o: { signal: AbortSignal; db: { signal: AbortSignal } }',
    '',
    (signal) => [{ signal, db: { signal } }],
  ],
  ['o: { signal?: AbortSignal }', '', () => [{}]],
])('(%s) is supplied its signal', async (parameters, argv, expected) => {
  const call = schemaOf(`zeroarg((g: { signal: AbortSignal }) => (${parameters}) => {});`);
  const { args, globals } = await execute(fullRuntime, call, argv);
  expect(globals.signal).toBeInstanceOf(AbortSignal);
  expect(args).toEqual(expected(globals.signal));
  expect((await execute(fullRuntime, call, '--help')).stdout).not.toContain('signal');
  expect(process.listenerCount('SIGINT')).toBe(0);
});

test('parser() has no signal to supply', () => {
  const { report } = compile({
    'cli.ts': "import { parser } from 'zeroarg/core';\nparser(() => (signal: AbortSignal) => {});",
  });
  expect(report).toContain("'signal' is required");
});
