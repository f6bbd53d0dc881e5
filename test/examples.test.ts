import { once } from 'node:events';
import { expect, test } from 'vitest';
import { ROOT } from './support/folders.js';
import { eventually, project, testWith, tsconfig } from './support/project.js';

function examples() {
  const made = project();
  made.copy('examples');
  return made;
}

test.each([
  ['node esbuild.config.mjs', 'js'],
  ['vite build', 'js'],
  ['rollup -c', 'js'],
  ['rolldown -c', 'js'],
  ...['webpack', '@rspack/core'].map((host) => [
    `node -e "require('${host}')(require('./${host.replace(/@|.core/g, '')}.config.cjs'), (e, stats) => { process.exitCode = +stats.hasErrors(); })"`,
    'cjs',
  ]),
  ['tspc', 'js'],
  ['zeroarg tsc', 'js'],
])('hosts: %s', (command, extension) => {
  expect(examples().ok(`cd hosts && ${command} >&2 && node out/cli.${extension} 1 2 3`)).toBe(
    '6\n',
  );
});

test.each([
  ['zeroarg run languages/flow.js a b --separator +', 'a+b\n'],
  ['node languages/jsdoc.js ab', 'abab\n'],
  [
    'zeroarg run parse-args.ts f -n5 --no-quiet | tr -d " \\n"',
    '{"file":"f","lines":5,"quiet":false}',
  ],
  [
    'zeroarg run parse-args.ts f --lines x 2>&1 | head -1',
    "error: invalid value 'x' for --lines\n",
  ],
])('%s', (command, output) => {
  expect(examples().ok(command)).toBe(output);
});

test('the TypeScript examples pass the type checker', () => {
  const { run, write } = examples();
  write({ 'tsconfig.json': tsconfig({ noEmit: true, target: 'es2023' }) });
  expect(run(`node ${ROOT}/node_modules/typescript/bin/tsc`)).toMatchObject({
    status: 0,
    output: '',
  });
});

test('digest reads a file or a pipe', () => {
  const { ok } = examples();
  ok("zeroarg build digest.ts -o digest.mjs && printf '\\377\\0' > data");
  const [md5, sha256] = ['md5sum', 'sha256sum'].map((tool) => ok(`${tool} data`).split(' ')[0]);
  expect(ok('./digest.mjs data')).toBe(`sha256 ${sha256}\n`);
  expect(ok('./digest.mjs -a md5,sha256 < data')).toBe(`md5 ${md5}\nsha256 ${sha256}\n`);
});

test("retry passes on the program's words and exit code, and stops at Ctrl-C", async () => {
  const { ok, run, start } = examples();
  ok('zeroarg build retry.js -o retry.mjs');
  expect(ok('./retry.mjs echo -n --help')).toBe('--help');
  expect(run("./retry.mjs -n 2 --wait 0 sh -c 'echo try; exit 7'")).toMatchObject({
    status: 7,
    stdout: 'try\ntry\n',
    stderr: 'error: sh failed 2 times\n',
  });
  const running = start("./retry.mjs sh -c 'echo started; exec sleep 60'");
  await eventually(() => running.output).toBe('started\n');
  running.child.kill('SIGINT');
  expect(await once(running.child, 'close')).toEqual([null, 'SIGINT']);
  expect(running.output).toBe('started\n');
});

testWith('script')('deploy asks for its site, or finds it in a config', () => {
  const { ok, run, write, read } = examples();
  ok('zeroarg build deploy/deploy.ts -o deploy.mjs');
  write({ 'dist/page': 'one' });
  expect(ok(`echo production | script -qec './deploy.mjs push v1.10.0' /dev/null`)).toContain(
    '1.10.0 is live on production',
  );
  write({ 'dist/page': 'two', 'deploy.json': '{ "site": "production" }' });
  expect(ok('./deploy.mjs push 1.9.0 --no-live && ./deploy.mjs ls')).toBe(
    '1.9.0 is ready on production\n1.9.0\n1.10.0\n',
  );
  expect(read('sites/production/live/page')).toBe('one');
  ok('./deploy.mjs switch 1.9.0');
  expect(read('sites/production/live/page')).toBe('two');
  expect(run('./deploy.mjs switch soon').stderr).toContain('expected a version such as 1.4.0');
  expect(ok('./deploy.mjs --zeroarg-complete release 1.')).toContain('1.10.0');
});
