// Each script is tried by pressing Tab in its real shell.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { ABOUT, AWKWARD, CHOICES } from './support/awkward.js';
import { IMPORT } from './support/folders.js';
import { BUNDLERS, buildScript } from './support/hosts.js';
import { project, testWith, tsconfig } from './support/project.js';
import { expectCompleted, SHELL_NAMES, typeInto } from './support/tab.js';

/** What is typed before Tab, and the last word that the program then gets. */
const CASES = [
  ['bu', 'build'],
  ['-v -C build rem', 'remote'],
  ['remote a', 'add'],
  ['plum', 'plum'],
  ['--verb', '--verbose'],
  ['b --for', '--format'],
  ['build --verb', '--verbose'],
  ['build --sec', '--sec'],
  ['remote --for', '--for'],
  ['build --format y', 'yaml'],
  ['build -vf y', 'yaml'],
  ['build -fjson n', 'node'],
  ['build --format=y', '--format=yaml'],
  ['build --format=json n', 'node'],
  ['build --map n', 'node'],
  ['build --map=i', '--map=inline'],
  ['build --size small sq', 'square'],
  ['build web a files/r', 'files/readme file.txt'],
  ['build -- web --for', '--for'],
  ['--dir files/', 'files/nested'],
  ['--dir=files/n', '--dir=files/nested'],
  ['build --odd colon:', 'colon:a'],
  ['help rem', 'remote'],
  ['help remote a', 'add'],
  ['remote help rem', 'remove'],
  [`'remote' a`, 'add'],
  [`"rem"ote a`, 'add'],
  [`-C 'a b' rem`, 'remote'],
  ['-C a@b:c=d rem', 'remote'],
  [`'rem`, 'remote'],
  [`build --format "y`, 'yaml'],
  [`build --format='y`, '--format=yaml'],
  // With the cursor moved back, and with another command before it.
  ['rem x\x02\x02\t\x0b', 'remote'],
  ['\x15true; A=1 tool rem\t', 'remote'],
  ['build -fy', '-fyaml'],
  ['build web ~/files/r', 'HOME/files/readme file.txt'],
  ['build web $FILES/r', 'files/readme file.txt'],
  ['build web my\\ dir/x', 'my dir/x1'],
  [`build web 'my dir/x`, 'my dir/x1'],
  [`build web "my dir/x`, 'my dir/x1'],
  ['build web my\tx\t', 'my dir/x1'],
  ['build web me@h', 'me@host.txt'],
  ['build web @sc\ta\t', '@scope/a:b'],
  ['build web @scope/a:', '@scope/a:b'],
  [`build web it\\'`, `it's $(touch ran)`],
  ['-C ~/files/', 'HOME/files/nested'],
  ['-C my\\ dir/', 'my dir/sub'],
  ...CHOICES.map((choice) => [`build --odd ${choice.slice(0, 3)}`, choice]),
];

const PATHS = {
  'my dir/x1': '',
  'my dir/sub/a': '',
  'me@host.txt': '',
  '@scope/a:b': '',
  "it's $(touch ran)": '',
};

const FORMS = `
  ${IMPORT}
  type Fruit = 'apple' | 'banana';
  type Side = 'left' | 'right';
  zeroarg(
    (global: { /** @alias C */ home?: 'north' | 'south' }) => ({
      /** @alias serve */
      default(o: { open?: boolean; port?: 8080 | 9090 }) {},
      pick(
        side?: Side,
        o?: {
          /** @greedy @alias g */ fruits?: Fruit[];
          /** @greedy @alias u */ untracked?: boolean | 'no' | 'all';
          /** @greedy */ host?: boolean | string;
          /** @greedy */ depth?: boolean | number;
          /** @greedy */ minify?: boolean;
          /** @separator , */ mix?: Fruit[];
          /** @separator : @file */ paths?: string[];
          /** @alias -ws */ workspace?: Fruit;
          /** @alias w */ width?: Side;
          /** @alias -NUM */ max?: number;
          /** @negation ltr */ rtl?: boolean;
          /** @rename outDir */ target?: Fruit;
          /** @alias C */ reuse?: boolean;
          size?: [Side, Fruit];
          '--'?: Fruit[];
        },
      ) {},
      exec(side: Side, /** @passthrough */ words: Fruit[], o: { quiet?: boolean }) {},
      wrap(/** @passthrough @unknown */ words: string[], o: { quiet?: boolean }) {},
      lint(o: { /** @unknown */ extra: string[]; fix?: boolean }) {},
      send(
        body: Uint8Array,
        o: {
          steps?: { run: string }[];
          /** @directory @exists */ out?: string;
        },
      ) {},
      set(...args: [what: 'fruit', to: Fruit] | [what: 'sides', ...to: Side[]]) {},
      copy(from: Fruit[], to: Side) {},
    }),
    { name: 'tool', completions: true, helpFlags: ['--usage'], versionFlags: ['-about'] },
  );`;

const FORM_CASES = [
  ['pick --fruits apple b', 'banana'],
  ['pick --fruits=apple b', 'banana'],
  ['pick -gapple apple b', 'banana'],
  ['pick --fruits apple ri', 'ri'],
  ['pick --fruits apple --rtl l', 'left'],
  ['pick --untracked a', 'all'],
  ['pick --untracked l', 'left'],
  ['pick -u no l', 'left'],
  ['pick -u left r', 'r'],
  ['pick -uno a', 'a'],
  ['pick --host left r', 'right'],
  ['pick --depth 3 r', 'right'],
  ['pick --depth left r', 'r'],
  ['pick --minify f', 'false'],
  ['pick --minify false r', 'right'],
  ['pick --mix apple,b', 'apple,banana'],
  ['pick --mix=apple,banana,a', '--mix=apple,banana,apple'],
  ['pick --paths a:me@', 'a:me@host.txt'],
  ['pick -ws b', 'banana'],
  ['pick -ws=b', '-ws=banana'],
  ['pick -ws apple l', 'left'],
  ['pick -w r', 'right'],
  ['pick -N', '-N'],
  ['pick -10 l', 'left'],
  ['pick --lt', '--ltr'],
  ['pick --ltr l', 'left'],
  ['pick --ou', '--outDir'],
  ['pick --targ', '--targ'],
  ['pick --target b', 'banana'],
  ['pick --size=left b', 'banana'],
  ['pick -- apple b', 'banana'],
  ['pick -- ri', 'ri'],
  ['-C n', 'north'],
  ['-C north pick -C l', 'left'],
  ['pick --home s', 'south'],
  ['exec --qu', '--quiet'],
  ['exec left --qu', '--qu'],
  ['exec left --home b', 'banana'],
  ['wrap --quiet --qu', '--quiet'],
  ['wrap ls --qu', '--qu'],
  ['wrap --other --qu', '--qu'],
  ['lint --ex', '--ex'],
  ['lint --other --fi', '--fix'],
  ['copy apple r', 'right'],
  ['send me@', 'me@host.txt'],
  ['send --steps @me', '@me@host.txt'],
  ['send --steps=@my\\ dir/x', '--steps=@my dir/x1'],
  ['send --steps me', 'me'],
  ['send --out my\\ dir/', 'my dir/sub'],
  ['set si', 'sides'],
  ['set fruit b', 'banana'],
  ['set sides left left r', 'right'],
  ['ser', 'serve'],
  ['--op', '--open'],
  ['serve --port 9', '9090'],
  ['--us', '--usage'],
  ['--he', '--he'],
  ['-ab', '-about'],
  ['--completions z', 'zsh'],
];

const VALUES = [...CHOICES, 'glob*', 'wow!x', 'é漢字', `end'`, 'dollar$HOME'];

const COMPUTED = `
  ${IMPORT}
  import { writeFileSync } from 'node:fs';
  console.log('NOISE at the start');
  zeroarg(
    () => {
      writeFileSync('ran', '');
      return {
        checkout(
          branch: string,
          o: {
            odd?: string;
            broken?: string;
            mode?: 'fast';
            dryTag?: string;
            /** @separator , */ users?: string[];
            db?: { host: string };
          },
        ) {},
      };
    },
    {
      completions: true,
      complete: {
        async branch() {
          setInterval(() => {}, 1000);
          console.error('NOISE');
          process.stdout.write('mNOISE');
          return ['main', 'me\\nand you', 'm\\x1b[2J', 'feature/one'];
        },
        odd: () => ${JSON.stringify(VALUES)},
        broken: () => {
          throw new Error('NOISE');
        },
        'dry-tag': (prefix) => [prefix + '-seen'],
        users: (prefix) => (prefix === 'b' ? ['bob'] : []),
        'db.host': () => new Set([127]),
      },
    },
  );`;

const COMPUTED_CASES = [
  ['checkout m', 'main'],
  ['checkout f', 'feature/one'],
  ['checkout --broken x', 'x'],
  ['checkout --dry-tag a\\ b', 'a b-seen'],
  [`checkout --dry-tag '$(touch ran) `, '$(touch ran) -seen'],
  ['checkout --dry-tag=--help', '--dry-tag=--help-seen'],
  ['checkout --users ann,b', 'ann,bob'],
  ['checkout --db.host 1', '127'],
  ...VALUES.map((value) => [`checkout --odd ${value.slice(0, 2)}`, value]),
  ...[`'qu`, `'en`, `'ba`, '"su', '"ti', '"qu', '"ba', '"wo'].map((typed) => [
    `checkout --odd ${typed}`,
    VALUES.find((value) => value.startsWith(typed.slice(1))),
  ]),
];

/** Prints the script both ways, which must agree. */
function built(source, shell) {
  const made = project({ 'tool.ts': source, ...PATHS });
  made.ok(`zeroarg build tool.ts -o tool.mjs && zeroarg completions tool.ts ${shell} > script`);
  const own = made.ok(`./tool.mjs --completions ${shell}`);
  expect(own.replace(/^NOISE.*\n/, '')).toBe(made.read('script'));
  return made;
}

function awkward(shell) {
  const made = project({ ...AWKWARD, ...PATHS });
  made.ok(`zeroarg completions tool.ts ${shell} > script`);
  return made;
}

describe.each(SHELL_NAMES)('%s', (shell) => {
  const inShell = testWith(shell, 'zsh');

  inShell('completes commands, options, choices and paths', () => {
    expectCompleted(awkward(shell), shell, CASES);
  });

  inShell('follows the tags that change how a command line is parsed', () => {
    expectCompleted(built(FORMS, shell), shell, FORM_CASES);
  });

  inShell('asks the program for values, and for nothing else', () => {
    const made = built(COMPUTED, shell);
    expectCompleted(made, shell, [
      ['ch', 'checkout'],
      ['checkout --mo', '--mode'],
      ['checkout --mode f', 'fast'],
      ['checkout main x', 'x'],
    ]);
    expect(made.has('started')).toBe(false);
    expect(expectCompleted(made, shell, COMPUTED_CASES)).not.toContain('NOISE');
  });

  inShell("follows the yargs dialect's aliases and lists", () => {
    const made = project({
      'cli.ts': `
        ${IMPORT}
        import { yargsBackend } from 'zeroarg/yargs';
        zeroarg(
          () => (side: 'left' | 'top', o: { tag?: ('one' | 'two')[]; force?: boolean }) => {},
          {
            name: ['to', 'ol'].join(''),
            completions: true,
            backend: yargsBackend({ alias: { tag: 'label' } }),
          },
        );`,
    });
    made.ok(`zeroarg run cli.ts --completions ${shell} > script`);
    expectCompleted(made, shell, [
      ['--lab', '--label'],
      ['--label one t', 'two'],
      ['--force t', 'top'],
      ['--force false l', 'left'],
    ]);
  });
});

testWith('bash', 'zsh')('bash lists values as plain text, and starts an alias', () => {
  const screen = typeInto(built(COMPUTED, 'bash'), 'bash', [
    `source ./script; alias tool='node tool.mjs'`,
    'tool checkout --odd \t\t\x15:',
  ]);
  for (const value of VALUES) expect(screen).toContain(value);
});

testWith('zsh')('zsh shows descriptions when the script is loaded from fpath', () => {
  const made = awkward('zsh');
  made.ok('mkdir functions && mv script functions/_tool');
  const screen = typeInto(made, 'zsh', ['tool \t', 'tool build --\t']);
  expect(screen).toMatch(/remote +-- Manage remotes/);
  expect(screen).toMatch(/--format .*-- The format/);
  expect(screen).toContain(ABOUT);
  expect(made.has('ran')).toBe(false);
});

testWith('fish')('fish shows descriptions', () => {
  const listed = awkward('fish').ok(`fish -N -c 'source script; complete -C "tool "'`, {
    env: { LC_ALL: 'C.UTF-8' },
  });
  expect(listed).toBe(`build\t${ABOUT}\nremote\tManage remotes\n`);
});

const SMALL = `${IMPORT}zeroarg(() => (way: 'up' | 'down', o: { tag?: string }) => way, {
  name: 'tool', completions: true, complete: { tag: () => ['v1'] },
});`;

test.each([
  ...BUNDLERS.map((host) => [host, 'node build.mjs >&2', 'node out/cli.js', buildScript(host)]),
  ['zeroarg tsc', 'zeroarg tsc', 'node out/cli.js', { 'tsconfig.json': tsconfig() }],
  ['zeroarg run', ':', 'zeroarg run cli.ts', {}],
  ['no build', ':', 'tsx cli.ts', {}],
])('%s gives a program that prints its script and its values', (_, build, start, files) => {
  const { ok } = project({ ...files, 'cli.ts': SMALL });
  ok(build);
  expect(ok(`${start} --completions bash`)).toBe(ok('zeroarg completions cli.ts bash'));
  expect(ok(`${start} --zeroarg-complete tag v`)).toBe('\nzeroarg-value:v1\n');
});

testWith('rhino')('zeroarg/core gives the same scripts in Rhino', () => {
  const { ok } = project({
    'cli.ts': `
      import { parser } from 'zeroarg/core';
      declare const print: (text: string) => void;
      const cli = parser(
        () => ({
          go(way: 'up', o: { /** @greedy */ via?: string[] }) {},
        }),
        { completions: true },
      );
      for (const shell of ${JSON.stringify(SHELL_NAMES)})
        try {
          cli.parse(['--completions', shell]);
        } catch (error: any) {
          print(error.message.trim());
        }`,
    'build.mjs': `
      import babel from '@babel/core';
      import { build } from 'esbuild';
      import zeroarg from 'zeroarg/esbuild';
      await build({
        entryPoints: ['cli.ts'],
        bundle: true,
        platform: 'neutral',
        format: 'iife',
        outfile: 'modern.js',
        plugins: [zeroarg()],
      });
      console.log(
        babel.transformFileSync('modern.js', {
          presets: ['@babel/preset-env'],
          sourceType: 'script',
        }).code,
      );`,
  });
  expect(ok('node build.mjs > es5.js && rhino es5.js')).toBe(
    SHELL_NAMES.map((shell) => ok(`zeroarg completions cli.ts ${shell}`)).join(''),
  );
});

test('a completer that never answers does not block the shell forever', () => {
  const { ok, run } = project({
    'cli.ts': `${IMPORT}zeroarg(() => (tag: string) => tag, {
      complete: { tag: () => new Promise<string[]>(() => setInterval(() => {}, 1000)) },
    });`,
  });
  ok('zeroarg build cli.ts -o cli.mjs');
  expect(run('./cli.mjs --zeroarg-complete tag v')).toMatchObject({ status: 1, output: '' });
});

test('a misspelt setting does not compile', () => {
  const call = (settings) => `zeroarg(() => (branch: string) => branch, ${settings});\n`;
  const wrong = ['{ completion: true }', '{ completes: {} }', '{ complete: { branch: ["a"] } }'];
  const right = '{ completions: true, complete: { branch: async (prefix) => [prefix.trim()] } }';
  const { stdout } = project({ 'cli.ts': IMPORT + [right, ...wrong].map(call).join('') }).run(
    'tsc --noEmit --strict --module nodenext --skipLibCheck --types node cli.ts',
  );
  expect(stdout.match(/(?<=^cli\.ts\()\d+/gm), stdout).toEqual(['3', '4', '5']);
});
