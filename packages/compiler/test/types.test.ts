import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, program, schemaOf } from '../../../test/support/program.js';

/** Each option's row in help, as `label / description / notes`. */
const helpRows = (source) =>
  schemaOf(source).options.params.map(({ label, about, notes = [] }) =>
    [label, about, ...notes].filter(Boolean).join(' / '),
  );

const BASE = `interface Base { /** Z */ z: 'y' | 'x'; /** A */ a?: number }\n`;

test.each([
  ["Pick<Base, 'a' | 'z'>", ['-z <z> / Z / choices: y, x / required', '-a <number> / A']],
  [
    "Omit<Base, 'a'> & { /** B */ b?: string }",
    ['-z <z> / Z / choices: y, x / required', '-b <string> / B'],
  ],
  ['Readonly<Partial<Base>>', ['-z <z> / Z / choices: y, x', '-a <number> / A']],
  ["Required<Pick<Base, 'a'>>", ['-a <number> / A / required']],
  [
    '{ [K in keyof Base]?: Base[K][] }',
    ['-z <z> / Z / choices: y, x / repeatable', '-a <number> / A / repeatable'],
  ],
  ["{ c?: Base['z'] }", ['-c <c> / choices: y, x']],
])('follows types and comments through %s', (type, expected) => {
  expect(helpRows(`${BASE}zeroarg(() => (o: ${type}) => {});`)).toEqual(expected);
});

test.each([
  ["'z' | 'b' | 'm'", ''],
  ['keyof typeof X', "const X = { z: 'm', b: 'z', m: 'b' };"],
  ['(typeof X)[keyof typeof X]', "const X = { m: 'z', z: 'b', b: 'm' } as const;"],
  ['(typeof X)[number]', "const Z = 'z'; const X = [Z, ...(['b', 'm'] as const)] as const;"],
  ["Exclude<X, 'a'>", "type X = 'z' | 'a' | Y; type Y = 'b' | 'm';"],
  ['X', "enum X { One = 'z', Two = 'b', Three = 'm' }"],
  ['X', 'enum X { z = 3, b = 1, m = 2 }'],
  ['`${X}`', "enum X { One = 'z', Two = 'b', Three = 'm' }"],
  ["X['v']", "interface X { other: 'm' | 'b'; v: 'z' | 'b' | 'm' }"],
  ["Box<'z' | 'b' | 'm'>['v']", 'interface Box<T> { v: T }'],
  ['keyof X', 'interface X { z: 1; b: 2; m: 3 }'],
])('lists %s in source order', (type, before) => {
  expect(helpRows(`${before}\nzeroarg(() => (o: { c?: ${type} }) => {});`)).toEqual([
    '-c <c> / choices: z, b, m',
  ]);
});

test('lists an inferred union in source order', () => {
  const before = "type S = 'z' | 'b'; declare const S: S; const D = { n: 8 };";
  expect(
    helpRows(`${before} zeroarg(() => ({ a = 'z' as 'z' | 'b', b = S, c = D.n }) => {});`),
  ).toEqual([
    '-a <a> / choices: z, b / default: z',
    '-b <b> / choices: z, b / default: S',
    '-c <number> / default: 8',
  ]);
});

test('infers types from defaults, and shows them', () => {
  expect(
    helpRows(`
      const PORT: number = 0o17,
        TAGS = ['a'],
        NOW = Date.now();
      zeroarg(
        () =>
          ({
            /** Who */
            name = 'a b',
            port = PORT,
            loud = false,
            tags = TAGS,
            at = new Date(0),
            now = NOW,
            db: { pool = 2 } = {},
          }) => {},
      );`),
  ).toEqual([
    '--name <string> / Who / default: "a b"',
    '--port <number> / default: 0o17',
    '--loud',
    "--tags <string> / repeatable / default: ['a']",
    '--at <date> / default: new Date(0)',
    '--now <number> / default: NOW',
    '--db.pool <number> / default: 2',
  ]);
});

test('leaves out what a command line cannot express, and says why', () => {
  const schema = schemaOf(`
    class Db {
      url = '';
    }
    interface Tree {
      name?: string;
      child?: Tree;
    }
    type Json = string | Json[] | { [k: string]: Json };
    interface Grow<T> {
      v?: string;
      more?: Grow<[T]>;
    }
    zeroarg(
      () =>
        (o: {
          db?: Db;
          tree?: Tree;
          log?: boolean | (() => void);
          io?: { read(): void; size?: number };
          json?: Json;
          grow?: Grow<1>;
          b?: Buffer;
        }) => {},
    );`);
  expect(schema.options.params.map(({ name }) => name)).toEqual([
    '--tree.name',
    '--tree.child',
    '--log',
    '--json',
    '--grow.v',
    '--grow.more.v',
    '--grow.more.more.v',
    '--grow.more.more.more.v',
    '--grow.more.more.more.more',
  ]);
  expect(schema.leftOut.map(({ name, reason }) => `${name}: ${reason}`)).toMatchInlineSnapshot(`
    [
      "db: it is an instance of Db",
      "io: it needs io.read, which is a function",
      "b: it is an instance of Buffer",
      "log: one member of its union is a function",
      "grow.more.more.more.more.more.more.more.more: it is recursive, with a new type at each step",
    ]
  `);
});

describe('finds the function', () => {
  const GREET = `
    /**
     * Greets
     * @param name Who
     */
    export function greet(name: string, { n = 2 }: { n?: number }) {}
  `;
  const expected = schemaOf(`${GREET}zeroarg(() => greet);`);

  test('that is named', () => {
    expect(expected).toMatchObject({
      about: 'Greets',
      positionals: [{ about: 'Who' }],
      options: { params: [{ notes: ['default: 2'] }] },
    });
  });

  test.each([
    ['a renamed import', "import { greet as g } from './greet.js';\nzeroarg(() => g);"],
    [
      'a namespace import',
      "import * as all from './greet.js';\nzeroarg(function () { return all.greet; });",
    ],
    ['an awaited import', "zeroarg(async () => (await import('./greet.js')).greet);"],
    ['the `then` of an import', "zeroarg(() => import('./greet.js').then((m) => m.greet));"],
    [
      'a thunk in a constant',
      "import { greet } from './greet.js';\nconst thunk = () => greet;\nzeroarg(thunk);",
    ],
    [
      'a generic wrapper',
      `
        import { greet } from './greet.js';
        const log =
          <A extends unknown[]>(f: (...a: A) => void) =>
          (...a: A) =>
            f(...a);
        zeroarg(() => log(greet));`,
    ],
    [
      'a generic arrow function',
      `
        /**
         * Greets
         * @param name Who
         */
        const greet = <T extends string>(name: T, { n = 2 }: { n?: number }) => {};
        zeroarg(() => greet);`,
    ],
    [
      'a constant with a type annotation',
      `
        /**
         * Greets
         * @param name Who
         */
        const greet: (name: string, o: { n?: number }) => void = (name, { n = 2 }) => {};
        zeroarg(() => greet);`,
    ],
    [
      'a return statement with the comment above it',
      `
        zeroarg(() => {
          /**
           * Greets
           * @param name Who
           */
          return function (this: void, name: string, { n = 2 }: { n?: number }) {};
        });`,
    ],
    [
      'a call with the comment above it',
      `
        /**
         * Greets
         * @param name Who
         */
        zeroarg(() => (name: string, { n = 2 }: { n?: number }) => {});`,
    ],
  ])('in %s', (_, code) => {
    expect(schemaOf({ 'cli.ts': IMPORT + code, 'greet.ts': GREET })).toEqual(expected);
  });
});

describe('honours the tsconfig', () => {
  const CLI = (from) =>
    `${IMPORT}${from ? `import type { O } from '${from}';` : ''}\nzeroarg(() => (o: O) => {});`;
  const O = 'interface O { n: number | null }';
  test.each(
    Object.entries({
      'that is absent': { 'cli.ts': CLI('./o'), 'o.ts': `export ${O}` },
      'without strict': {
        'cli.ts': CLI('./o.ts'),
        'o.ts': `export ${O}`,
        'tsconfig.json': '{"compilerOptions":{"strict":false,"target":"es3","charset":"utf8"}}',
      },
      'with baseUrl': {
        'cli.ts': CLI('lib/o'),
        'src/lib/o.ts': `export ${O}`,
        'tsconfig.json': '{"compilerOptions":{"baseUrl":"src"}}',
      },
      'with paths in what it extends': {
        'app/cli.ts': CLI('@/o'),
        'lib/o.ts': `export ${O}`,
        'app/tsconfig.json': '{"extends":"../base"}',
        'base.json': '{"compilerOptions":{"paths":{"@/*":["./lib/*"]}}}',
      },
      'that does not include the file': {
        'bin/cli.ts': CLI('~o'),
        'src/o.ts': `export ${O}`,
        'tsconfig.json': '{"include":["src"],"compilerOptions":{"paths":{"~o":["./src/o.ts"]}}}',
      },
      'with ambient declarations': { 'cli.ts': CLI(''), 'types/o.d.ts': O, 'tsconfig.json': '{}' },
      'with a global type in a module': {
        'cli.ts': CLI(''),
        'o.ts': `export {}; declare global { ${O} }`,
        'tsconfig.json': '{}',
      },
      'with typeRoots': {
        'src/cli.ts': CLI(''),
        't/mine/index.d.ts': O,
        'tsconfig.json': '{"include":["src"],"compilerOptions":{"typeRoots":["./t"]}}',
      },
      'that only refers to others': {
        'src/cli.ts': CLI('#o'),
        'src/o.ts': `export ${O}`,
        'tsconfig.json': '{"files":[],"references":[{"path":"./tsconfig.app.json"}]}',
        'tsconfig.app.json':
          '{"include":["src"],"compilerOptions":{"paths":{"#o":["./src/o.ts"]}}}',
      },
      'that refers to a project that is not built': {
        'app/cli.ts': CLI('../lib/dist/o.js'),
        'lib/src/o.ts': `export ${O}`,
        'app/tsconfig.json': '{"references":[{"path":"../lib"}]}',
        'lib/tsconfig.json':
          '{"compilerOptions":{"composite":true,"rootDir":"src","outDir":"dist"}}',
      },
      'whose old resolution ignores exports': {
        'cli.ts': CLI('old/deep'),
        'node_modules/old/deep.d.ts': `export ${O}`,
        'node_modules/old/package.json': '{"exports":{".":"./a.js"}}',
        'tsconfig.json': '{"compilerOptions":{"moduleResolution":"node"}}',
      },
    }),
  )('%s', async (_, files) => {
    expect(await program(files).args('')).toEqual([{ n: null }]);
  });
});

test("loads Node's types where a type needs them", () => {
  expect(
    helpRows(`
      zeroarg(
        () =>
          ({
            cwd = process.cwd(),
          }: {
            cwd?: string;
            e?: Extract<BufferEncoding, \`h\${string}\`>;
            u?: import('node:url').URL;
          }) => {},
      );`),
  ).toEqual(['--cwd <string> / default: process.cwd()', '-e <e> / choices: hex', '-u <url>']);
});

test("ignores a dependency's tags that cannot apply, and only shows its defaults", async () => {
  const cli = program({
    'cli.ts': `${IMPORT}import type { O } from 'dep';\nzeroarg(() => (o: O) => {});`,
    'node_modules/dep/index.d.ts': `
      import type { P } from 'peer';
      export interface O {
        /** @minimum 1 @default x @alias b @requires z */ a?: string;
        b?: string;
        peer?: P;
      }`,
  });
  expect(await cli.args('')).toEqual([{}]);
  expect(await cli.help()).toContain('[default: x]');
});

test.each([
  ['{"name":"pkg","bin":{"one":"dist/other.js","tool":"./dist/main.mjs"}}', 'tool'],
  ['{"name":"@scope/pkg","bin":"dist/main.js"}', 'pkg'],
  ['{"name":"pkg","bin":{"a":"dist/a/main.js","b":"dist/src/main.js"}}', 'b'],
  ['{"name":"pkg","bin":{"one":"dist/other.js"}}', 'one'],
])('takes the name from %s', (manifest, name) => {
  expect(
    schemaOf({ 'src/main.ts': `${IMPORT}zeroarg(() => () => {});`, 'package.json': manifest }).name,
  ).toBe(name);
});

test('reports the configs and the files that it imports', () => {
  const files = {
    'cli.ts': `${IMPORT}import type { O } from './a.js';\nzeroarg(() => (o: O) => {});`,
    'a.ts': "export * from './b.js';",
    'b.ts': 'export interface O {}',
    'tsconfig.json': '{"extends":"./base.json"}',
    'base.json': '{}',
    'unrelated.ts': '',
  };
  const { watchFiles: sources, folder } = compile(files);
  expect(sources.map((file) => file.slice(folder.length + 1)).toSorted()).toEqual([
    'a.ts',
    'b.ts',
    'base.json',
    'cli.ts',
    'package.json',
    'tsconfig.json',
  ]);
});

test('a value must match every template of an intersection', async () => {
  const cli = program('zeroarg(() => (s: `a${string}` & `${string}z`) => s);');
  expect(await cli.args('abz')).toEqual(['abz']);
  for (const word of ['abc', 'xyz'])
    expect(await cli.error(word)).toContain('a<string> and <string>z');
});

test('a tuple whose optional item differs from its rest type is not read as a plain list', async () => {
  const cli = program('zeroarg(() => (o: { x: [number?, ...string[]] }) => o);');
  expect(await cli.args(['-x', '[1,"a"]'])).toEqual([{ x: [1, 'a'] }]);
  expect(await cli.error('-x abc')).toContain('-x');
});
