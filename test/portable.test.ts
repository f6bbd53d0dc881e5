// The core in hosts without Node, and a built program on other runtimes.
// @module-tag slow
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ROOT, WITH_HOSTS } from './support/folders.js';
import { project, testWith } from './support/project.js';

const SOURCE = `
  import { parser, UsageError } from 'zeroarg/core';
  import declargs, { CliError } from 'zeroarg/declargs';
  declare const report: (json: string) => void;
  const cli = parser(
    (global: { /** @count @alias v */ verbose?: number }) => ({
      /** Copy 漢字 */
      copy(
        files: string[],
        o: {
          mode?: 'a' | 'b';
          /** @maximum 500 @requires mode */ n?: number;
          at?: Date;
          env?: Record<string, string[]>;
          db?: { host: string } | { url: string };
          /** @env TAGS */ tags?: string[];
        },
      ) {},
      other() {},
    }),
    { env: { TAGS: '["t"]' } },
  );
  const simple = declargs({
    name: 'x',
    options: { foo: { description: 'Foo', alias: ['f'] } },
  });
  const errorFrom = (work: () => unknown) => {
    try {
      work();
    } catch (e: any) {
      return [e instanceof UsageError, e instanceof CliError, e.message];
    }
  };
  report(
    JSON.stringify([
      cli.parse("-vv copy 'a b' --mode B -n 0o755 --at 2026-03-04 --env k=1 --db.host h"),
      errorFrom(() => cli.parse('copy --mod a')),
      cli.help().split('\\n')[3],
      simple.parse('-f 1 x'),
      errorFrom(() => simple.parse('-z')),
      simple.generateHelp(),
    ]),
  );`;

const EXPECTED = [
  {
    command: 'copy',
    args: [
      ['a b'],
      {
        mode: 'b',
        n: 493,
        at: '2026-03-04T00:00:00.000Z',
        env: { k: ['1'] },
        db: { host: 'h' },
        tags: ['t'],
      },
    ],
    globals: { verbose: 2 },
    warnings: [],
  },
  [true, false, "unknown option '--mod'\n\n  tip: did you mean '--mode'?"],
  '  copy    Copy 漢字',
  { _: ['x'], foo: 1, f: 1 },
  [false, true, 'Unknown option: z'],
  'Usage\n  x [options]\n\nOptions\n  --foo, -f    Foo',
];

function bundled() {
  const made = project({
    'main.ts': SOURCE,
    'build.mjs': `
      import { writeFileSync } from 'node:fs';
      import babel from '@babel/core';
      import { build } from 'esbuild';
      import zeroarg from 'zeroarg/esbuild';
      await build({
        entryPoints: ['main.ts'],
        bundle: true,
        platform: 'neutral',
        format: 'iife',
        outfile: 'modern.js',
        plugins: [zeroarg()],
      });
      writeFileSync(
        'es5.js',
        'var report = print;' +
          babel.transformFileSync('modern.js', {
            presets: ['@babel/preset-env'],
            sourceType: 'script',
          }).code,
      );`,
  });
  made.ok('node build.mjs');
  return made;
}

test('a bare vm context, with no process, Promise or timer', () => {
  let json;
  runInNewContext(
    `delete globalThis.Promise; delete globalThis.console; ${bundled().read('modern.js')}`,
    { report: (text) => (json = text) },
  );
  expect(JSON.parse(json)).toEqual(EXPECTED);
});

testWith('rhino')('Rhino, after down-levelling to ES5 with no polyfill', () => {
  const { ok } = bundled();
  for (const version of ['180', '200']) {
    expect(
      JSON.parse(ok(`rhino -version ${version} es5.js`, { env: { LC_ALL: 'C.UTF-8' } })),
    ).toEqual(EXPECTED);
  }
});

testWith('chromium')('the browser example, and the same checks, in Chromium', async () => {
  const { ok, copy, folder, read } = bundled();
  copy('examples/browser', 'page');
  ok('node page/build.mjs');
  const { chromium } = createRequire(join(WITH_HOSTS, 'package.json'))('playwright-core');
  const browser = await chromium.launch({ executablePath: ok('command -v chromium').trim() });
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, 'page/index.html')).href);
    const type = async (line) => {
      await page.fill('input', line);
      await page.press('input', 'Enter');
      return [await page.getAttribute('pre', 'class'), await page.textContent('pre')];
    };
    expect(await type('title "a  b" --shout')).toEqual(['', 'The title is A B.']);
    expect(await type('--help')).toEqual([
      '',
      expect.stringContaining('background  Colour the page'),
    ]);
    expect(await type('background ivroy')).toEqual([
      'error',
      expect.stringContaining("did you mean 'ivory'?"),
    ]);
    expect(
      JSON.parse(
        await page.evaluate(
          `let json; const report = (text) => (json = text);\n${read('modern.js')}\njson`,
        ),
      ),
    ).toEqual(EXPECTED);
  } finally {
    await browser.close();
  }
});

for (const [name, flags] of [
  ['bun', ''],
  ['deno', 'run -A'],
  ['node', ''],
]) {
  const runtime = join(ROOT, 'test/hosts/runtimes/node_modules/.bin', name);
  testWith(runtime)(`a built program on the newest ${name}`, () => {
    const { ok, run, copy } = project({ 'settings.json': '{ "priority": "low" }' });
    copy('examples/todo');
    ok('zeroarg build todo.ts -o todo.mjs --minify');
    const todo = `${runtime} ${flags} todo.mjs`;
    const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', TODO_TAG: 'home' };
    expect(ok(`${todo} add rest --config settings.json && ${todo} ls`, { env })).toBe(
      '1 [ ] rest (low) #home\n'.repeat(2),
    );
    expect(ok(`${todo} --help`, { env })).toContain('Commands:');
    expect(run(`${todo} done x`, { env })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("invalid value 'x'"),
    });
  });
}
