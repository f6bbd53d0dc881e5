import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { execute, fullRuntime, program, schemaOf } from '../../../test/support/program.js';

const git = program({
  'cli.ts': `
    ${IMPORT}
    import * as stash from './stash.js';
    /** Record changes @alias ci */
    function commit(o: { /** @alias m */ message: string }) {}
    zeroarg(
      (global: { /** Say more @alias v */ verbose?: boolean; /** @alias C */ dir?: string }) =>
        /** A small git */
        ({
          commit,
          stash,
          /** Show the state */
          showStatus() {},
          /** Manage remotes */
          remote: {
            add: (name: string, url: URL) => {},
            /** List them */
            default: (o: { long?: boolean }) => {},
          },
          get deploy() {
            return import('./deploy.js');
          },
          /** @hidden */
          plumbing: async () => {},
          /** @deprecated Use commit */
          save: (o: { m: string }) => commit({ message: o.m }),
          limit: 5,
          names: ['a'],
          cache: new Map<string, string>(),
          Klass: class {
            run() {}
          },
          data: { a: 1 },
        }),
    );`,
  'deploy.ts': '/** Ship it */\nexport default function deploy(copies: number) {}',
  'stash.ts': `
    /**
     * Put work aside
     * @module
     */
    export const pop = (index = 0) => {};
    export const LIMIT = 3;
    /** @ignore */
    export function helper() {}
    export function each(visit: () => void) {}`,
});

test.each([
  ['commit -m a', ['commit'], [{ message: 'a' }], {}],
  ['-v ci -m a', ['commit'], [{ message: 'a' }], { verbose: true }],
  ['-C commit show-status -v', ['showStatus'], [], { dir: 'commit', verbose: true }],
  ['remote -v add add a:b', ['remote', 'add'], ['add', new URL('a:b')], { verbose: true }],
  ['remote', ['remote', 'default'], [{}], {}],
  ['remote --long', ['remote', 'default'], [{ long: true }], {}],
  ['deploy 2', ['deploy', 'default'], [2], {}],
  ['stash pop -- 1', ['stash', 'pop'], [1], {}],
  ['plumbing', ['plumbing'], [], {}],
])('%s', async (argv, keys, args, globals) => {
  expect(await git.run(argv)).toEqual({ code: 0, stdout: '', stderr: '', keys, args, globals });
});

test.each([
  ['comit', "unknown command 'comit'; tip: did you mean 'commit'?"],
  ['remote ad', "unknown command 'ad'; tip: did you mean 'add'?"],
  ['stash helper', "unknown command 'helper'; tip: the commands are pop"],
  [
    'stash each',
    "'each' is left out of the commands; 'visit' is required, but it is a function, so a command line cannot give it",
  ],
  ['constructor', expect.stringContaining("unknown command 'constructor'")],
  ['--verbos', "unknown option '--verbos'; tip: did you mean '--verbose'?"],
  ['--verbos commit -m a', "unknown option '--verbos'; tip: did you mean '--verbose'?"],
  ['-m commit a', "'-m' must come after the command; tip: write 'cli commit -m'"],
])('rejects %s', async (argv, message) => {
  expect(await git.error(argv)).toEqual(message);
});

test('with no command, the list goes to stderr', async () => {
  const help = await git.help();
  expect(help).toMatchInlineSnapshot(`
    "A small git

    Usage: cli [options] <command>

    Commands:
      commit, ci   Record changes
      stash        Put work aside
      show-status  Show the state
      remote       Manage remotes
      deploy       Ship it
      save         [deprecated: Use commit]

    Options:
      -h, --help     Print help
          --version  Print version

    Global options:
      -v, --verbose       Say more
      -C, --dir <string>
    "
  `);
  expect(await git.run('-v')).toMatchObject({ code: 2, stdout: '', stderr: help });
});

test("a group's help has its default command, and every help has the global options", async () => {
  expect(await git.help('remote')).toMatchInlineSnapshot(`
    "Manage remotes

    Usage: cli remote [options] <command>
           cli remote [options]

    Commands:
      add

    Options:
          --long
      -h, --help     Print help
          --version  Print version

    Global options:
      -v, --verbose       Say more
      -C, --dir <string>
    "
  `);
  expect((await git.run('help remote add')).stdout).toBe(await git.help('remote add'));
});

test('a deprecated command warns', async () => {
  expect((await git.run('save -m a')).stderr).toBe('warning: save is deprecated: Use commit\n');
});

test('a default command takes arguments that are not the name of a subcommand', async () => {
  const cli = program(
    'zeroarg(() => ({ init() {}, default(files: string[], o: { fix?: boolean }) {} }));',
  );
  expect(await cli.run('a --fix init')).toMatchObject({
    keys: ['default'],
    args: [['a', 'init'], { fix: true }],
  });
  expect(await cli.run('-- init')).toMatchObject({ keys: ['default'], args: [['init'], {}] });
  expect(await cli.run('init')).toMatchObject({ keys: ['init'] });
});

test('only the chosen command is loaded, and a method keeps its this', async () => {
  const schema = schemaOf('zeroarg(async () => ({ a: Promise.resolve({ go() {} }), b() {} }));');
  const tree = {
    a: Promise.resolve({
      word: 'mine',
      go() {
        return this.word;
      },
    }),
    get b() {
      throw new Error('loaded');
    },
  };
  expect((await execute(fullRuntime, schema, 'a go', {}, async () => tree)).stdout).toBe('mine\n');
});
