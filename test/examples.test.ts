import { expect, test } from 'vitest';
import { ROOT } from './support/folders.js';
import { project, tsconfig } from './support/project.js';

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
