// `zeroarg run` and programs with no build, on each supported Node. Node and tsx are the oracles.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { NODES, runWith } from './support/nodes.js';
import { project } from './support/project.js';

const DUAL = {
  'node_modules/dual/package.json': '{"exports":{"import":"./i.mjs","require":"./r.cjs"}}',
  'node_modules/dual/i.mjs': 'export const copy = "import";',
  'node_modules/dual/r.cjs': 'exports.copy = "require";',
};

describe.each(NODES)('on %s', (node) => {
  const run = runWith(node);
  const tsx = `'${node}' --import tsx`;
  /** Runs a command with an empty cache and then with a full one. */
  const twice = (made, command) => {
    const { output } = made.run(command);
    expect(made.run(command).output).toBe(output);
    return output;
  };

  test('runs a program with no build', () => {
    const call = 'zeroarg(() => /** @param {number} n */ (n) => typeof n);';
    const made = project({
      'cli.js': IMPORT + call,
      'cli.cjs': `// @ts-check\nconst zeroarg = require('zeroarg');\n${call}`,
      'cli.ts': `${IMPORT}zeroarg(() => (n: number) => typeof n);`,
    });
    const strips = made.ok(`'${node}' -p '!!process.features.typescript'`) === 'true\n';
    const commands = [`'${node}' cli.js`, `'${node}' cli.cjs`, `${tsx} cli.ts`];
    for (const command of [...commands, ...(strips ? [`'${node}' cli.ts`] : [])])
      expect(twice(made, `${command} 1`), command).toBe('number\n');
  });

  test('runs a library and a module', () => {
    const made = project({ 'lib.ts': 'export const next = (n: number) => n + 1;' });
    expect(twice(made, `${run} node:path join a b; ${run} lib.ts next 1`)).toBe('a/b\n2\n');
  });

  test('imports a TypeScript file by a computed name', () => {
    const made = project({
      'cli.ts': `${IMPORT}zeroarg(() => async (name: string) => (await import(\`./\${name}\`)).n);`,
      'plugin.ts': "import { one } from './one'; export const n: number = one;",
      'one.ts': 'export const one = 1;',
    });
    expect(twice(made, `${run} cli.ts plugin.ts; ${run} cli.ts plugin`)).toBe('1\n1\n');
  });

  test('a throw at the top level is an uncaught exception', () => {
    const throws = `process.on('unhandledRejection', () => console.log('rejection'));
      if (process.argv[2]) process.on('uncaughtException', (error, origin) => console.log(error.message, origin));
      if (Date.now()) throw new Error('no config');`;
    const call = 'zeroarg(() => () => 1);';
    const made = project({
      'esm.js': IMPORT + throws + call,
      'late.js': `${IMPORT}await new Promise((ok) => setTimeout(ok));${throws}${call}`,
      'cjs.cjs': `const zeroarg = require('zeroarg');${throws}${call}`,
      'parent.js': `${IMPORT}import { Worker } from 'node:worker_threads';
        new Worker('./compiled.js').on('error', (error) => console.log(error.message)).on('exit', console.log);
        if (!Date.now()) ${call}`,
      'compiled.js': `${IMPORT}${throws}${call}`,
    });
    for (const line of ['esm.js', 'esm.js catch', 'late.js', 'cjs.cjs', 'parent.js']) {
      const { status, stdout } = made.run(`'${node}' ${line}`);
      expect(made.run(`${run} ${line}`), line).toMatchObject({ status, stdout });
    }
    expect(made.run(`${run} esm.js`).stderr).toMatch(/esm\.js:4\n.*throw new Error/);
  });

  test('forks TypeScript files, as tsx does', () => {
    const made = project({
      'cli.ts': `${IMPORT}import { fork } from 'node:child_process'; import { once } from 'node:events';
        zeroarg(() => async (files: string[]) => {
          for (const file of files) {
            const child = fork(file, ['a'], { env: { ZEROARG_CACHE_DIR: '.cache' } });
            child.send(1);
            console.log((await once(child, 'message'))[0], (await once(child, 'exit'))[0]);
          }
        });`,
      'step.ts': 'export enum Step { One = 1 }',
      'child.ts': `import { Step } from './step';
        process.once('message', (n: number) => process.send!([n + Step.One, ...process.argv.slice(2)]));`,
      'nested.cts': `import { fork } from 'node:child_process';
        process.once('message', (n: number) => {
          const child = fork('child.ts').once('message', (reply) => process.send!(reply));
          child.send(n + 1);
        });`,
      'node_modules/pool/child.mjs': "await import('../../child.ts');",
    });
    const line = 'cli.ts child.ts child.js nested.cts node_modules/pool/child.mjs';
    const expected = made.ok(`${tsx} ${line}`);
    expect(expected).toContain("[ 2, 'a' ] 0");
    expect(twice(made, `${run} ${line}`)).toBe(expected);
  });

  test('a child process has the options of the run, and reports its errors', () => {
    const made = project({
      'cli.js': `${IMPORT}import { fork } from 'node:child_process';
        zeroarg(() => (file: string) => void fork(file).on('exit', console.log));`,
      'child.js': 'const n: number = 1; console.log(n);',
      'bad.ts': 'const = 1;',
    });
    expect(made.run(`${run} --flow cli.js child.js`).output).toBe('1\n0 null\n');
    expect(made.run(`${run} --flow cli.js gone.ts`)).toMatchObject({
      stdout: '1 null\n',
      stderr: expect.stringContaining('Cannot find module'),
    });
    expect(made.run(`${run} --flow cli.js bad.ts`)).toMatchObject({
      stdout: '1 null\n',
      stderr: expect.stringContaining('bad.ts:1:7: error'),
    });
  });

  test('forks a cluster', () => {
    const serve = `import cluster from 'node:cluster';
      export function serve(port: number) {
        if (cluster.isPrimary) cluster.fork().on('message', console.log);
        else process.send!(port + 1, () => cluster.worker!.disconnect());
      }`;
    const made = project({ 'cli.ts': `${IMPORT}${serve} zeroarg(() => serve);`, 'lib.ts': serve });
    for (const line of ['cli.ts 1', 'lib.ts serve 1', 'lib.ts#serve 1'])
      expect(made.run(`${run} ${line}`).output, line).toBe(made.ok(`${tsx} cli.ts 1`));
  });

  test('follows a link with no extension', () => {
    const made = project({
      'src/cli.ts': `${IMPORT}import { n } from './n'; zeroarg(() => () => n);`,
      'src/n.ts': 'export const n = 1;',
      'src/other.ts': `${IMPORT}zeroarg(() => () => 2);`,
    });
    const through = (file) => made.run(`ln -sf src/${file} tool && ${run} tool`).output;
    expect([through('cli.ts'), through('other.ts')]).toEqual(['1\n', '2\n']);
  });

  test('a .cts file imports with the require conditions', () => {
    const made = project({
      ...DUAL,
      'cli.cts': `${IMPORT}import { copy } from 'dual'; import { passed } from './pass.cjs';
        zeroarg(() => async () => [copy, passed, (await import('dual')).copy].join());`,
      'pass.cts': "export { copy as passed } from 'dual';",
    });
    expect(made.ok(`${tsx} cli.cts`)).toBe('require,require,import\n');
    expect(twice(made, `${run} cli.cts`)).toBe('require,require,import\n');
  });

  test('imports any file as text or bytes', () => {
    const main = `${IMPORT}import notes from './notes.md' with { type: 'text' };
      import code from './broken.ts' with { type: 'text' };
      import json from './a.json' with { type: 'text' }; import data from './a.json';
      import bytes from './a.json' with { type: 'bytes' }; import { passed } from './pass';
      zeroarg(() => async () => JSON.stringify([notes, code, json, data, [...bytes], passed,
        (await import('./broken.ts', { with: { type: 'text' } })).default]));`;
    const made = project({
      'cli.ts': main,
      'cli.cts': main,
      'pass.ts': "export { default as passed } from './n.ts' with { type: 'text' };",
      'n.ts': 'let n;',
      'notes.md': '\ufeff# é',
      'broken.ts': 'const =',
      'a.json': '[1]',
    });
    const expected = '["# é","const =","[1]",[1],[91,49,93],"let n;","const ="]\n';
    for (const file of ['cli.ts', 'cli.cts']) expect(twice(made, `${run} ${file}`)).toBe(expected);
  });
});
