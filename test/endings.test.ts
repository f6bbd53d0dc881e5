// How a real process ends.
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { eventually, project } from './support/project.js';

function built(code) {
  const made = project({ 'cli.ts': IMPORT + code });
  made.ok('zeroarg build cli.ts -o cli.mjs');
  return made;
}

test('a promise that never settles is a failure, but one that settles late is not', () => {
  const { run } = built(`
    zeroarg(() => ({
      never: () => new Promise<void>(() => {}),
      async *stalls() {
        yield 1;
        await new Promise(() => {});
      },
      late: () =>
        new Promise<string>((done) =>
          process.once('beforeExit', () => setTimeout(done, 1, 'late')),
        ),
      quits: () => new Promise<void>(() => setTimeout(() => process.exit(0), 1)),
    }));`);
  for (const command of ['never', 'stalls'])
    expect(run(`./cli.mjs ${command}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .*never settled\n$/),
    });
  expect(run('./cli.mjs late')).toMatchObject({ status: 0, output: 'late\n' });
  expect(run('./cli.mjs quits')).toMatchObject({ status: 0, output: '' });
});

test('a closed pipe runs the tear-down, and a full disk is one line', () => {
  const { run } = built(`
    const pause = () => new Promise((done) => setTimeout(done, 20));
    zeroarg(() => ({
      *sync() {
        try {
          for (;;) yield 'y';
        } finally {
          console.error('finally');
        }
      },
      async *slow() {
        try {
          for (;;) yield 'y';
        } finally {
          await pause();
          console.error('finally');
        }
      },
      word: () => 'y',
      async [Symbol.asyncDispose]() {
        await pause();
        console.error('disposed');
      },
    }));`);
  for (const command of ['sync', 'slow']) {
    expect(run(`(./cli.mjs ${command}; echo $? >&2) | head -c 1`).stderr).toBe(
      'finally\ndisposed\n0\n',
    );
    const { status, stderr } = run(`./cli.mjs ${command} > /dev/full`);
    expect([status, stderr.trim().split('\n').toSorted()]).toEqual([
      1,
      ['disposed', expect.stringContaining('ENOSPC'), 'finally'],
    ]);
  }
  for (const line of ['word', '--help'])
    expect(run(`./cli.mjs ${line} > /dev/full`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: cannot write the output: ENOSPC.*\n(disposed\n)?$/),
    });
});

test('the first signal aborts, and the second ends the program', async () => {
  const { start } = built(`
    import { setTimeout as sleep } from 'node:timers/promises';
    zeroarg(() => ({
      async polite(signal: AbortSignal) {
        console.log('ready');
        try {
          await sleep(1e6, 0, { signal });
        } finally {
          console.log('cleaned');
        }
      },
      async deaf({ signal }: { signal: AbortSignal }) {
        signal.onabort = () => console.log('heard');
        console.log('ready');
        await sleep(1e6);
      },
      serves(signal: AbortSignal) {
        const timer = setInterval(() => {}, 1000);
        signal.onabort = () => clearInterval(timer);
        return 'ready';
      },
    }));`);
  for (const [command, signal, ending, output] of [
    ['polite', 'SIGINT', [null, 'SIGINT'], 'ready\ncleaned\n'],
    ['polite', 'SIGTERM', [143, null], 'ready\ncleaned\n'],
    ['deaf', 'SIGINT', [null, 'SIGINT'], 'ready\nheard\n'],
    ['serves', 'SIGTERM', [143, null], 'ready\n'],
  ]) {
    const running = start(`./cli.mjs ${command}`);
    const closed = once(running.child, 'close');
    await eventually(() => running.output).toBe('ready\n');
    running.child.kill(signal);
    if (command === 'deaf') {
      await eventually(() => running.output).toBe(output);
      // A repeat that comes at once is ignored, so this goes on until one counts.
      const repeating = setInterval(() => running.child.kill(signal), 100);
      closed.then(() => clearInterval(repeating));
    }
    expect([await closed, running.output]).toEqual([ending, output]);
  }
});
