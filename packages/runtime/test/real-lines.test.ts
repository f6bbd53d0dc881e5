// The forms that real tools' command lines have.
import { describe, expect, test } from 'vitest';
import { compile, program, schemaOf, withOptions } from '../../../test/support/program.js';
import { parser } from '../src/entries/core.js';
import { yargsBackend } from '../src/entries/yargs.js';

const withParameters = (parameters, settings = {}) =>
  program(`zeroarg(() => (${parameters}) => {});`, settings);

describe.each([
  ['the default backend', {}],
  ['the yargs dialect', { backend: yargsBackend() }],
])('on %s', (_, settings) => {
  const greedy = withParameters(
    `
      files: string[],
      o: {
        /** @greedy */ host?: boolean | string;
        /** @greedy @alias u */ untracked?: true | 'no' | 'all';
        /** @alias v */ verbose?: boolean;
        /** @greedy @alias o */ output?: string[];
        /** @greedy */ minify?: boolean;
        /** @greedy */ retry?: boolean | number;
        /** @greedy */ only?: boolean | string[];
      }`,
    settings,
  );
  test.each([
    // Columns: argv, files, options.
    ['--host 0.0.0.0 src', ['src'], { host: '0.0.0.0' }],
    ['src --host', ['src'], { host: true }],
    ['--host -v', [], { host: true, verbose: true }],
    ['--host -- src', ['src'], { host: true }],
    ['--host=a src', ['src'], { host: 'a' }],
    ['--no-host src', ['src'], { host: false }],
    ['-vuno', [], { verbose: true, untracked: 'no' }],
    ['-uv src', ['src'], { verbose: true, untracked: true }],
    ['-u all', [], { untracked: 'all' }],
    ['-u src', ['src'], { untracked: true }],
    ['a -o b c -v d -o e -- f', ['a', 'd', 'f'], { output: ['b', 'c', 'e'], verbose: true }],
    ['--minify false a', ['a'], { minify: false }],
    ['--minify no', ['no'], { minify: true }],
    ['--retry 1 2', ['2'], { retry: 1 }],
    ['--only a b', [], { only: ['a', 'b'] }],
    ['--only false b', ['b'], { only: false }],
  ])('@greedy reads %s', async (argv, files, options) => {
    expect(await greedy.args(argv)).toEqual([files, options]);
  });

  test.each([
    // Columns: parameters, argv, args.
    [
      'script: string, /** @passthrough */ args: string[]',
      '-q app -q --help -- —x',
      ['app', ['-q', '--help', '--', '—x'], { q: true }],
    ],
    [
      'script: string, /** @passthrough */ args: string[]',
      '-- -app -- a',
      ['-app', ['--', 'a'], {}],
    ],
    ['script: string, /** @passthrough */ args: string[]', 'app', ['app', [], {}]],
    [
      '/** @passthrough */ args: string[]',
      '-q ls -q --version',
      [['ls', '-q', '--version'], { q: true }],
    ],
    ['/** @passthrough @unknown */ args: string[]', '-q -p x -q', [['-p', 'x', '-q'], { q: true }]],
    [
      'script: string, /** @unknown */ args: string[]',
      '--a=1 app b -q -qz',
      ['app', ['--a=1', 'b', '-qz'], { q: true }],
    ],
  ])('(%s) reads %s', async (parameters, argv, args) => {
    expect(await withParameters(`${parameters}, o: { q?: boolean }`, settings).args(argv)).toEqual(
      args,
    );
  });

  test("@unknown and '--' as options", async () => {
    const cli = withParameters(
      "files: string[], o: { bail?: boolean; /** @unknown */ flags: string[]; '--'?: string[] }",
      settings,
    );
    expect(await cli.args('--inspect --bail --size=9 --flags=x -- -x --')).toEqual([
      [],
      { bail: true, flags: ['--inspect', '--size=9', '--flags=x'], '--': ['-x', '--'] },
    ]);
    expect(await cli.args('a')).toEqual([['a'], { flags: [] }]);
    expect(await cli.help()).not.toContain('flags');
  });

  const names = withParameters(
    `
      o: {
        /** @alias -ws */ workspaces?: boolean;
        /** @alias w */ workspace?: string;
        s?: boolean;
        /** @alias -name */ named?: string;
        /** @alias -NUM, n */ count?: number;
        offset?: number;
        /** @negation ltr, L */ rtl?: boolean;
        /** @rename outDir */ outDir?: string;
      }`,
    settings,
  );
  test.each([
    ['-ws', { workspaces: true }],
    ['--ws', { workspaces: true }],
    ['-wsx', { workspace: 'sx' }],
    ['-name a -name=b', { named: 'b' }],
    ['-10 --offset -2', { count: 10, offset: -2 }],
    ['--rtl --ltr', { rtl: false }],
    ['-sL', { s: true, rtl: false }],
    ['--outDir a --out-dir b', { outDir: 'b' }],
  ])('names read %s', async (argv, options) => {
    expect(await names.args(argv)).toEqual([options]);
  });

  const git = program(
    `
      zeroarg((g: { C?: string; /** @alias v */ verbose?: boolean; force?: boolean }) => ({
        /** Serve @alias dev, serve */
        default: (
          root?: string,
          o?: {
            /** @alias C */ clean?: boolean;
            port?: number;
          },
        ) => {},
        commit: (o: {
          /** @alias C */ reuse?: string;
          /** @alias v */ verify?: boolean;
          force?: boolean;
        }) => {},
      }));`,
    settings,
  );
  test.each([
    // Columns: argv, key, args, globals.
    [
      '-vC repo commit -vC HEAD',
      'commit',
      [{ reuse: 'HEAD', verify: true }],
      { C: 'repo', verbose: true },
    ],
    [
      '--force commit --no-force --verbose',
      'commit',
      [{ force: false }],
      { force: true, verbose: true },
    ],
    ['-C repo dev -C src', 'default', ['src', { clean: true }], { C: 'repo' }],
    ['--port 1 serve', 'default', [undefined, { port: 1 }], {}],
    ['src', 'default', ['src'], {}],
  ])('commands read %s', async (argv, key, args, globals) => {
    expect(await git.run(argv)).toEqual({
      code: 0,
      stdout: '',
      stderr: '',
      keys: [key],
      args,
      globals,
    });
  });
});

test('an unknown option before the @passthrough arguments is still an error', async () => {
  expect(await withParameters('/** @passthrough */ args: string[]').error('--nope ls')).toContain(
    "unknown option '--nope'",
  );
});

test('@passthrough on a default command does not affect the other commands', async () => {
  const cli = program(`
    zeroarg(() => ({
      default(/** @passthrough */ args: string[]) {},
      list(o: { all?: boolean }) {},
    }));`);
  expect(await cli.run('ls --all')).toMatchObject({ keys: ['default'], args: [['ls', '--all']] });
  expect(await cli.run('list --all')).toMatchObject({ keys: ['list'], args: [{ all: true }] });
});

test('for parser(), a named default command is still the default', () => {
  const schema = schemaOf('zeroarg(() => ({ /** @alias dev */ default() {}, build() {} }));');
  expect(parser(() => {}, {}, schema).parse('dev').command).toBe('');
});

test('the built-in flags can be replaced', async () => {
  const cli = program('zeroarg(() => ({ go(o: { h?: string }) {}, stop() {} }));', {
    helpFlags: ['-?', '-help'],
    versionFlags: ['-v'],
  });
  expect((await cli.run('-v')).stdout).toBe('1.2.3\n');
  for (const line of ['-?', '-help', 'help'])
    expect((await cli.run(line)).stdout).toMatch(/-\?, -help +Print help/);
  expect((await cli.run('go --help')).stderr).toMatch(
    /unknown option '--help'[^]*try 'cli go -help'/,
  );
  expect((await cli.run('--version')).code).toBe(2);
  expect((await cli.run('go -x', { helpFlags: [] })).stderr).not.toContain('try');
  expect(await cli.run('', { helpFlags: ['help'] })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('with their dashes'),
  });
});

describe('help', () => {
  const cli = program(`
    zeroarg(
      () =>
        /**
         * A tool.
         *
         * At length.
         * @param at Where @placeholder X Y
         * @epilog Report faults to the tracker.
         */
        (
          at: [number, number],
          o: {
            /**
             * Where to write.
             *
             * It is emptied first.
             * @rename outDir @placeholder DIR @alias o
             */
            outDir?: string;
            /** @greedy */ host?: boolean | string;
            /** @greedy */ tag?: string[];
            /** @alias -NUM */ count?: number;
            /** @negation ltr */ rtl?: boolean;
            /** Or --no-color */
            color?: boolean;
            '--'?: string[];
          },
        ) => {},
    );`);

  test('shows the names that the author chose', async () => {
    expect(await cli.help()).toMatchInlineSnapshot(`
      "A tool.

      At length.

      Usage: cli [options] <X> <Y>

      Arguments:
        <X> <Y>  Where [number number]

      Options:
        -o, --outDir <DIR>       Where to write.

                                 It is emptied first.
            --host [<string>]
            --tag <string>...    [repeatable]
        -NUM, --count <number>
            --rtl, --ltr
            --color, --no-color  Or --no-color
            -- <string>...
        -h, --help               Print help
            --version            Print version

      Report faults to the tracker.
      "
    `);
  });

  test('-h has the first paragraph of each text', async () => {
    const { stdout } = await cli.run('-h');
    expect(stdout).toMatch(/^A tool\.\n\nUsage[^]*Where to write\.\n[^]*\(more with --help\)/);
    expect(stdout).not.toMatch(/At length|emptied/);
  });

  test.each(['--help outDir', '--help out-dir', '-h o', '--help=outDir'])(
    '%s shows one option',
    async (argv) => {
      const { stdout } = await cli.run(argv);
      expect(stdout).toContain('emptied');
      expect(stdout).not.toMatch(/--host|A tool|tracker/);
    },
  );

  test('--help before a name that is not an option shows all the help', async () => {
    expect((await cli.run('--help other')).stdout).toBe(await cli.help());
  });

  test('a note is never split, however narrow the screen', async () => {
    const noted = withOptions(`
      {
        /** Some words to push it along @env A_LONG_NAME @default one two */
        level?: 'one two' | 'three';
        /** @default [1, 2] */ at?: number[];
      }`);
    for (let COLUMNS = 32; COLUMNS <= 80; COLUMNS += 3) {
      const help = await noted.help('', { env: { COLUMNS } });
      for (const note of ['[choices: "one two", three]', '[env: A_LONG_NAME]', '[default: [1, 2]]'])
        expect(help).toContain(note);
      expect(Math.max(...help.split('\n').map((line) => line.length))).toBeLessThanOrEqual(COLUMNS);
    }
  });

  test('many variables get a section of their own', async () => {
    const help = await withOptions(
      '{ /** One */ a1?: string; a2?: string; a3?: string; dryRun?: boolean }',
    ).help('', { envPrefix: 'APP' });
    expect(help).not.toContain('[env');
    expect(help).toMatch(/Environment variables:\n[^]*APP_DRY_RUN +--dry-run/);
  });

  test("a subcommand's help shows which flags of a global option it does not shadow", async () => {
    const help = await program(`
      zeroarg((g: { C?: string; /** @alias v */ verbose?: boolean }) => ({
        go(o: { C?: number; v?: boolean }) {},
        stop() {},
      }));`).help('go');
    expect(help).toMatch(/Global options:\n +-C <string> +\[before the command\]\n +--verbose\n/);
  });
});

test.each([
  ['o: { /** @greedy */ a?: string }', '@greedy cannot apply'],
  ['/** @greedy */ a: string[]', '@greedy cannot apply'],
  ['o: { /** @passthrough */ a?: string[] }', '@passthrough cannot apply'],
  ['/** @passthrough */ a: string[], b: string', 'it needs the last argument'],
  ["/** @passthrough */ a: string[], o: { '--'?: string[] }", 'both take the words after --'],
  ['/** @passthrough @separator , */ a: string[]', '@passthrough and @separator clash'],
  ['o: { /** @unknown */ a?: number[] }', '@unknown cannot apply'],
  ['o: { /** @unknown @alias b */ a?: string[] }', '@unknown and @alias clash'],
  ['/** @unknown */ a: string[], o: { /** @unknown */ b?: string[] }', 'both tagged @unknown'],
  ['o: { /** @alias -NUM */ a?: string }', 'a number, for -NUM'],
  ['o: { /** @negation b */ a?: string }', '@negation cannot apply'],
  ['o: { /** @negation b */ a?: boolean; b?: boolean }', 'both spelled -b'],
  ['o: { /** @rename b */ a?: boolean; b?: boolean }', 'both spelled -b'],
  ['o: { /** @rename */ a?: boolean }', '@rename needs one name'],
  ['o: { /** @placeholder X */ a?: boolean }', '@placeholder cannot apply'],
  ['o: { /** @placeholder X Y */ a?: string }', '@placeholder needs'],
])('(%s) does not build', (parameters, message) => {
  const { report, calls } = compile(`zeroarg(() => (${parameters}) => {});`);
  expect([calls[0].schema, report]).toEqual([undefined, expect.stringContaining(message)]);
});
