// Libraries that a program re-exports or imports, each with one awkward trait.
import { Compiler } from '@zeroarg/compiler';
import { afterAll, describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, execute, fullRuntime, program, schemaOf } from '../../../test/support/program.js';

const withLibrary = (types, source = "zeroarg(() => import('lib'));", more = {}) => ({
  'cli.ts': IMPORT + source,
  'node_modules/lib/package.json': '{"name":"lib","types":"index.d.ts"}',
  'node_modules/lib/index.d.ts': types,
  ...more,
});
const reexporting = (types) =>
  withLibrary(types, "zeroarg(() => import('./all.js'));", { 'all.ts': "export * from 'lib';" });
const namesIn = ({ commands = [] }) => commands.map(({ name }) => name).toSorted();
const libraryFunction = (parameters) =>
  program(
    withLibrary(
      `export function f(${parameters}): void;`,
      "import { f } from 'lib'; zeroarg(() => f);",
    ),
  );

describe.each([withLibrary, reexporting])('a library never fails as a whole', (files) => {
  test('a clashing alias is dropped, and its command is kept', () => {
    const schema = schemaOf(
      files(`
        /** @alias b */ export function a(): void;
        /** @alias c */ export function b(): void;
        /** @alias c */ export function d(): void;`),
    );
    expect(schema.commands.flatMap(({ name, aliases = [] }) => [name, ...aliases])).toEqual([
      'a',
      'b',
      'c',
      'd',
    ]);
  });

  test('exports that cannot be commands share one warning, and each gives its reason when run', async () => {
    const source = files(`
      export function ok(): void;
      export function each(fn: () => void): void;
      export function same(options: { 'a.b': 1; a: { b: 2 } }): void;
      export class Thing {}`);
    expect(compile(source).diagnostics.map(({ message }) => message)).toEqual([
      expect.stringMatching(/left out of the commands: (?=.*each)(?=.*same)(?=.*thing)/),
    ]);
    const cli = program(source);
    expect(await cli.args('ok')).toEqual([]);
    expect(await cli.error('each --help')).toMatch(/^'each' is left out.*'fn'.* a function/);
    expect(await cli.error('same')).toContain('both spelled --a.b');
    expect(await cli.error('thing')).toContain('is a class');
  });

  test('two exports of one spelling both get a name', async () => {
    const cli = program(files('export function Parse(): void; export function parse(): void;'));
    expect((await cli.run('parse')).keys).toEqual(['parse']);
    expect((await cli.run('Parse')).keys).toEqual(['Parse']);
  });

  test('instances and static methods are groups, and _names are hidden', async () => {
    const cli = program(
      files(`
        declare class Users {
          list(): string[];
          _sync(): void;
          private key(): void;
        }
        declare class Client {
          users: Users;
          _http: Users;
          static make(): void;
        }
        declare const client: Client;
        declare const names: Map<string, string>;
        export { client, Client as Maker, names };`),
    );
    expect((await cli.run('client users list')).keys).toEqual(['client', 'users', 'list']);
    expect((await cli.run('maker make')).keys).toEqual(['Maker', 'make']);
    expect(await cli.args('client users _sync')).toEqual([]);
    expect(await cli.help('client users')).not.toMatch(/_sync|key/);
    expect(await cli.help('client')).not.toContain('_http');
    expect(await cli.help()).not.toContain('names');
  });

  test('an export = offers its members', () => {
    const types = 'declare const all: { a(): void; b(fn: () => 1): void }; export = all;';
    expect(namesIn(schemaOf(files(types)))).toEqual(['a']);
  });
});

test("one of Node's modules can be re-exported", () => {
  const files = withLibrary('', "zeroarg(() => import('./all.js'));", {
    'all.ts': "export * from 'node:path'; export * from 'node:os';",
  });
  expect(namesIn(schemaOf(files))).toEqual(expect.arrayContaining(['join', 'tmpdir']));
});

test('a library function that the author lists in an object is an error if it cannot be a command', () => {
  const source = "import { f } from 'lib'; zeroarg(() => ({ f, g() {} }));";
  expect(compile(withLibrary('export function f(fn: () => void): void;', source)).report).toContain(
    'error:',
  );
});

test("a function's properties are not subcommands, so their names stay valid arguments", async () => {
  const types = 'declare const f: { (text: string): string; extend(): void }; export default f;';
  expect(await program(withLibrary(types)).args('extend')).toEqual(['extend']);
});

test("help leaves out a library's JavaScript, but not its command lines", async () => {
  const cli = program(
    withLibrary(`/**
      * Adds.
      *
      * \`\`\`js
      * const sum = add(1);
      * \`\`\`
      * @example add(1) // 2
      * @example tool add 1
      */ export function add(n: number): number;`),
  );
  const help = await cli.help('add');
  expect(help).toMatch(/Adds\.[^]*tool add 1/);
  expect(help).not.toContain('add(');
});

test.each([
  // Columns: parameters, argv, args.
  [
    '...v: any[]',
    `1 1.0 1e3 007 true null '"q"' '{"a":[1]}' '{a}' 12345678901234567890`,
    [1, '1.0', '1e3', '007', true, null, 'q', { a: [1] }, '{a}', '12345678901234567890'],
  ],
  ['v: unknown[]', '[1,[2]]', [[1, [2]]]],
  ['v: unknown[]', '[1] [2]', [[[1], [2]]]],
  ['v: number[]', '[1,2]', [[1, 2]]],
  ['v: string[]', '[1]', [['[1]']]],
  ['v: Record<string, string>', `'{"a":"b=c"}'`, [{ a: 'b=c' }]],
  ['v: Record<string, any>', 'a=1', [{ a: 1 }]],
  ['v: { [key: string]: number } | { [index: number]: number }', '1 2', [[1, 2]]],
  ['v: Iterable<{ valueOf(): number }>', '1 2', [[1, 2]]],
  ['v: unknown', '[1]', [[1]]],
  ['mode: string | number', '644', ['644']],
  ['v: string | Date | URL | boolean', 'true', ['true']],
  ['v: (string | number)[]', '1 2', [['1', '2']]],
  ['v: number | Date', '5', [5]],
  ['v: string | string[]', 'a', ['a']],
  ['v: string | string[]', 'a b', [['a', 'b']]],
  ['v: number | readonly number[]', '1', [1]],
  ['v: string', '-', ['-']],
  ['o: { v: string | number; w: any }', '--v 1 --w 2', [{ v: 1, w: '2' }]],
])("a dependency's (%s) reads %s", async (parameters, argv, args) => {
  expect(await libraryFunction(parameters).args(argv)).toEqual(args);
});

test('a type parameter is guessed, unless it is constrained', async () => {
  const cli = program(withLibrary('export function f<T, S extends string>(a: T, b: S): T;'));
  expect(await cli.args('f 1 2')).toEqual([1, '2']);
});

test('an object whose keys the caller chooses is JSON', async () => {
  const cli = program(withLibrary('export function f<K extends string, V>(o: Record<K, V>): V;'));
  expect(await cli.args(`f '{"a":1}'`)).toEqual([{ a: 1 }]);
});

test('a dash reads stdin where the union has bytes', async () => {
  const stdin = { stdin: 'hi' };
  expect(await libraryFunction('v: string | Uint8Array').args('-', stdin)).toEqual([
    Buffer.from('hi'),
  ]);
  expect(await libraryFunction('v: string | ArrayBuffer').args('-', stdin)).toEqual([
    new TextEncoder().encode('hi').buffer,
  ]);
  expect(await libraryFunction('v: string | Uint8Array').args('x', stdin)).toEqual(['x']);
  expect(
    await libraryFunction('a: string | Uint8Array, b: string | Uint8Array').error('- -', stdin),
  ).toContain('stdin');
});

test("the author's function keeps the author's rules, whoever declared its type", async () => {
  const types =
    'export type F = (v: string | number, w: any) => void; export function wrap<T>(f: T): T;';
  for (const value of ['own', 'wrap(own)']) {
    const source = `
      import { type F, wrap } from 'lib';
      const own: F = (v, w) => {};
      zeroarg(() => ${value});`;
    expect(await program(withLibrary(types, source)).args('1 2')).toEqual([1, '2']);
  }
});

describe("a dependency's result", () => {
  const schema = schemaOf(withLibrary('export function f(): unknown;'));
  const printed = async (value) => {
    const { code, stdout, stderr } = await execute(fullRuntime, schema, 'f', {}, () => ({
      f: () => value,
    }));
    expect(code).toBe(0);
    return stdout.replace(/\s+/g, '') + stderr.trim();
  };
  const instance = (methods, fields = {}) => Object.assign(Object.create({ ...methods }), fields);
  const version = instance({ toString: () => '1.2.3' }, { major: 1 });
  const loop = instance({}, { a: 1 });
  loop.self = loop;

  test.each([
    [instance({ toJSON: () => ({ a: 1 }), toString: () => 'no' }), '{"a":1}'],
    [version, '1.2.3'],
    [[version, { version }], '["1.2.3",{"version":"1.2.3"}]'],
    [instance({ [Symbol.iterator]: () => [1, 2].values() }, { size: 2 }), '[1,2]'],
    [instance({}, { a: 1, _b: 2 }), '{"a":1}'],
    [{ _id: 1 }, '{"_id":1}'],
    [loop, '{"a":1,"self":"[Circular]"}'],
    [new Float64Array([0.5]), '[0.5]'],
    [new Set([version]), '["1.2.3"]'],
    [[version].values(), '1.2.3'],
    [null, 'null'],
    [
      new WeakMap(),
      'the result is an instance of WeakMap with no data to show, so nothing is printed',
    ],
    [() => {}, 'the result is a function, so nothing is printed'],
  ])('%#', async (value, text) => expect(await printed(value)).toBe(text));

  test('the error for a function that exists only in the types names it', async () => {
    const { code, stderr } = await execute(fullRuntime, schema, 'f', {}, () => ({}));
    expect([code, stderr]).toEqual([1, expect.stringContaining("no function 'f'")]);
  });
});

describe('with the command line known', () => {
  const options = { words: [] };
  const compiler = new Compiler(options);
  afterAll(() => compiler.close());
  const types = `
    export function a(): void;
    export function b(fn: () => void): void;
    export const group: { c(): void; d(): void };`;
  const read = (line, files = withLibrary(types)) => {
    options.words = line.split(' ');
    const { calls, report } = compile(files, compiler);
    const tree = ({ name, commands }) =>
      commands ? `${name}(${commands.map(tree).toSorted()})` : name;
    return [tree(calls[0].schema), calls[0].scope, report];
  };

  test.each([
    ['a 1', 'cli(a)', ['a'], []],
    ['b', 'cli()', ['b'], []],
    ['group c', 'cli(group(c))', ['group', 'c'], []],
    ['group --help', 'cli(group(c,d))', ['group'], []],
    ['--help', 'cli(a,group())', [], ['group']],
    ['help group', 'cli(a,group(c,d))', [], []],
  ])('%s reads %s', (argv, tree, start, unread) => {
    expect(read(argv)).toMatchObject([tree, { start, unread }, '']);
  });

  test('a call with its own argv setting reads every command', () => {
    const files = withLibrary(types, "zeroarg(() => import('lib'), { argv: ['group', 'c'] });");
    expect(read('a', files)).toEqual(['cli(a,group(c,d))', undefined, '']);
  });
});

test(
  "past the limit on commands, only the library's last exports are left out",
  { tags: 'slow' },
  () => {
    const types = Array.from({ length: 5010 }, (_, index) => `export function f${index}(): void;`);
    const files = {
      ...reexporting(types.join('\n')),
      'all.ts': "export * from 'lib'; export const own = () => 1;",
    };
    const schema = schemaOf(files);
    expect(namesIn(schema)).toContain('own');
    expect(schema.commands.length + schema.leftOut.length).toBe(5011);
    expect(schema.leftOut[0].reason).toContain('more than 5000 commands');
  },
);

test('a member of a default export is a command like any other', async () => {
  const cli = program(
    withLibrary('declare const all: { a(o: { x?: 1 }): void }; export default all;'),
  );
  expect(await cli.args('a --x 1')).toEqual([{ x: 1 }]);
  expect(await cli.error('--x=1 a')).toContain('must come after the command');
});

test('a value that stays text in a list of numbers causes a warning', async () => {
  const cli = libraryFunction('values: unknown[]');
  expect(await cli.run('10 20.50')).toMatchObject({
    args: [[10, '20.50']],
    stderr: expect.stringMatching(/^warning: '20.50' is passed as text, .* 20\.5;/),
  });
  for (const line of ['10 20.5', '1.10', 'a 1.10', '[10,20.50]'])
    expect((await cli.run(line)).stderr).toBe('');
});

test("a library's options that differ only in case style each keep a spelling", async () => {
  const cli = libraryFunction(
    "o: { toLine?: number; to_line?: number; from_line?: number; fromLine?: number; aB?: number; 'a-b'?: number }",
  );
  expect(
    await cli.args('--to-line 1 --to_line 2 --from-line 3 --fromLine 4 --aB 5 --a-b 6'),
  ).toEqual([{ toLine: 1, to_line: 2, from_line: 3, fromLine: 4, aB: 5, 'a-b': 6 }]);
});
