// Under Bun and Deno the compiler runs through `node`, or says why it cannot.
// @module-tag slow
import { join } from 'node:path';
import { expect } from 'vitest';
import { IMPORT, ROOT, WITH_HOSTS } from './support/folders.js';
import { project, testWith } from './support/project.js';

const FILES = {
  'cli.js': `${IMPORT}zeroarg(() => /** @param {number} n */ (n) => n + 1);`,
  'bundle.js': `
    import { build, stop } from 'esbuild';
    import zeroarg from 'zeroarg/esbuild';
    await build({
      entryPoints: ['cli.js'],
      bundle: true,
      platform: 'node',
      format: 'esm',
      outfile: 'b.mjs',
      plugins: [zeroarg()],
    });
    await stop();`,
};
const COMMAND = join(WITH_HOSTS, 'node_modules/zeroarg/dist/cli.js');
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

for (const [name, file, flags] of [
  ['bun', 'bun/bin/bun.exe', ''],
  ['deno', 'deno/deno', 'run -A'],
]) {
  const runtime = join(ROOT, 'test/hosts/runtimes/node_modules', file);

  testWith(runtime)(`under ${name}, the command and a plugin compile through node`, () => {
    const { ok, run } = project(FILES);
    const options = { env: QUIET };
    ok(`${runtime} ${flags} ${COMMAND} build cli.js -o a.mjs`, options);
    ok(`${runtime} ${flags} bundle.js`, options);
    expect(ok('node a.mjs 1 && node b.mjs 2')).toBe('2\n3\n');
    expect(run(`${runtime} ${flags} ${COMMAND} run cli.js x`, options).status).toBe(2);
  });

  testWith(runtime)(`under ${name} with no node, each says so`, () => {
    const { run, folder } = project(FILES);
    for (const words of ['cli.js 1', `${COMMAND} schema cli.js`])
      expect(run(`PATH='${folder}' ${runtime} ${flags} ${words}`, { env: QUIET })).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringMatching(`does not run under ${name}.*Put Node 20.19`),
      });
  });
}

const DENO = join(ROOT, 'test/hosts/runtimes/node_modules/deno/deno');

testWith(DENO, 'script')('under Deno, only its own variables need a permission', () => {
  const { ok, run } = project({
    'cli.ts': `${IMPORT}zeroarg(() => ({
      add: (n: number) => n + 1,
      fail() { throw new Error('no'); },
      token: (o: { /** @env TOKEN */ token?: string }) => o.token,
    }));`,
  });
  ok('zeroarg build cli.ts -o cli.mjs');
  const deno = (words) => run(`${DENO} run ${words}`, { env: { ...QUIET, TOKEN: 't' } });
  expect(deno('cli.mjs token --help').stdout).toContain('[env: TOKEN]');
  expect(deno('cli.mjs add 1').stdout).toBe('2\n');
  expect(deno('cli.mjs add x').stderr).toContain("invalid value 'x'");
  expect(deno('cli.mjs fail').stderr).toBe('error: no\n');
  expect(deno('cli.mjs token').stderr).toContain('--allow-env');
  expect(deno('--allow-env=TOKEN cli.mjs token').stdout).toBe('t\n');

  // On a terminal, Deno would stop to ask.
  const shown = ok(`script -qec '${DENO} run cli.mjs --help' /dev/null < /dev/null`, {
    env: QUIET,
  });
  expect(shown).toContain('Commands:');
  expect(shown).not.toContain('env access');
});
