// What `zeroarg run` keeps between runs. freshness.test.ts has the edits that change a schema.
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

const SPY = `const processes = require('node:child_process'), { spawn } = processes;
  processes.spawn = (...args) => (require('node:fs').writeSync(1, 'compiled '), spawn(...args));`;

function spied(files) {
  const made = project({ 'spy.cjs': SPY, ...files });
  const run = (line) =>
    made
      .run(`node -r ./spy.cjs "$(command -v zeroarg)" run ${line}`)
      .output.replace(/(compiled )+/, 'compiled ')
      .trim();
  return { ...made, run };
}

test('a second run starts no compiler, until a file or how its import resolves changes', () => {
  const { run, write, ok } = spied({
    'cli.ts': `${IMPORT}import { word } from './src/say';\nzeroarg(() => (n: number) => word + n);`,
    'src/say.ts': "export { word } from '~/word';",
    'src/tsconfig.json': '{ "extends": "./base.json" }',
    'src/base.json': '{ "compilerOptions": { "paths": { "~/*": ["./a/*"] } } }',
    'src/a/word.js': "export const word = 'a';",
    'src/b/word.ts': "export const word = 'b';",
    'src/c.ts': "export const word = 'c';",
  });
  expect([run('cli.ts 1'), run('cli.ts 2')]).toEqual(['compiled a1', 'a2']);
  ok('touch cli.ts src/say.ts');
  expect(run('cli.ts 1')).toBe('a1');
  for (const [edit, word] of [
    [() => write({ 'src/a/word.js': "export const word = 'edited';" }), 'edited'],
    [() => write({ 'src/a/word.ts': "export const word = 'shadow';" }), 'shadow'],
    [() => ok('sed -i s,/a/,/b/, src/base.json'), 'b'],
    [() => ok('ln -sf ../c.ts src/b/word.ts'), 'c'],
  ]) {
    edit();
    expect([run('cli.ts 1'), run('cli.ts 1')]).toEqual([`compiled ${word}1`, `${word}1`]);
  }
  expect([run('--flow cli.ts 1'), run('--flow cli.ts 1')]).toEqual(['compiled c1', 'c1']);
});

test('a library is cached by the commands that were read, and arguments are not stored', () => {
  const { run, write, ok } = spied({
    'node_modules/lib/package.json': '{ "name": "lib", "types": "index.d.ts" }',
    'node_modules/lib/index.js': 'exports.a = exports.b = (v) => typeof v; exports.in = exports;',
    'node_modules/lib/index.d.ts': `
      export function a(v: string): string;
      export function b(v: number): string;
      declare const group: { b: typeof b };
      export { group as in };`,
  });
  expect(run('lib --help')).toMatch(/^compiled [^]*\n  in/);
  expect(run('lib a 1')).toBe('string');
  expect([run('lib in b 31337'), run('lib in b 2')]).toEqual(['compiled number', 'number']);
  expect(ok('cat .cache/*')).not.toMatch(/"31337/);
  write({ 'node_modules/lib/index.d.ts': 'export function a(v: number): string;' });
  expect(run('lib a 1')).toBe('compiled number');
});

test("a new file among a library's many is seen", () => {
  const names = Array.from({ length: 20 }, (_, index) => `node_modules/lib/t${index}`);
  const { run, write } = spied({
    'node_modules/lib/package.json': '{ "name": "lib" }',
    'node_modules/lib/index.js': 'exports.a = (v) => typeof v;',
    'node_modules/lib/index.d.ts': `${names.map((name) => `import '../../${name}';`).join('')}
      export function a(v: import('./t0').T): string;`,
    ...Object.fromEntries(names.map((name) => [`${name}.d.ts`, 'export type T = number;'])),
  });
  expect([run('lib a 1'), run('lib a 1')]).toEqual(['compiled number', 'number']);
  write({ 'node_modules/lib/t0.ts': 'export type T = string;' });
  expect(run('lib a 1')).toBe('compiled string');
});

test('a cached run repeats the warnings, unless they are about another command', () => {
  const { run } = spied({
    'all.ts': 'export const a = () => 1; export const each = (fn: () => void) => fn();',
  });
  const first = run('all.ts --help');
  expect(first).toContain("warning: 'each' is left out");
  expect(`compiled ${run('all.ts --help')}`).toBe(first);
  expect([run('all.ts a'), run('all.ts a')]).toEqual(['compiled 1', '1']);
});

test('an error is never cached, and a cache that cannot be used only costs time', () => {
  const { run, write, ok } = spied({ 'cli.ts': `${IMPORT}zeroarg(() => (n: Nope) => n);` });
  for (const output of [run('cli.ts 1'), run('cli.ts 1')]) expect(output).toContain('Nope');
  write({ 'cli.ts': `${IMPORT}zeroarg(() => (n: number) => n);` });
  expect(run('cli.ts 1')).toBe('compiled 1');
  ok('sed -i s/=\\>/=\\>2+/ .cache/*');
  expect(run('cli.ts 1')).toBe('compiled 1');
  ok('chmod 777 .cache');
  expect(run('cli.ts 1')).toBe('compiled 1');
});
