// When the process ends after a failure, and what Ctrl-C does in a real terminal.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IMPORT, ROOT } from './support/folders.js';
import { project, testWith } from './support/project.js';

/** It fires only if something else keeps the process alive, so exit code 99 means a hang. */
const OPEN_TIMER = `
  setInterval(() => {}, 1000);
  setTimeout(() => process.exit(99), 3000).unref();`;

const FAILS = `() => (n: number) => { throw new Error('failed'); }`;

function build(code, files = {}) {
  const made = project({ 'cli.ts': IMPORT + code, ...files });
  made.ok('zeroarg build cli.ts -o cli.mjs');
  return made;
}

describe('with a timer still open', () => {
  test.each([
    ['zeroarg build', './cli.mjs'],
    ['zeroarg run', 'zeroarg run cli.ts'],
  ])('a throw, a usage error and --help end a program under %s', (_, start) => {
    const { run } = build(`${OPEN_TIMER}\nzeroarg(${FAILS});`);
    const statuses = ['1', 'x', '--help'].map((line) => run(`${start} ${line}`).status);
    expect(statuses).toEqual([1, 2, 0]);
  });

  test.each([
    `await zeroarg(${FAILS});`,
    `if (process.argv[1]) { process.exitCode = await zeroarg(${FAILS}); }\nfunction unused() {}`,
    `zeroarg(${FAILS}).catch(console.error);`,
    `const main = () => zeroarg(${FAILS});\nmain();`,
    'zeroarg(() => ({ one() {}, two() {} }));',
  ])('nothing waits for %s, so it ends', (call) => {
    expect([1, 2]).toContain(build(`${OPEN_TIMER}\n${call}`).run('./cli.mjs').status);
  });

  test.each([
    `await zeroarg(${FAILS});\nawait finish();`,
    `try { await zeroarg(${FAILS}); } finally { await finish(); }`,
    `zeroarg(${FAILS}).then(finish);`,
    `async function main() { await zeroarg(${FAILS}); }\nmain().then(finish);`,
    'zeroarg(() => (n: number) => void finish());',
  ])('%s keeps control', (call) => {
    const finish = `async function finish() {
      await new Promise((done) => setTimeout(done, 600));
      process.exit(7);
    }`;
    expect(build(`${OPEN_TIMER}\n${call}\n${finish}`).run('./cli.mjs 1').status).toBe(7);
  });

  test('a slow reader gets all of the output', () => {
    const { run } = build(`${OPEN_TIMER}
      zeroarg(() => () => {
        process.stdout.write('x'.repeat(1_000_000));
        throw new Error('failed');
      });`);
    expect(run('./cli.mjs | (sleep 1; wc -c)').stdout.trim()).toBe('1000000');
  });
});

test('a closed stderr does not change the exit code', () => {
  const { run } = build(`
    await new Promise((done) => setTimeout(done, 200));
    zeroarg(() => (n: number, options: { /** @deprecated */ old?: boolean }) => {
      if (n) throw Object.assign(new Error('failed'), { exitCode: n });
    });`);
  const status = (line) => run(`{ (./cli.mjs ${line} 2>&1; echo $? >&3) | true; } 3>&1`).stdout;
  expect(['x', '5', '0 --old'].map(status)).toEqual(['2\n', '5\n', '0\n']);
});

describe('Ctrl-C', () => {
  const CLEANS_UP = `
    import { setTimeout as sleep } from 'node:timers/promises';
    zeroarg(() => async (signal: AbortSignal, options: { code?: number }) => {
      console.log('ready');
      await sleep(20_000, undefined, { signal }).catch(() => {});
      await sleep(400);
      process.on('exit', () => console.log('saved'));
      if (options.code !== undefined) process.exitCode = options.code;
    });`;
  const inTerminal = (run, command) =>
    run(`python3 ${join(ROOT, 'test/support/terminal.py')} "$COMMAND" ready "$KEY"`, {
      env: { COMMAND: command, KEY: '\x03' },
    }).stdout;
  const withTerminal = testWith('python3', 'bash');

  withTerminal('under npm run with bash, the clean-up finishes', () => {
    const { run } = build(CLEANS_UP, {
      'package.json': '{ "type": "module", "scripts": { "cli": "./cli.mjs" } }',
    });
    expect(inTerminal(run, 'exec npm run --script-shell=bash cli')).toContain('saved');
  });

  withTerminal('a shell loop stops, unless the function sets an exit code', () => {
    const { run, write } = build(CLEANS_UP);
    write({ 'loop.sh': 'for n in 1; do ./cli.mjs "$@"; echo "went on after $?"; done' });
    const stopped = inTerminal(run, 'exec bash loop.sh');
    expect(stopped).toContain('saved');
    expect(stopped).not.toContain('went on');
    expect(inTerminal(run, 'exec bash loop.sh --code 0')).toContain('went on after 0');
    expect(inTerminal(run, 'exec bash loop.sh --code 3')).toContain('went on after 3');
  });
});
