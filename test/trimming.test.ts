// Every bundler route gives a program only the features of the runtime that it uses.
// @module-tag slow
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { BUNDLERS, buildScript } from './support/hosts.js';
import { project } from './support/project.js';

const COMMAND = {
  'build.sh': 'zeroarg build ${ENTRY:-cli.ts} -o out/cli.js ${EXTERNAL:+--external $EXTERNAL}',
};
const ROUTES = [
  ...BUNDLERS.map((host) => [host, 'node build.mjs', buildScript(host)]),
  ['zeroarg build', 'sh build.sh', COMMAND],
];

// A word that only this feature has.
const MARKS = {
  dates: 'setUTCFullYear',
  config: 'EISDIR',
  commands: 'Commands',
  yargs: 'camel-case-expansion',
};
// webpack and Rspack leave the dropping of unused code to the minifier.
const minified = (code) =>
  transformSync(code, { minify: true, treeShaking: true, format: 'esm' }).code;
const featuresIn = (...files) =>
  Object.keys(MARKS).filter((name) => files.some((code) => minified(code).includes(MARKS[name])));

describe.each(ROUTES)('%s', (host, build, script) => {
  test('the small program is small, and needs no package', () => {
    const { ok, copy, read } = project(script);
    copy('bench/programs/zeroarg.ts', 'cli.ts');
    expect(ok(`${build} && node out/cli.js Ann -t 2`)).toBe('Hello Ann;Hello Ann;\n');
    const code = minified(read('out/cli.js'));
    expect(code).not.toMatch(/from ?["']zeroarg/);
    expect(code.length).toBeLessThanOrEqual(host.endsWith('pack') ? 19_000 : 17_000);
  });

  test('several programs, a late chunk and a re-export each get their features, and no others', () => {
    const { ok, read } = project({
      ...script,
      'cli.ts': `
        'use strict';
        ${IMPORT}
        import { RenamedError } from './errors.js';
        await zeroarg(() => (o: { n?: number }) => o.n, { envPrefix: 'APP', argv: [] });
        console.log(
          await zeroarg(
            () => () => {
              throw new RenamedError('no');
            },
            { argv: [] },
          ),
        );
        import('./late.js');`,
      'errors.ts': "export { UsageError as RenamedError } from 'zeroarg';",
      'via.ts': "export { default as run } from 'zeroarg';",
      'late.ts': `
        import { parser } from 'zeroarg/core';
        import { run } from './via.js';
        console.log(parser(() => (way: 'up' | 'down') => {}).parse('UP').args);
        run(() => (at: Date[]) => at[0].getUTCDate(), { argv: ['2026-01-02'] });`,
    });
    ok(build);
    expect(ok('APP_N=1 node out/cli.js')).toBe("1\n2\n[ 'up' ]\n2\n");
    const files = ok('find out -name "*.js" -o -name "*.mjs"').trim().split('\n');
    expect(featuresIn(...files.map(read))).toEqual(['dates']);
  });

  test('leaves the runtime out where it is external', () => {
    const { ok, read } = project({
      ...script,
      'cli.ts': `${IMPORT}zeroarg(() => (way: 'up') => way);`,
    });
    expect(ok(`${build} && node out/cli.js UP`, { env: { EXTERNAL: 'zeroarg' } })).toBe('up\n');
    expect(minified(read('out/cli.js'))).not.toContain('unknown option');
  });
});

test.each(ROUTES.filter(([host]) => host !== 'rollup'))(
  '%s trims CommonJS, and gives a compiled dependency the whole runtime',
  (_, build, script) => {
    const { ok, read } = project({
      ...script,
      'cli.cjs': `
        // @ts-check
        const zeroarg = require('zeroarg');
        zeroarg(() => (/** @type {'up'} */ way) => way);`,
      'cli.ts': `import 'dep';\n${IMPORT}zeroarg(() => () => 'own', { argv: [] });`,
      'dep.ts': `${IMPORT}await zeroarg(() => (url: URL) => url.host, { argv: ['a://b'] });`,
      'node_modules/dep/package.json': '{ "type": "module" }',
    });
    ok('zeroarg build dep.ts -o node_modules/dep/index.js --external zeroarg');
    expect(ok(`${build} && node out/cli.js`)).toBe('b\nown\n');
    expect(ok(`${build} && node out/cli.js UP`, { env: { ENTRY: 'cli.cjs' } })).toBe('up\n');
    expect(featuresIn(read('out/cli.js'))).toEqual([]);
  },
);

test("Vite's dev server runs a program, and serves one to a page", () => {
  const { ok } = project({
    'cli.ts': `
      ${IMPORT}
      await zeroarg(() => (at: Date) => at.getUTCDate(), { argv: ['2026-01-02'] });`,
    'page.ts': "import { parser } from 'zeroarg/core';\nparser(() => (way: 'up') => {});",
    'serve.mjs': `
      import { createServer } from 'vite';
      import zeroarg from 'zeroarg/vite';
      const server = await createServer({
        configFile: false,
        plugins: [zeroarg()],
        server: { middlewareMode: true, ws: false },
      });
      await server.ssrLoadModule('/cli.ts');
      console.log(/"values": ?\\["up"\\]/.test((await server.transformRequest('/page.ts')).code));
      await server.close();`,
  });
  expect(ok('node serve.mjs')).toMatch(/^2\ntrue\n/);
});

test('only a program that uses the dialect carries yargs-parser, and none disturbs your own copy', () => {
  const { ok, read } = project({
    'classic.cjs':
      "require('zeroarg')(() => /** @param {Array<string>} o.tag */ (o) => console.log(o.tag));",
    'modern.cjs': `
      // @ts-check
      require('zeroarg')(
        () => () => Object.keys(require.cache).some((path) => path.includes('classic')),
      );`,
    'own.js': `
      import parse from 'yargs-parser';
      await import('zeroarg/yargs');
      console.log(parse([], { envPrefix: 'APP_' }).n);`,
  });
  expect(ok('node modern.cjs && APP_N=1 node own.js')).toBe('false\n1\n');
  expect(
    ok('zeroarg build classic.cjs -o out.mjs && ./out.mjs --tag a b && node classic.cjs --tag a b'),
  ).toBe("[ 'a', 'b' ]\n".repeat(2));
  expect(featuresIn(read('out.mjs'))).toContain('yargs');
});
