// Node is the oracle for `zeroarg run` and `zeroarg build`.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { NODES, runWith } from './support/nodes.js';
import { project } from './support/project.js';
import { BINDING_PROGRAMS } from './tables/bindings.js';
import { PROGRAMS as BASIC_PROGRAMS } from './tables/like-node.js';

const PROGRAMS = { ...BASIC_PROGRAMS, ...BINDING_PROGRAMS };

test.each(Object.entries(PROGRAMS))('%s', (_, { files, warns = [], isSameAnyway = false }) => {
  const { ok, run } = project({ 'node_modules/dep/package.json': '{}', ...files });
  const [entry] = Object.keys(files);
  const expected = ok(`node ${entry}`);
  expect(expected).not.toBe('');
  for (const node of NODES) expect(run(`${runWith(node)} ${entry}`).output, node).toBe(expected);
  for (const [output, flags] of [
    ['out/a.mjs', ''],
    ['out/b.mjs', '--minify'],
    ...(entry.endsWith('.cjs') ? [['out/c.cjs', '']] : []),
  ]) {
    const { status, stderr } = run(`zeroarg build ${entry} -o ${output} ${flags}`);
    expect(status, stderr).toBe(0);
    for (const name of warns) expect(stderr).toContain(name);
    if (!warns.length) expect(stderr).toBe('');
    if (!warns.length || isSameAnyway) expect(run(`node ${output}`).output, output).toBe(expected);
  }
});

test('a file that is where the bundle will look causes no warning', () => {
  const { run } = project({
    'src/cli.js': `${IMPORT}import { readFileSync } from 'node:fs';
      zeroarg(() => () => readFileSync(new URL('../a.txt', import.meta.url), 'utf8'));`,
    'a.txt': 'a',
  });
  expect(run('zeroarg build src/cli.js -o dist/cli.js && node dist/cli.js').output).toBe('a\n');
});

test('builds a file whose path has a star', () => {
  const { ok } = project({ 'a*/b*.js': `${IMPORT}zeroarg(() => () => 1);` });
  expect(ok("zeroarg build 'a*/b*.js' -o o.js && node o.js")).toBe('1\n');
});

test('the main check of a module with no call stays false when it is run as a program', () => {
  const { run } = project({
    'lib.js': `export const one = () => 1;
      if (import.meta.main || process.argv[1] === import.meta.filename) console.log('self-test');`,
  });
  expect(run('zeroarg run lib.js one; zeroarg build lib.js -o o.js; node o.js one').output).toBe(
    '1\n1\n',
  );
});

describe.each(NODES)('run, on %s', (node) => {
  const prints = (files, expected, words = '') =>
    expect(project(files).run(`${runWith(node)} ${Object.keys(files)[0]} ${words}`).output).toBe(
      `${expected}\n`,
    );

  test('accepts the imports that a bundler accepts', () => {
    prints(
      {
        'cli.ts': `
          ${IMPORT}
          import { a, E } from './dir';
          import { b } from '~/b';
          import { version } from './package.json';
          import text from './a.txt';
          import { hidden } from './c.cjs';
          import * as typed from './d.cts';
          if (require.main === module && import.meta.main)
            zeroarg(
              () => () =>
                [
                  a,
                  E.A,
                  b,
                  version,
                  text,
                  hidden,
                  typed.d,
                  __dirname === import.meta.dirname,
                  require('./b').b,
                ].join(),
            );`,
        'tsconfig.json': '{"compilerOptions":{"paths":{"~/*":["./*"]}}}',
        'dir/index.ts': `
          export { a, A, B } from './all.js';
          import { C } from './a';
          export { C };
          export const enum E {
            A = 2,
          }`,
        'dir/all.ts': "export * from './a'; export * from './types';",
        'dir/a.ts': 'export const a = 1; export type C = 1;',
        'dir/types.ts': 'export interface A {} export type B = 1;',
        'b.ts': 'const require = 3; export const b: number = require;',
        'a.txt': 'text',
        'c.cjs': 'module.exports = Object.fromEntries([["hidden", 4]]);',
        'd.cts': 'export const d: number = 5;',
      },
      '1,2,3,3.1.4,text,4,5,true,3',
    );
  });

  test.each([
    ['ts', ': number'],
    ['js', ': ?number'],
  ])('compiles a .%s file that is imported by a computed name, and a worker', (ending, type) => {
    const head = ending === 'js' ? '// @flow\n' : '';
    prints(
      {
        [`cli.${ending}`]: `
          ${head}
          ${IMPORT}
          import { Worker } from 'node:worker_threads';
          import { seen } from './state.js';
          zeroarg(() => async (name: string) => {
            await import(name);
            const worker = new Worker(new URL('./worker.js', import.meta.url));
            return [...seen, await new Promise((ok) => worker.on('message', ok))].join();
          });`,
        [`state.${ending}`]: `${head}export const seen: Array<number> = [];`,
        [`plugin.${ending}`]: `${head}import { seen } from './state.js'; const n${type} = 1; seen.push(n);`,
        [`worker.${ending}`]: `
          ${head}
          import { parentPort } from 'node:worker_threads';
          import { seen } from './state.js';
          const n${type} = seen.length;
          parentPort.postMessage(n);`,
      },
      '1,0',
      './plugin.js',
    );
  });

  test('leaves the conditions to Node', () => {
    const { ok } = project({
      'cli.ts': `${IMPORT}import { db } from '#db'; zeroarg(() => () => db);`,
      'package.json':
        '{"type":"module","imports":{"#db":{"dev":"./dev.ts","default":"./prod.ts"}}}',
      'dev.ts': "export const db: string = 'dev';",
      'prod.ts': "export const db: string = 'prod';",
    });
    const command = `${runWith(node)} cli.ts`;
    expect(ok(`${command}; NODE_OPTIONS=--conditions=dev ${command}`)).toBe('prod\ndev\n');
  });

  test('re-exports a name from a UMD module', () => {
    prints(
      {
        'cli.ts': `${IMPORT}import * as lib from './index.js'; zeroarg(() => () => lib.one);`,
        'index.ts': "export { one } from './umd.cjs';",
        'umd.cjs': "const one = 1; if (typeof module !== 'undefined') module.exports = { one };",
      },
      '1',
    );
  });

  test('gives CommonJS a .txt as text', () => {
    const main = `${IMPORT}import text from './a.txt'; zeroarg(() => () => text);`;
    prints({ 'cli.cts': main, 'a.txt': '1.0' }, '1.0');
  });

  test('takes `paths` from the referenced config that holds the file', () => {
    prints(
      {
        'src/cli.ts': `${IMPORT}import { a } from '@/a'; zeroarg(() => () => a);`,
        'src/a.ts': 'export const a = 1;',
        'tsconfig.json':
          '{"files":[],"references":[{"path":"./tsconfig.node.json"},{"path":"./tsconfig.app.json"}]}',
        'tsconfig.node.json':
          '{"include":["tools"],"compilerOptions":{"paths":{"@/*":["./tools/*"]}}}',
        'tsconfig.app.json': '{"include":["src"],"compilerOptions":{"paths":{"@/*":["./src/*"]}}}',
        'tools/a.ts': 'export const a = 2;',
      },
      '1',
    );
  });

  test('loads a file once, whether it is imported or required', () => {
    prints(
      {
        'cli.ts': `
          ${IMPORT}
          import seen from './state';
          zeroarg(() => (name: string) => (require('./a'), require(name), seen.join()));`,
        'package.json': '{}',
        'state.ts': 'export default [] as string[];',
        'a.ts': "import seen from './state'; seen.push('a', typeof import.meta.url);",
        'b.ts': "import seen from './state'; seen.push('b');",
      },
      'a,string,b',
      './b',
    );
  });

  test('reloads a file that the program has rewritten', () => {
    prints(
      {
        'cli.ts': `
          ${IMPORT}
          import { writeFileSync } from 'node:fs';
          import first from './n.js';
          zeroarg(() => async () => {
            writeFileSync('n.ts', 'export default 2 as number;');
            return [first, (await import('./n.ts?again')).default].join();
          });`,
        'n.ts': 'export default 1 as number;',
      },
      '1,2',
    );
  });

  test('strips Flow in an installed package, and compiles JSX and `using`', () => {
    prints(
      {
        'cli.tsx': `
          ${IMPORT}
          import { n } from 'dep';
          const h = (tag: string) => tag;
          zeroarg(() => () => {
            using none = null;
            return <b /> + n;
          });`,
        'tsconfig.json': '{"compilerOptions":{"jsx":"react","jsxFactory":"h"}}',
        'node_modules/dep/index.js': '// @flow\nconst n: number = 1; module.exports = { n };',
      },
      'b1',
    );
  });

  test('says what is wrong before anything runs, and ends as Node does', () => {
    const { run } = project({
      'cli.ts': `console.log('ran');\n${IMPORT}zeroarg(() => () => import('./bad.js'));`,
      'bad.ts': '\nconst = 1;',
      'hangs.js': `${IMPORT}await new Promise(() => {}); zeroarg(() => () => {});`,
      'throws.js': `${IMPORT}throw new Error('early'); zeroarg(() => () => {});`,
    });
    expect(run(`${runWith(node)} cli.ts`)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('bad.ts:2:7: error'),
    });
    for (const file of ['hangs.js', 'throws.js'])
      expect(run(`${runWith(node)} ${file}`).status).toBe(run(`node ${file}`).status);
  });

  test('needs no temporary folder', () => {
    const { ok } = project({ 'cli.ts': `${IMPORT}zeroarg(() => () => 1);` });
    expect(ok(`TMPDIR=/nowhere ${runWith(node)} cli.ts`)).toBe('1\n');
  });
});
