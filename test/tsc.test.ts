// @module-tag slow
import { readdirSync, statSync } from 'node:fs';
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
    // Columns: title, options, files, flags.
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
    ['the closing count of errors', {}, WRONG, '--pretty'],
    ['another language', {}, WRONG, '--locale de --pretty'],
    ['--listFiles', {}, {}, '--listFiles --listEmittedFiles'],
    ['--explainFiles', {}, {}, '--explainFiles'],
    ['a flag that is unset', { sourceMap: true }, {}, '--sourceMap null'],
    ['a file of flags', {}, { flags: '--declaration' }, '@flags'],
    ['--incremental', {}, {}, '--incremental --tsBuildInfoFile out/state'],
    ['--build', {}, WRONG, '--build'],
    ['--build with a flag that it lacks', {}, {}, '--build --outDir other'],
    ['--build --clean', {}, {}, '--build --clean'],
    ['a flag with no value', {}, {}, '--outDir'],
    ['a file beside a config', {}, {}, 'cli.ts'],
  ])('gives what tsc gives for %s', (_, options, files, flags) => {
    const [ours, theirs] = ['zeroarg tsc', TSC].map((command) => {
      const made = project({
        ...FILES,
        ...files,
        'tsconfig.json': tsconfig({ types: [], ...options }),
      });
      const { status, output } = made.run(`${command} ${flags}`);
      // Each has its own copy of the standard library.
      const own = output.replaceAll(made.folder, '').replace(/^.*\/lib\/lib\..*\n/gm, '');
      return { status, output: own, files: emitted(made) };
    });
    expect(ours).toEqual(theirs);
  });

  test.each([
    [{ outDir: 'unused' }, '--outDir null', 'cli.js'],
    [{ noEmit: true }, '--noEmit null', 'out/cli.js'],
    [{ emitBOM: true, newLine: 'crlf' }, '--removeComments', 'out/cli.js'],
    [{}, '--ignoreConfig cli.ts --module nodenext --outDir other', 'other/cli.js'],
    [{}, '-b --force --builders 1 --dry false .', 'out/cli.js'],
  ])('with %j and %s, %s has its schema', (options, flags, file) => {
    const files = { ...FILES, 'cli.ts': FILES['cli.ts'].replace(/.*\n/, '') };
    const { ok } = project({ ...files, 'tsconfig.json': tsconfig({ types: [], ...options }) });
    expect(ok(`zeroarg tsc ${flags} && node ${file}`)).toBe('{"n":1}\n');
  });

  test.each(['--incremental', '-b'])('%s follows a comment two imports away', (flag) => {
    const { ok, run, write, folder } = project({
      ...FILES,
      'tsconfig.json': tsconfig({ types: [], removeComments: true }),
    });
    const written = () => statSync(join(folder, 'out/cli.js')).mtimeMs;
    ok(`${TSC} ${flag}`);
    expect(ok(`zeroarg tsc ${flag} && node out/cli.js`)).toBe('{"n":1}\n');
    const before = written();
    ok(`zeroarg tsc ${flag}`);
    expect(written()).toBe(before);

    write({ ...CHANGED, ...WRONG });
    expect(run(`zeroarg tsc ${flag}`).status).toBe(2);
    expect(ok('node out/cli.js')).toBe('{"n":2}\n');
  });

  test('under noEmitOnError, a type error leaves the earlier schema too', () => {
    const { ok, run, write } = project({
      ...FILES,
      'tsconfig.json': tsconfig({ types: [], noEmitOnError: true, incremental: true }),
    });
    ok('zeroarg tsc');
    write({ ...CHANGED, ...WRONG });
    expect(run('zeroarg tsc').status).toBe(1);
    expect(ok('node out/cli.js')).toBe('{"n":1}\n');
  });

  describe('leaves a file that tsc did not write', () => {
    const SOURCE = `${IMPORT}zeroarg(() => (n = 1) => n);\n`;
    const IN_PLACE = { types: [], allowJs: true, outDir: undefined };

    test.each([
      ['allowJs and no outDir', IN_PLACE, ''],
      ['source maps', { ...IN_PLACE, sourceMap: true }, ''],
      ['an outDir that holds the inputs', { ...IN_PLACE, outDir: '.' }, ''],
      ['--incremental', IN_PLACE, '--incremental'],
      ['--build', IN_PLACE, '--build'],
      ['--noCheck', IN_PLACE, '--noCheck'],
      ['--noEmit', IN_PLACE, '--noEmit'],
      ['--noEmitOnError', IN_PLACE, '--noEmitOnError'],
      ['--emitDeclarationOnly', IN_PLACE, '--declaration --emitDeclarationOnly'],
      ['a file on the command line', {}, '--ignoreConfig --allowJs --module nodenext cli.js'],
    ])('with %s', (_, options, flags) => {
      const config = JSON.stringify({ ...JSON.parse(tsconfig(options)), files: ['cli.js'] });
      const files = { 'cli.js': SOURCE, 'cli.js.map': 'mine', 'tsconfig.json': config };
      const [ours, theirs] = ['zeroarg tsc', TSC].map((command) => {
        const { run, read } = project(files);
        // An incremental tsc is up to date in the second run.
        const statuses = [1, 2].map(() => run(`${command} ${flags}`).status);
        return { statuses, source: read('cli.js'), map: read('cli.js.map') };
      });
      expect(ours).toEqual(theirs);
      expect(ours.source).toBe(SOURCE);
    });

    test.each([
      ['is another input', ['cli.ts', 'out/cli.js']],
      ['is also the output of another input', ['cli.ts', 'cli.tsx']],
    ])('where the output %s', (_, files) => {
      const { run, read } = project({
        'cli.ts': SOURCE,
        'cli.tsx': 'export {};',
        'out/cli.js': '// mine',
        'tsconfig.json': JSON.stringify({
          ...JSON.parse(tsconfig({ types: [], allowJs: true, incremental: true })),
          files,
        }),
      });
      expect(run('zeroarg tsc').stdout).toMatch(/TS505[56]/);
      expect(read('out/cli.js')).toBe('// mine');
    });

    test('in a project that --stopBuildOnErrors skips', () => {
      const { run, write, read } = solution();
      write({ 'lib/wrong.ts': WRONG['wrong.ts'], 'app/out/cli.js': '// mine' });
      expect(run('zeroarg tsc -b --stopBuildOnErrors').status).not.toBe(0);
      expect(read('app/out/cli.js')).toBe('// mine');
    });

    test('in watch mode, and still compiles the other files', async () => {
      const { start, ok, read } = project({
        'cli.js': SOURCE,
        'typed.ts': SOURCE,
        'tsconfig.json': tsconfig(IN_PLACE),
      });
      const watcher = start('zeroarg tsc --watch');
      await eventually(() => watcher.output).toContain('Watching for file changes');
      expect(read('cli.js')).toBe(SOURCE);
      expect(ok('node typed.js --help')).toContain('Usage');
      expect(read('typed.js')).toContain('default: 1');
    });
  });

  const SOLUTION = {
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'app' }] }),
    'lib/tsconfig.json': tsconfig({ types: [], composite: true }),
    'lib/far.ts': FILES['far.ts'],
    'lib/own.ts': `${IMPORT}import { run } from './far.js'; zeroarg(() => run);`,
    'app/tsconfig.json': JSON.stringify({
      ...JSON.parse(tsconfig({ types: [] })),
      references: [{ path: '../lib' }],
    }),
    'app/package.json': JSON.stringify({ type: 'module' }),
    'app/cli.ts': `${IMPORT}import { run } from 'lib'; zeroarg(() => run);`,
    'lib/package.json': JSON.stringify({ name: 'lib', type: 'module', exports: './out/far.js' }),
  };
  const solution = () => {
    const made = project(SOLUTION);
    made.ok('mkdir app/node_modules && ln -s ../../lib app/node_modules/lib');
    return made;
  };
  const BOTH = 'node app/out/cli.js && node lib/out/own.js';

  test('--build compiles the calls of every project, before any is built', () => {
    const { ok, run, write } = solution();
    expect(ok(`zeroarg tsc -b && ${BOTH}`)).toBe('{"n":1}\n'.repeat(2));
    write({ 'lib/far.ts': CHANGED['far.ts'] });
    expect(ok(`zeroarg tsc -b app && ${BOTH}`)).toBe('{"n":2}\n'.repeat(2));
    write({ 'lib/far.ts': BAD['far.ts'] });
    expect(run('zeroarg tsc -b').status).toBe(1);
    expect(ok(BOTH)).toBe('{"n":2}\n'.repeat(2));
  });

  const roundsOf = (watcher) => watcher.output.match(/Found \d+ errors?(?=\. Watching)/g) ?? [];

  test('--watch follows types and new files, and recovers from errors', async () => {
    const { start, run, write } = project({ ...FILES, 'tsconfig.json': tsconfig({ types: [] }) });
    const watcher = start('zeroarg tsc --watch --preserveWatchOutput');
    for (const [edit, count, n] of [
      [{}, '0 errors', 1],
      [CHANGED, '0 errors', 2],
      [BAD, '1 error', 2],
      [WRONG, '2 errors', 2],
      [{ 'far.ts': FILES['far.ts'] }, '1 error', 1],
      [{ 'wrong.ts': 'export {};' }, '0 errors', 1],
    ]) {
      const before = roundsOf(watcher).length;
      write(edit);
      // A write is two changes, so the build that counts may be the second.
      await eventually(() => [
        roundsOf(watcher).slice(before).at(-1),
        run('node out/cli.js').stdout,
      ]).toEqual([`Found ${count}`, `{"n":${n}}\n`]);
    }
    expect(watcher.output).toMatch(/^\d\d:\d\d:\d\d [AP]M - Starting compilation in watch mode/);
  });

  test('--build --watch follows a referenced project', async () => {
    const { start, ok, write } = solution();
    const watcher = start('zeroarg tsc -b -w');
    await eventually(() => roundsOf(watcher)).toHaveLength(1);
    write({ next: CHANGED['far.ts'] });
    ok('mv next lib/far.ts');
    await eventually(() => roundsOf(watcher)).toHaveLength(2);
    expect(ok(BOTH)).toBe('{"n":2}\n'.repeat(2));
    expect(roundsOf(watcher), 'its own output starts no build').toHaveLength(2);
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

  test('emits nothing after an error of ours, and counts it', () => {
    const { run, has } = project({ ...FILES, ...BAD, ...WRONG, 'tsconfig.json': tsconfig() });
    expect(run('zeroarg tsc --pretty')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/TS2322[^]*far.ts:1:26: error: 'done'[^]*Found 2 errors.\n+$/),
    });
    expect(has('out')).toBe(false);
  });
});
