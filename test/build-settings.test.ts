// What a build does with the settings around the source: banners, shebangs and the tsconfig.
import { describe, expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { project, tsconfig } from './support/project.js';

test("the esbuild plugin supplies `require` unless the banner's code does", () => {
  const banners = [
    '/*! Attribution is required. const require = 1; */',
    'const requirements = "require"; { const require = 1; }',
    'const require = () => ({ sep: "declared" });',
    'Object.assign(globalThis, { require: () => ({ sep: "assigned" }) });',
  ];
  const { ok } = project({
    'cli.js': `${IMPORT}import sep from './sep.cjs'; zeroarg(() => () => sep);`,
    'sep.cjs': "module.exports = require('path').sep;",
    'build.js': `import { build } from 'esbuild'; import zeroarg from 'zeroarg/esbuild';
      for (const [index, js] of ${JSON.stringify(banners)}.entries())
        await build({ entryPoints: ['cli.js'], outfile: 'out/' + index + '.js', bundle: true,
          platform: 'node', format: 'esm', banner: { js }, plugins: [zeroarg()] });`,
  });
  expect(ok('node build.js && for f in out/*; do node $f; done')).toBe(
    '/\n/\ndeclared\nassigned\n',
  );
});

test('a built program starts with the flags of its shebang', () => {
  const shebang = '#!/usr/bin/env -S node --import tsx --expose-gc\n';
  const { ok } = project({
    'cli.ts': `${shebang}${IMPORT}zeroarg(() => () => typeof globalThis.gc);`,
    'lib.ts': `${shebang}export default () => typeof globalThis.gc;`,
  });
  expect(ok('zeroarg build cli.ts -o a.mjs --minify --sourcemap && ./a.mjs')).toBe('function\n');
  expect(ok('zeroarg build lib.ts -o b.cjs && ./b.cjs')).toBe('function\n');
});

describe('emitDecoratorMetadata', () => {
  const FIELD = 'function field(...args: unknown[]) {}\n';
  const files = {
    'base.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    'tsconfig.json': '{"extends":"./base.json"}',
    'cli.ts': `${IMPORT}import './a.js'; import './b.js'; zeroarg(() => () => 1);`,
    'a.ts': `${FIELD}export class A { @field title!: string; }`,
    'b.ts': `${FIELD}@field export class B { constructor(a: string) {} }`,
    'plain.ts': `${IMPORT}${FIELD}/** @field */ @field class C {} zeroarg(() => () => '@field');`,
  };

  test.each(['run FILE', 'build FILE -o o.mjs'])('%s warns once, at a decorator', (command) => {
    const { run } = project(files);
    const { status, stderr } = run(`zeroarg ${command.replace('FILE', 'cli.ts')}`);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^(a.ts:2:18|b.ts:2:1): warning: .*emitDecoratorMetadata/);
    expect(stderr.match(/zeroarg tsc/g)).toHaveLength(1);
    expect(run(`zeroarg ${command.replace('FILE', 'plain.ts')}`).stderr).toBe('');
  });

  test('`zeroarg tsc` emits the metadata', () => {
    const { ok, read } = project(files);
    ok('zeroarg tsc');
    expect(read('out/a.js')).toContain('"design:type", String');
  });
});
