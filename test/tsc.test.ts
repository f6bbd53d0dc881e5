import { readdirSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IMPORT, ROOT, TYPESCRIPT_5, WITH_HOSTS } from './support/folders.js';
import { eventually, project, tsconfig } from './support/project.js';

const FILES = {
  'cli.ts': `#!/usr/bin/env node\n${IMPORT}import { run } from './near.js';\nzeroarg(() => run); export const after = 1;\n`,
  'near.ts': "export { run } from './far.js';",
  'far.ts':
    'export function run(o: { /** @default 1 */ n?: number }): string { return JSON.stringify(o); }',
};
const BAD = { 'far.ts': 'export function run(o: { done(): void }): string { return ""; }' };
const CHANGED = { 'far.ts': FILES['far.ts'].replace('@default 1', '@default 2') };

describe.each([
  ['ts-patch 3 and TypeScript 5', TYPESCRIPT_5],
  ['ts-patch 4 and TypeScript 6', WITH_HOSTS],
])('%s', (_, consumer) => {
  const make = (options = {}, files = {}) =>
    project({ ...FILES, 'tsconfig.json': tsconfig({ types: [], ...options }), ...files }, consumer);

  test.each(['module', 'commonjs'])('emits a working %s', (type) => {
    const { ok } = make({}, { 'package.json': JSON.stringify({ type }) });
    expect(ok('tspc && head -1 out/cli.js && node out/cli.js -n 5')).toBe(
      '#!/usr/bin/env node\n{"n":5}\n',
    );
  });

  test.each([{}, { incremental: true }])(
    'with %j, fails as tsc does until the fix, and keeps the earlier program',
    (options) => {
      const { ok, run, write, read } = make(options);
      ok('tspc');
      const earlier = read('out/cli.js');
      write(BAD);
      for (const attempt of [run('tspc'), run('tspc')]) {
        expect(attempt.stdout).toMatch(
          /^far\.ts\(1,26\): error TS\d+: zeroarg: 'done' is required[^]*fix: /,
        );
        expect(attempt.stdout.match(/error TS/g)).toHaveLength(1);
        expect(attempt.status).not.toBe(0);
      }
      expect(read('out/cli.js')).toBe(earlier);
      write(CHANGED);
      expect(ok('tspc && node out/cli.js')).toBe('{"n":2}\n');
    },
  );

  test('--incremental follows a comment two imports away', () => {
    const { ok, write } = make({ incremental: true, removeComments: true });
    ok('tspc');
    write(CHANGED);
    expect(ok('tspc && node out/cli.js')).toBe('{"n":2}\n');
  });

  test('--watch follows it too, and recovers from an error', async () => {
    const { start, run, write } = make({ removeComments: true });
    const watcher = start('tspc --watch --preserveWatchOutput');
    const builds = (count) =>
      eventually(() => watcher.output.match(/Watching for file changes/g)?.length).toBe(count);
    await builds(1);
    write(CHANGED);
    await builds(2);
    expect(run('node out/cli.js').stdout).toBe('{"n":2}\n');
    write(BAD);
    await builds(3);
    expect(watcher.output).toContain("'done' is required");
    write({ 'unrelated.ts': 'export const a = 1;' });
    await builds(4);
    expect(watcher.output.match(/'done' is required/g)).toHaveLength(2);
    write(FILES);
    await eventually(() => run('node out/cli.js').stdout).toBe('{"n":1}\n');
    await eventually(() => watcher.output.trimEnd()).toMatch(
      /Found 0 errors\. Watching for file changes\.$/,
    );
  });
});

describe('zeroarg tsc', () => {
  const TSC = `node ${join(ROOT, 'node_modules/typescript/bin/tsc')}`;
  const WRONG = { 'wrong.ts': "export const n: number = 'x';" };
  const emitted = ({ folder, has, read }) =>
    Object.fromEntries(
      (has('out') ? readdirSync(join(folder, 'out')) : []).map((name) => [
        name,
        name.startsWith('cli.js') ? 'differs' : read(`out/${name}`),
      ]),
    );

  test.each([
    ['a clean project', { declaration: true, declarationMap: true, sourceMap: true }, {}, ''],
    ['a type error', {}, WRONG, ''],
    ['a type error under noEmitOnError', { noEmitOnError: true }, WRONG, ''],
    ['a type error under --noEmit', {}, WRONG, '--noEmit'],
    ['a syntax error', {}, { 'wrong.ts': 'const = 1; const n: number = "x";' }, ''],
    [
      'a declaration error',
      { declaration: true, isolatedDeclarations: true },
      { 'wrong.ts': 'export const n = Math.random();' },
      '',
    ],
    ['only declarations', { declaration: true, emitDeclarationOnly: true }, {}, ''],
    ['a removed option', { baseUrl: '.' }, {}, ''],
    ['an unknown option', { nonsense: true }, {}, ''],
    ['an unknown flag', {}, {}, '--nonsense'],
    [
      'another config',
      {},
      { 'other.json': tsconfig({ removeComments: true, types: [] }) },
      '-p other.json',
    ],
    ['a missing config', {}, {}, '-p none.json'],
  ])('gives what tsc gives for %s', (_, options, files, flags) => {
    const [ours, theirs] = ['zeroarg tsc', TSC].map((command) => {
      const made = project({
        ...FILES,
        ...files,
        'tsconfig.json': tsconfig({ types: [], ...options }),
      });
      const { status, output } = made.run(`${command} ${flags}`);
      return { status, output: output.replaceAll(made.folder, ''), files: emitted(made) };
    });
    expect(ours).toEqual(theirs);
  });

  test.each([{ sourceMap: true }, { inlineSourceMap: true }])(
    'with %j, maps past the schema to the real source',
    (options) => {
      const { ok, read } = project({
        ...FILES,
        'tsconfig.json': tsconfig({ ...options, inlineSources: true }),
      });
      expect(ok('zeroarg tsc && node out/cli.js')).toBe('{"n":1}\n');
      const code = read('out/cli.js');
      const map = JSON.parse(
        options.sourceMap
          ? read('out/cli.js.map')
          : Buffer.from(code.split('base64,')[1], 'base64').toString(),
      );
      expect(map).toMatchObject({ sources: ['../cli.ts'], sourcesContent: [FILES['cli.ts']] });
      const line = code.split('\n').findIndex((text) => text.includes('after'));
      expect(new SourceMap(map).findEntry(line, 'export const '.length)).toMatchObject({
        originalLine: 3,
        originalColumn: FILES['cli.ts'].split('\n')[3].indexOf('after'),
      });
    },
  );

  test('emits nothing after an error of ours, and refuses --watch', () => {
    const { run, has } = project({ ...FILES, ...BAD, 'tsconfig.json': tsconfig() });
    expect(run('zeroarg tsc')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("far.ts:1:26: error: 'done'"),
    });
    expect(has('out')).toBe(false);
    expect(run('zeroarg tsc --watch')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('has no --watch'),
    });
  });
});
