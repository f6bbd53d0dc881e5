import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, folderWith, program, schemaOf } from '../../../test/support/program.js';
import { recordFixture } from '../../../test/support/schema-snapshots.js';
import { Compiler } from '../src/driver/compiler.js';

const ts = (code, others = {}) => ({ 'cli.ts': IMPORT + code, ...others });
const flow = (code, others = {}) => ({ 'cli.js': `// @flow\n${IMPORT}${code}`, ...others });
const js = (code, others = {}) => ({ 'cli.js': IMPORT + code, ...others });

test.each(
  Object.entries({
    positionals: [
      ts(`
        zeroarg(() =>
          /**
           * Adds
           * @param a First @minimum 1
           */
          (a: number, b: string | null, c = true, ...d: Date[]) => {},
        );`),
      flow(`
        zeroarg(() =>
          /**
           * Adds
           * @param a First @minimum 1
           */
          (a: number, b: string | null, c: boolean = true, ...d: Array<Date>) => {},
        );`),
      js(`
        zeroarg(() =>
          /**
           * Adds
           * @param {number} a First @minimum 1
           * @param {?string} b
           * @param {boolean} c
           * @param {...Date} d
           */
          (a, b, c = true, ...d) => {},
        );`),
    ],
    options: [
      ts(`
        interface O {
          /** How @alias f */
          format: 'yaml' | 'json';
          /** @default 2 */ n?: number;
          db?: { /** Where */ host: string };
          size?: [number, number];
          env?: Record<string, string>;
        }
        zeroarg(() => ({ format }: O) => {});`),
      flow(`
        type O = {|
          /** How @alias f */
          +format: 'yaml' | 'json',
          /** @default 2 */ n?: number,
          db?: { /** Where */ host: string, ... },
          size?: [number, number],
          env?: { [string]: string },
        |};
        zeroarg(() => ({ format }: O) => {});`),
      js(`zeroarg(() => /**
      * @param {Object} options
      * @param {'yaml'|'json'} options.format How
      * @alias f
      * @param {number} [options.n=2]
      * @param {Object} [options.db]
      * @param {string} options.db.host Where
      * @param {[number, number]} [options.size]
      * @param {Object<string, string>} [options.env]
      */ ({ format }) => {});`),
    ],
    'imported types and commands': [
      ts(
        `
          import type { O } from './o.js';
          zeroarg(() => ({
            /** Runs */
            run(o: O) {},
            get lazy() {
              return import('./o.js');
            },
          }));`,
        {
          'o.ts': `
            export interface O {
              /** Tags */
              tags: string[];
            }
            /** Later */
            export default (n: bigint) => {};`,
        },
      ),
      flow(
        `
          import type { O } from './o.js';
          zeroarg(() => ({
            /** Runs */
            run(o: O) {},
            get lazy() {
              return import('./o.js');
            },
          }));`,
        {
          'o.js': `
            /* @flow strict */
            export interface O {
              /** Tags */
              tags: $ReadOnlyArray<string>;
            }
            /** Later */
            export default (n: bigint): void => {};`,
        },
      ),
      js(
        `
          /** @import { O } from './o.js' */
          zeroarg(() => ({
            /**
             * Runs
             * @param {O} o
             */
            run(o) {},
            get lazy() {
              return import('./o.js');
            },
          }));`,
        {
          'o.js': `
            /**
             * @typedef {object} O
             * @property {Array<string>} tags Tags
             */
            /**
             * Later
             * @param {bigint} n
             */
            export default (n) => {};`,
        },
      ),
    ],
  }),
)('%s have one schema in TypeScript, Flow and JSDoc', (_, sources) => {
  const [expected, ...others] = sources.map((source) => JSON.stringify(schemaOf(source), null, 1));
  for (const other of others) expect(other).toBe(expected);
});

describe('one table of types', () => {
  /** Each property in TypeScript, and then in JSDoc and in Flow if they write it differently. */
  const TABLE = [
    ['string'],
    ['number'],
    ['bigint'],
    ['boolean'],
    ['Date'],
    ['URL'],
    ['RegExp'],
    ['unknown', '*', 'mixed'],
    ["'z' | 'b' | 3"],
    ['string | null', '?string', 'string | null'],
    ['number | null | undefined', 'number | null | undefined', '?number'],
    ['boolean | string'],
    ['number[]', 'Array.<number>', 'Array<number>'],
    ["readonly ('z' | 'b')[]", "ReadonlyArray<'z' | 'b'>", "$ReadOnlyArray<'z' | 'b'>"],
    ['[number, string]'],
    ['Set<number>'],
    ['Map<string, Date>'],
    ['Record<string, number>', 'Object<string, number>', '{ [string]: number }'],
    ['{ host: string, port?: number }', undefined, '{| +host: string, port?: number |}'],
    ['Partial<{ a: string }>', undefined, '$Shape<{ a: string }>'],
    ['keyof { z: 1, b: 2 }', undefined, '$Keys<{ z: 1, b: 2 }>'],
    ["{ a: Date }['a']", undefined, "$PropertyType<{ a: Date }, 'a'>"],
    ['NonNullable<string | null>', undefined, '$NonMaybeType<?string>'],
    ["{ [K in 'x' | 'y']: number }"],
  ];
  const properties = (column, write) =>
    TABLE.flatMap((row, index) => [
      write(`need${index}`, row[column] ?? row[0], false),
      write(`may${index}`, row[column] ?? row[0], true),
    ]).join('\n');
  const member = (name, type, optional) =>
    `/** About ${name} */ ${name}${optional ? '?' : ''}: ${type},`;
  const tag = (name, type, optional) =>
    ` * @property {${type}} ${optional ? `[${name}]` : name} About ${name}`;
  const typed = {
    use: 'zeroarg(() => (o: O) => {});',
    importFrom: (from) => `import type { O } from '${from}';`,
  };
  const LANGUAGES = {
    TypeScript: {
      ...typed,
      extension: 'ts',
      head: '',
      type: `export type O = {${properties(0, member)}};`,
    },
    Flow: {
      ...typed,
      extension: 'js',
      head: '// @flow\n',
      type: `export type O = {${properties(2, member)}};`,
    },
    JSDoc: {
      extension: 'js',
      head: '',
      type: `/**\n * @typedef {Object} O\n${properties(1, tag)}\n */\nexport {};`,
      use: 'zeroarg(() => /** @param {O} o */ (o) => {});',
      importFrom: (from) => `/** @import { O } from '${from}' */`,
    },
  };
  const LOCATIONS = {
    'the same file': ({ type }) => [type, {}],
    'another file': ({ importFrom, extension, head, type }) => [
      importFrom('./o.js'),
      { [`o.${extension}`]: head + type },
    ],
    'a linked package': ({ importFrom, extension, head, type }) => [
      importFrom('lib'),
      {
        'lib/package.json': `{"name":"lib","main":"o.${extension}"}`,
        [`lib/o.${extension}`]: head + type,
      },
    ],
  };
  const compiler = new Compiler();
  afterAll(() => compiler.close());
  const schemaIn = (language, location) => {
    const [before, others] = LOCATIONS[location](LANGUAGES[language]);
    const { extension, head, use } = LANGUAGES[language];
    const text = `${head}${IMPORT}${before}\n${use}`;
    const folder = folderWith({ ...others, [`cli.${extension}`]: text, 'node_modules/.keep': '' });
    symlinkSync(join(folder, 'lib'), join(folder, 'node_modules/lib'), 'junction');
    const compilation = compiler.compile(join(folder, `cli.${extension}`), text);
    const { calls, diagnostics } = recordFixture(compilation, folder);
    expect(diagnostics).toEqual([]);
    return calls[0].schema;
  };

  test.each(
    Object.keys(LANGUAGES).flatMap((language) =>
      Object.keys(LOCATIONS).map((location) => [language, location]),
    ),
  )('has the same schema in %s, from %s', (language, location) => {
    const schema = schemaIn(language, location);
    expect(schema.options.params.length).toBeGreaterThanOrEqual(TABLE.length * 2);
    expect(schema).toEqual(schemaIn('TypeScript', 'the same file'));
  });
});

describe('Flow', () => {
  const FLOW = `
    type A = { /** One */ a: 'z' | 'b', n?: number };
    const X = Object.freeze({ z: 'q', b: 'c' });
    opaque type Id: string = string;
    type Box<+T: mixed = number> = {| v: T |};
    interface Sub extends A {
      s?: Id;
    }
    enum E {
      Z,
      B,
    }
    enum N of number {
      Z = 2,
      B = 1,
    }
    declare var unused: number;
    class K<T> {
      +p: ?T;
      static q: number = (1: any);
      m<U>(u: U) {
        return !!u;
      }
    }
  `;
  const TS = `
    type A = {
      /** One */
      a: 'z' | 'b';
      n?: number;
    };
    const X = Object.freeze({ z: 'q', b: 'c' });
    type Id = string;
    type Box<T = number> = { v: T };
    interface Sub extends A {
      s?: Id;
    }
    enum E {
      Z = 'Z',
      B = 'B',
    }
    enum N {
      Z = 2,
      B = 1,
    }
  `;

  test.each([
    [
      '{ a: ?string, b: mixed, c: string | void }',
      '{ a: string | null | undefined; b: unknown; c: string | undefined }',
    ],
    ['{ ...A, n: string }', "Omit<A, 'n'> & { n: string }"],
    ['{| b?: boolean, ...$Exact<A> |}', '{ b?: boolean } & A'],
    ['$ReadOnly<A>', 'Readonly<A>'],
    [
      '{ k: $Keys<typeof X>, v: $Values<typeof X>, o: keyof A }',
      '{ k: keyof typeof X; v: (typeof X)[keyof typeof X]; o: keyof A }',
    ],
    ["{ a: A['a'], b: Box<A['n']>['v'] }", "{ a: A['a']; b: Box<A['n']>['v'] }"],
    [
      '{ e: E, n: N[], f?: (string, number) => void, m?: { go(): void } }',
      '{ e: E; n: N[]; f?: () => void; m?: { go(): void } }',
    ],
    [
      '{| k: 1, a: string |} | {| k: 2, b: Set<number> |}',
      '{ k: 1; a: string } | { k: 2; b: Set<number> }',
    ],
    ['interface { a: string }', '{ a: string }'],
    ...[
      'Partial<A>',
      'Required<A>',
      "Pick<A, 'a'>",
      "Omit<A, 'a'>",
      'Box<>',
      'Sub',
      'A & Box<Id>',
    ].map((type) => [type, type.replace('<>', '')]),
  ])('%s has the schema of its TypeScript equivalent', (flowType, tsType) => {
    expect(schemaOf(flow(`${FLOW}zeroarg(() => (o: ${flowType}) => <a />);`))).toEqual(
      schemaOf(ts(`${TS}zeroarg(() => (o: ${tsType}) => {});`)),
    );
  });

  test('reads comment types', async () => {
    const cli = program(
      flow(
        `
          /*:: import type { O } from './o.js'; */
          zeroarg(() => (a /*: number */, b /*:: ?: string */, o /*: O */) => {});`,
        { 'o.js': '// @flow\n/* flow-include export type O = { n: number }; */' },
      ),
    );
    expect(await cli.args('1 -n 2')).toEqual([1, undefined, { n: 2 }]);
  });

  test('reads CommonJS', async () => {
    const cli = program({
      'cli.cjs': `
        'use strict';
        // @flow
        const zeroarg = require('zeroarg');
        const { add } = require('./lib.js');
        zeroarg(() => add);`,
      'lib.js': '// @flow\nfunction add(a: number) {}\nmodule.exports = { add };',
    });
    expect(await cli.args('1')).toEqual([1]);
  });

  test('needs no pragma under the flow option, and reports the Flow files', () => {
    const compiler = new Compiler({ flow: true });
    const { calls, dependencies, folder } = compile(
      js("import type { N } from './n';\nzeroarg(() => (a: N) => {});", {
        'n.js': 'export type N = ?number;',
      }),
      compiler,
    );
    compiler.close();
    expect(calls[0].schema.positionals).toMatchObject([{ notes: ['number'] }]);
    expect([...dependencies.files].filter((file) => /[jt]sx?$/.test(file)).toSorted()).toEqual([
      `${folder}/cli.js`,
      `${folder}/n.js`,
    ]);
  });
});

describe('JSDoc', () => {
  test('may be placed before the return', async () => {
    expect(
      await program(
        js(`
          zeroarg(() => {
            /**
             * @param {string} a
             * @param {number} [b=3]
             */
            return (a, b) => {};
          });`),
      ).args('1'),
    ).toEqual(['1', 3]);
  });

  test('guesses for a parameter with no type', async () => {
    expect(
      await program(js('zeroarg(() => (a, b, { c, d = 1, e }) => {});')).args('7 007 -c 1.5 -d 2'),
    ).toEqual([7, '007', { c: 1.5, d: 2 }]);
  });

  test('adds a destructured default that the comment lacks', async () => {
    expect(
      await program(
        js('zeroarg(() => /** @param {Object} o\n@param {string} o.a */ ({ a, b = 1 }) => {});'),
      ).args('-a 1 -b 2'),
    ).toEqual([{ a: '1', b: 2 }]);
  });
});

describe('classic programs', () => {
  const source = (tags, parameters, before = '') => ({
    'cli.js': `
      ${before}
      var zeroarg = require('zeroarg');
      zeroarg(function () {
        /**
         * ${tags.map((tag) => `@param ${tag}`).join('\n * ')}
         */
        return function (${parameters}) {};
      });`,
  });

  test.each([
    // Columns: tags, parameters, argv, args.
    [['{Array<number>} numbers'], 'numbers', 'run 1 2', [[1, 2]]],
    [['{Array.<Number>} numbers'], 'numbers', '', [[]]],
    [['{array} things'], 'things', '1 a 01', [[1, 'a', '01']]],
    [['{...number} all'], '...all', '1 2', [1, 2]],
    [['{STRING} a', '{number} b'], 'a, b', 'run run', ['run']],
    [['{string} other', '{number} b'], 'a, b', '1 2', ['1', 2]],
    [['{number} b', '{string} a'], 'a, b', '1 2', ['1', 2]],
    [['{date|size|very-big} a'], 'a', 'very-big', ['very-big']],
    [['{number|string} a'], 'a', '1', [1]],
    [['{Array<red|blue>} a'], 'a', 'red', [['red']]],
    [['{number} o.n', '{boolean} o.loud'], 'o', '--loud', [{ loud: true }]],
    [
      ['{Object} options', '{string} [options.a=x]'],
      'first, { a, b = 1 }',
      '5 -b 2',
      [5, { a: 'x', b: 2 }],
    ],
    [[], '{ name = "Ann" }', '--name 7', [{ name: '7' }]],
    [[], '{ name = "Ann" }', 'run', [{}]],
    [[], '/** @type {string} */ a', '2', ['2']],
    [[], 'n = 1', '2', [2]],
    [[], '', 'run', []],
    [
      ['{Array<string>} o.tag', '{boolean} o.f'],
      'o',
      'run --tag a b',
      [{ tag: ['a', 'b'], f: false }],
    ],
    [['{boolean} o.force', '{boolean} o.on'], '{ on = true }', '--force false', [{ force: false }]],
    [['{boolean} [o.force=true]'], 'o', '', [{ force: true }]],
    [['{string} a', '{string} o.s'], 'a, o', 'run x y 2 -s 3', ['x', { s: '3', _: ['y', 2] }]],
    [['{string} a'], 'a', 'x y --other', ['x']],
    [
      ['{number} o.n'],
      'o',
      '--other 1 --other b --dry-run --no-color -xn5 --db.host=h',
      [
        {
          n: 5,
          other: [1, 'b'],
          'dry-run': true,
          dryRun: true,
          color: false,
          x: true,
          db: { host: 'h' },
        },
      ],
    ],
    [['{number} o.n'], 'o', '--n.deep 1 --no-n', [{}]],
  ])('%j (%s) reads %j', async (tags, parameters, argv, args) => {
    expect(await program(source(tags, parameters)).args(argv)).toEqual(args);
  });

  test.each([
    [['{string!} a'], 'a', 'run', 'missing required <a>'],
    [['{!Array<string>} a'], 'a', '', 'missing required <a>'],
    [['{Object} o', '{number!} o.t'], '{ t }', '', 'missing required -t'],
    [
      ['{small|large} a'],
      'a',
      'huge',
      "invalid value 'huge' for <a>; expected one of small, large",
    ],
  ])('%j (%s) rejects %j', async (tags, parameters, argv, message) => {
    expect(await program(source(tags, parameters)).error(argv)).toBe(message);
  });

  test('a name that resolves is a type, not a choice', async () => {
    const cli = program(
      source(['{Size|Speed} a'], 'a', "/** @typedef {'s'} Size */\n/** @typedef {'fast'} Speed */"),
    );
    expect(await cli.args('fast')).toEqual(['fast']);
  });

  test.each([
    ['// @ts-check', undefined],
    ['// @flow', undefined],
    ['export {};', undefined],
    ["'use strict';", true],
  ])('after %j, classic is %s', (before, classic) => {
    expect(schemaOf(source([], '', before)).classic).toBe(classic);
  });
});
