// One table of edits, against every cache and watcher. After each edit, the schema must
// equal that of a build with no cache.
// @module-tag slow
import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { IMPORT, TYPESCRIPT_5, WITH_HOSTS } from './support/folders.js';
import { BUNDLERS, buildScript } from './support/hosts.js';
import { eventually, project, tsconfig } from './support/project.js';

const choiceType = (text) => `export type T = '${text}' | 'other';`;
const baseConfig = (folder, options = {}) =>
  tsconfig({
    types: [],
    lib: ['es2020'],
    allowJs: true,
    paths: { '~': [`./${folder}/t.d.ts`] },
    ...options,
  });
const release = (name) => ({
  [`.store/${name}/package.json`]: '{"name":"dep","version":"1.0.0","types":"index.d.ts"}',
  [`.store/${name}/index.d.ts`]: "export * from './inner.js';",
  [`.store/${name}/inner.d.ts`]: choiceType(name),
});

const FILES = {
  'cli.js': `
    ${IMPORT}
    /**
     * @param {{
     *   text?: import('./text.js').T,
     *   key?: keyof import('./keys.js').Keys,
     *   shadow?: import('./lib/shadow.js').T,
     *   linked?: import('dep').T,
     *   field?: import('typed').T,
     *   mapped?: import('~').T,
     *   made?: import('./gen/t.js').T,
     * }} options
     */
    const main = (options) => options;
    export const start = (settings) => zeroarg(() => main, settings);
    if (!process.env.VITEST) start();`,
  'text.d.ts': choiceType('first'),
  'keys.d.ts': 'export interface Keys { a: 1; b: 1 }',
  'lib/shadow.d.ts': choiceType('declared'),
  ...release('one'),
  ...release('two'),
  'node_modules/typed/package.json': '{"name":"typed","version":"1.0.0","types":"a.d.ts"}',
  'node_modules/typed/a.d.ts': choiceType('a'),
  'node_modules/typed/b.d.ts': choiceType('b'),
  'tsconfig.json': '{ "extends": "./base.json", "include": ["cli.js", "plugins"] }',
  'base.json': baseConfig('left'),
  'left/t.d.ts': choiceType('left'),
  'right/t.d.ts': choiceType('right'),
  'gen/t.d.ts': choiceType('old'),
  'next/t.d.ts': choiceType('next'),
};

const EDITS = {
  "a file's text": ({ write }) => write({ 'text.d.ts': choiceType('later') }),
  'a new file': ({ write }) =>
    write({
      'plugins/more/c.ts': "export {};\ndeclare module '../../keys.js' { interface Keys { c: 1 } }",
    }),
  'a shadowing file': ({ write }) => write({ 'lib/shadow.ts': choiceType('source') }),
  'a moved link': ({ ok }) => ok('ln -sfn ../.store/two node_modules/dep'),
  'a package.json': ({ ok }) => ok('sed -i s/a.d.ts/b.d.ts/ node_modules/typed/package.json'),
  'a tsconfig': ({ ok }) => ok('sed -i s/left/right/ base.json'),
  'a replaced folder': ({ ok }) => ok('mv gen old && mv next gen'),
  'a file in that folder': ({ write }) => write({ 'gen/t.d.ts': choiceType('last') }),
};

function make(files = {}, consumer = WITH_HOSTS) {
  const made = project({ ...FILES, ...files }, consumer);
  made.ok('ln -s ../.store/one node_modules/dep');
  return made;
}

const STEPS = Object.entries({ 'no edit': () => {}, ...EDITS });
const cold = {};

beforeAll(() => {
  const made = make();
  for (const [name, edit] of STEPS) {
    edit(made);
    cold[name] = made.ok('zeroarg build cli.js -o out/cli.js && node out/cli.js --help');
  }
  expect(new Set(Object.values(cold)).size).toBe(STEPS.length);
});

const HELP = 'node out/cli.js --help';
const BUILD = 'ENTRY=cli.js node build.mjs';
const VITEST = {
  'vitest.config.js': `
    import zeroarg from 'zeroarg/vite';
    export default {
      plugins: [zeroarg()],
      test: { experimental: { fsModuleCache: true, fsModuleCachePath: '.kept' } },
    };`,
  'cli.test.js': `
    import { writeFileSync } from 'node:fs';
    import { test } from 'vitest';
    import { start } from './cli.js';
    test('help', () =>
      start({ argv: ['--help'], stdout: { write: (text) => writeFileSync('.help', text) } }));`,
};
const ROLLUP = {
  'build.mjs': `
    import fs from 'node:fs';
    import { rollup } from 'rollup';
    import zeroarg from 'zeroarg/rollup';
    const cache = fs.existsSync('.kept') ? JSON.parse(fs.readFileSync('.kept', 'utf8')) : true;
    const bundle = await rollup({ input: 'cli.js', cache, plugins: [zeroarg()] });
    await bundle.write({ dir: 'out' });
    fs.writeFileSync('.kept', JSON.stringify(bundle.cache));`,
};
const saved = (options) => ({ 'base.json': baseConfig('left', options) });
const BUILD_INFO = 'out/tsconfig.tsbuildinfo';

describe('the cache of', () => {
  test.each([
    // Columns: title, command, cache, files, consumer.
    ['no build', 'node cli.js --help', '.cache', {}],
    ['zeroarg run', 'zeroarg run cli.js --help', '.cache', {}],
    ['Vitest', 'vitest run >&2 && cat .help', '.kept', VITEST],
    ['Rollup', `${BUILD} && ${HELP}`, '.kept', ROLLUP],
    ['webpack', `CACHE=1 ${BUILD} && ${HELP}`, '.kept', buildScript('webpack')],
    ['Rspack', `CACHE=1 ${BUILD} && ${HELP}`, '.kept', buildScript('rspack')],
    ['tspc -b', `tspc -b && ${HELP}`, BUILD_INFO, {}],
    [
      'tspc 5 -b, incremental',
      `tspc -b && ${HELP}`,
      BUILD_INFO,
      saved({ incremental: true }),
      TYPESCRIPT_5,
    ],
  ])('%s', (_, command, cache, files, consumer = WITH_HOSTS) => {
    const made = make(files, consumer);
    for (const [name, edit] of STEPS) {
      edit(made);
      expect(made.ok(command), name).toBe(cold[name]);
      expect(made.has(cache)).toBe(true);
    }
  });
});

const WATCHERS = [
  ['zeroarg build', 'zeroarg build cli.js -o out/cli.js --watch', HELP, {}],
  ...BUNDLERS.map((host) => [host, `env WATCH=1 ${BUILD}`, HELP, buildScript(host)]),
  ['Vitest', 'vitest --watch', 'cat .help', VITEST],
];

describe('the watcher of', () => {
  test.each(WATCHERS)('%s', async (_, command, probe, files) => {
    const made = make(files);
    const watcher = made.start(command);
    for (const [name, edit] of STEPS) {
      edit(made);
      await eventually(() => [name, made.run(probe).stdout]).toEqual([name, cold[name]]);
    }
    // The watcher stops rebuilding.
    await eventually(async () => {
      const before = watcher.output;
      await setTimeout(700);
      return watcher.output === before;
    }).toBe(true);
  });
});

describe('a file that is saved during a build', () => {
  // Every host serializes a schema after its inputs were read and before the build ends. At that
  // moment, this preload changes each `early` in the edited file to `saved`.
  const SAVE_DURING_BUILD = `
    const fs = require('node:fs');
    const { stringify } = JSON;
    JSON.stringify = (...args) => {
      const json = stringify(...args);
      if (/early\\d/.test(json)) {
        const text = fs.readFileSync(process.env.EDITED, 'utf8');
        if (text.includes('early'))
          fs.writeFileSync(process.env.EDITED, text.replaceAll('early', 'saved'));
      }
      return json;
    };`;
  const program = (type) => `${IMPORT}/** @param {${type}} choice */
    const main = (choice) => choice;
    export const start = (settings) => zeroarg(() => main, settings);
    if (!process.env.VITEST) start();`;

  async function expectSavesSeen({ command, probe, files, edited, textWith }) {
    const { start, run, write } = project({
      ...files,
      // The output folder exists, so that creating it starts no second build that would hide a miss.
      'out/.keep': '',
      'tsconfig.json': JSON.stringify({ ...JSON.parse(baseConfig('left')), files: ['cli.js'] }),
      'save.cjs': SAVE_DURING_BUILD,
      [edited]: textWith('early1'),
    });
    start(`env EDITED=${edited} NODE_OPTIONS='-r ./save.cjs' ${command}`);
    await eventually(() => run(probe).stdout).toContain('saved1');
    write({ [edited]: textWith('early2') });
    await eventually(() => run(probe).stdout).toContain('saved2');
  }

  test.each([...WATCHERS, ['zeroarg tsc', 'zeroarg tsc --watch', HELP, {}]])(
    '%s sees a type file',
    (_, command, probe, files) =>
      expectSavesSeen({
        command,
        probe,
        files: { ...files, 'cli.js': program("import('./text.js').T") },
        edited: 'text.d.ts',
        textWith: choiceType,
      }),
  );

  test.each([...WATCHERS, ['zeroarg tsc', 'zeroarg tsc --watch', HELP, {}]])(
    '%s sees the calling file',
    (_, command, probe, files) =>
      expectSavesSeen({
        command,
        probe,
        files,
        edited: 'cli.js',
        textWith: (choice) => program(`'${choice}' | 'other'`),
      }),
  );

  test('esbuild sees a calling file that was still empty when the plugin read it', async () => {
    const { start, run, write } = project({
      'cli.js': program("'first' | 'other'"),
      'saved.txt': program("'second' | 'other'"),
      // The save finishes just before esbuild would read the file itself, or else when the build ends.
      'build.mjs': `
        import fs from 'node:fs';
        import { context } from 'esbuild';
        import zeroarg from 'zeroarg/esbuild';
        const finishSave = () => {
          if (!fs.statSync('cli.js').size) fs.copyFileSync('saved.txt', 'cli.js');
        };
        const editor = {
          name: 'editor',
          setup(build) {
            build.onLoad({ filter: /cli\\.js$/ }, finishSave);
            build.onEnd(finishSave);
          },
        };
        const config = {
          entryPoints: ['cli.js'],
          bundle: true,
          platform: 'node',
          format: 'esm',
          outfile: 'out/cli.js',
        };
        await (await context({ ...config, plugins: [zeroarg(), editor] })).watch();`,
      'out/.keep': '',
    });
    start('node build.mjs');
    await eventually(() => run(HELP).stdout).toContain('first');
    write({ 'cli.js': '' });
    await eventually(() => run(HELP).stdout).toContain('second');
  });
});

test('build --watch waits for two folders, and neither its log nor an unrelated file starts a build', async () => {
  const { start, ok, run, read, write } = project({
    'cli.ts': `
      ${IMPORT}
      import './side.js';
      import type { O } from './o.js';
      zeroarg(() => (o: O) => 'ran');`,
    'o.ts': 'export interface O { n?: number }',
    'side.ts': "import './a/b/c.js';",
    'tsconfig.json': tsconfig({ types: [], allowJs: true, outDir: undefined }),
    log: '',
  });
  const builds = () => read('log').match(/^(built|error:) /gm)?.length;
  start('zeroarg build cli.ts -o dist/cli.mjs --watch 2>log');
  await eventually(builds).toBe(1);
  for (const folder of ['a', 'a/b']) {
    ok(`mkdir ${folder}`);
    await setTimeout(400);
  }
  write({ 'a/b/c.ts': 'export {};' });
  await eventually(() => run('node dist/cli.mjs').stdout).toBe('ran\n');
  write({ 'unrelated.ts': 'export const a = 1;' });
  await setTimeout(1000);
  expect(builds()).toBe(2);
});

test('tspc -b follows a default in a referenced project, which no declaration file shows', () => {
  const { ok } = project({
    'tsconfig.json': JSON.stringify({
      ...JSON.parse(tsconfig({ types: [], lib: ['es2020'], composite: true })),
      files: ['cli.ts'],
      references: [{ path: 'lib' }],
    }),
    'cli.ts': `${IMPORT}import { run } from './lib/out/run.js';\nzeroarg(() => run);`,
    'lib/tsconfig.json': tsconfig({ types: [], lib: ['es2020'], composite: true, plugins: [] }),
    'lib/run.ts': 'export function run(n = 1): void {}',
  });
  expect(ok('tspc -b && cat out/cli.js')).toContain('default: 1');
  expect(ok('sed -i s/1/2/ lib/run.ts && tspc -b && cat out/cli.js')).toContain('default: 2');
});
