// What `zeroarg run` compiles that one file's text, or the first command line, does not show.
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project } from './support/project.js';

const KIT = {
  'node_modules/kit/package.json': '{"type":"module","main":"index.js","types":"index.d.ts"}',
  'node_modules/kit/index.js': "console.log('loaded'); export const real = { size: 7 };",
  'node_modules/kit/index.d.ts': `export * from './level.js'; export const real: { size: number };
    export namespace Codes { const enum Exit { Failed = -1 } }`,
  'node_modules/kit/level.d.ts':
    "export declare const enum Level { Low, High = 1 << 2, 'odd name' = 'odd' }",
  'node_modules/only-types/package.json': '{"types":"index.d.ts"}',
  'node_modules/only-types/index.d.ts': 'export const enum Mode { Fast = "fast" }',
};

test.each([
  ['cli.ts', {}],
  ['cli.cts', {}],
  ['cli.ts', { verbatimModuleSyntax: true }],
])("%s gets a dependency's const enum, with %j", (file, compilerOptions) => {
  const { run, write } = project({
    ...KIT,
    [file]: `${IMPORT}import { Level as L, Codes, real } from 'kit'; import * as kit from 'kit';
      import { Mode } from 'only-types'; import { Passed, Level } from './barrel.js';
      const shadow = (kit: any) => kit.Level.High;
      zeroarg(() => () => [L.High, L['odd name'], Codes.Exit.Failed.toFixed(1), kit.Level.Low, kit.real.size,
        real.size, Mode.Fast, Passed.Fast, Level.High, shadow({ Level: { High: 9 } })].join());`,
    'barrel.ts': "export { Mode as Passed } from 'only-types'; export * from 'kit';",
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  expect(run(`zeroarg run ${file}`).output).toBe('loaded\n4,odd,-1.0,0,7,7,fast,fast,4,9\n');
  expect(run(`zeroarg build ${file} -o out.mjs && node out.mjs`).output).toBe(
    'loaded\n4,odd,-1.0,0,7,7,fast,fast,4,9\n',
  );
  write({ 'node_modules/only-types/index.d.ts': 'export const enum Mode { Fast = 1 }' });
  expect(run(`zeroarg run ${file}`).output).toBe('loaded\n4,odd,-1.0,0,7,7,1,1,4,9\n');
});

test('a const enum of a linked package, of `import = require`, and as a default value', () => {
  const { ok } = project({
    ...KIT,
    'packages/linked/package.json': '{"main":"index.js"}',
    'packages/linked/index.js': 'export {};',
    'packages/linked/index.d.ts': 'export const enum Side { Left = 1, Right }',
    'cli.cts': `${IMPORT}import kit = require('kit'); import { Side } from 'linked';
      zeroarg(() => (side: Side = Side.Right) => [side, kit.Level.High].join());`,
  });
  ok('ln -s ../packages/linked node_modules/linked');
  expect(ok('zeroarg run cli.cts; zeroarg run cli.cts left')).toBe('loaded\n2,4\nloaded\n1,4\n');
  expect(ok('zeroarg build cli.cts -o out.cjs && node out.cjs')).toBe('loaded\n2,4\n');
});

test('a const enum of a CommonJS package whose types are in @types', () => {
  const { ok } = project({
    'node_modules/old/package.json': '{}',
    'node_modules/old/index.js': 'module.exports = () => 1;',
    'node_modules/@types/old/index.d.ts': `declare function old(): number;
      declare namespace old { const enum Kind { A = 5 } } export = old;`,
    'cli.ts': `${IMPORT}import old, { Kind } from 'old'; zeroarg(() => () => old() + old.Kind.A + Kind.A);`,
  });
  expect(ok('zeroarg run cli.ts')).toBe('11\n');
  expect(ok('zeroarg build cli.ts -o out.mjs && node out.mjs')).toBe('11\n');
});

test.each([
  ['./setup.js', 'setup.js'],
  ['setup', 'node_modules/setup/index.js'],
])('%s may change process.argv before the call', (specifier, file) => {
  const { run } = project({
    'cli.ts': `import '${specifier}';\n${IMPORT}import * as commands from './commands.js';\nzeroarg(() => commands);`,
    'commands.ts': 'export const one = () => 1;\nexport const two = (n: number) => n + 2;',
    [file]:
      'if (process.env.ARGS) process.argv = [...process.argv.slice(0, 2), ...process.env.ARGS.split(" ")];',
  });
  const outputs = ['two 1', '', 'two 2'].map(
    (ARGS) => run('zeroarg run cli.ts one', { env: { ARGS } }).output,
  );
  expect(outputs).toEqual(['3\n', '1\n', '4\n']);
  expect(run('ARGS=--help zeroarg run cli.ts one').output).toMatch(/one[^]*two/);
});
