import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, program, schemaOf } from '../../../test/support/program.js';
import { real } from './real.js';

const optionWithComment = (comment, type = 'string') => {
  const { schema, report } = real(`zeroarg(() => (o: { /** ${comment} */ it?: ${type} }) => o);`);
  return { ...schema.options.params[0], report };
};

test.each([
  ['Ask @alias i @since 2.0', { about: 'Ask', spellings: ['--it', '-i'] }],
  ['@alias i @madeUp x @env A @whatever', { spellings: ['--it', '-i'], env: ['A'] }],
  ['@default a @see b', { default: [['a']] }],
  ['@group Net work @internal', { group: 'Net work' }],
  ['@deprecated Use b @since 2', { deprecated: 'Use b' }],
  ['Key\n * @default a\n * @custom b', { about: 'Key', default: [['a']] }],
  ['Key\n * @privateRemarks b', { about: 'Key' }],
  ['Token @secret', { secret: true }],
])('finds where each tag ends in %j', (comment, param) => {
  expect(optionWithComment(comment)).toMatchObject({ ...param, report: '' });
});

test.each([
  'Reads C:\\_build\\*.txt, src\\*.ts and \\\\host\\_share',
  'Calls handlers[0](event) and f()[1](a.b)',
  'Thanks to\n * @someone for the idea',
  '@someone wrote this',
  'Installs\n * @scope/name and mails a@b.c or @bob',
])('help keeps %j', (text) => {
  expect(optionWithComment(text)).toMatchObject({ about: text.replace('\n *', ''), report: '' });
});

test.each(['`@import`', '@import', '`@typedef`', 'the @license', '`@flow` and `@module`'])(
  'a comment that mentions %s keeps its text and tags',
  (mention) => {
    expect(optionWithComment(`Inline ${mention} rules. @default a`)).toMatchObject({
      about: `Inline ${mention.replaceAll('`', '')} rules.`,
      default: [['a']],
    });
  },
);

test.each(["'src/**/*.js'", "'src/**'", '`${1}/**`', "'/**.js'"])(
  'the glob %s does not start a comment',
  async (glob) => {
    const cli = real({
      'cli.mjs': `${IMPORT}const D = { glob: ${glob}, cmd: 'npm i @acme/cli' };
        /**
         * @param {Object} [o]
         * @param {string} [o.glob]
         * @param {string} [o.cmd]
         */
        function main(o = D) { return o; }
        zeroarg(() => main);`,
    });
    expect(await cli.sees('--glob x')).toEqual({ glob: 'x', cmd: 'npm i @acme/cli' });
  },
);

test("an alias's bound is read as the property's would be", async () => {
  const cli = program(`/** @maximum 65_535 */ type Port = number;
    zeroarg(() => (o: { port: Port | 8080 }) => o);`);
  expect(await cli.error('--port 70000')).toContain('at most 65535');
});

test('a bound that a number would round is exact for a bigint', async () => {
  const cli = program(`
    zeroarg(
      () => (/** @minimum 9007199254740993 @maximum 9223372036854775807 */ id: bigint) => id,
    );`);
  expect(await cli.args('9223372036854775807')).toEqual([2n ** 63n - 1n]);
  expect(await cli.error('9223372036854775808')).toContain('at most 9223372036854775807');
  expect(await cli.error('9007199254740992')).toContain('at least 9007199254740993');
});

test('a @pattern with flags is an error, since no value could match it', () => {
  const { report } = compile('zeroarg(() => (/** @pattern /^[a-z]+$/i */ id: string) => id);');
  expect(report).toContain('@pattern needs a regular expression with no flags');
});

test('help still reads Markdown', () => {
  expect(optionWithComment('\\*a b\\* \\@c [d](./e.md) **f** `@env`').about).toBe(
    '*a b* @c d (./e.md) f @env',
  );
});

test.each([
  ['@min 1', 'write @minimum'],
  ['Size @max 1', 'write @maximum'],
  ['@defualt 1', 'write @default'],
  ['@Default 1', 'write @default'],
  ['@alias i @hiden', 'write @hidden'],
  ['@aliases i', 'write @alias'],
  ['@short i', 'write @alias'],
  ['Not a @count of anything', 'is read as text'],
  ['Overrides the @default value', 'is read as text'],
  ['Set @env PORT to change it', 'is read as a tag'],
])('%j warns', (comment, warning) => {
  expect(optionWithComment(comment, 'number').report).toContain(warning);
});

test.each([
  // Columns: title, source, warning.
  [
    'a misspelt tag after @param',
    'zeroarg(() => /** @param n N\n@minimun 1 */ (n: number) => {});',
    'write @minimum',
  ],
  [
    'a tag for values on a command',
    'zeroarg(() => /** @secret\n@param n N */ (n: number) => {});',
    'nothing on a command',
  ],
  [
    '@param with the wrong name',
    'zeroarg(() => /** @param count N @minimum 1 */ (n: number) => {});',
    "no parameter 'count'",
  ],
  [
    '@default on an object of options',
    'zeroarg(() => (o: { /** @default {"host":"x"} */ db?: { host?: string } }) => {});',
    "the @default of 'db' is not supplied",
  ],
  ['a misspelt setting', "zeroarg(() => () => {}, { envprefix: 'A' });", "write 'envPrefix'"],
  [
    'a misspelt setting in a constant',
    "const s = { verison: '1' }; zeroarg(() => () => {}, s);",
    "write 'version'",
  ],
  [
    'two options with the same @env',
    'zeroarg(() => (o: { /** @env A */ a?: string; /** @env A */ b?: string }) => {});',
    '-a and -b both read the variable A',
  ],
  [
    '@env that clashes with the variable of a renamed option',
    `
      zeroarg(
        () => (o: { /** @rename outDir */ a?: string; /** @env X_OUT_DIR */ b?: string }) => {},
        { envPrefix: 'X' },
      );`,
    'both read the variable X_OUT_DIR',
  ],
  [
    'a global option and an argument with the same @env',
    'zeroarg((g: { /** @env A */ a?: string }) => (/** @env A */ b: string) => {});',
    '-a and <b> both',
  ],
  [
    'a nested and a camel-case option under envPrefix',
    "zeroarg(() => (o: { aB?: string; a?: { b?: string } }) => {}, { envPrefix: 'X' });",
    'the variable X_A_B',
  ],
])('%s warns', (_, source, warning) => {
  expect(real(source).report).toContain(warning);
});

test("a dependency's comments do not cause warnings", () => {
  const { report } = compile({
    'cli.ts': `
      ${IMPORT}
      import type { O, Odd } from 'dep';
      zeroarg(() => ({ a }: O & { c?: Odd }) => {});`,
    'node_modules/dep/index.d.ts': `
      /** @minimum 1 @defualt x */ export type Odd = string;
      export interface O {
        /** Not the @secret one @min 1 @env A @default some words */
        a?: string;
        /** @env A */ b?: string;
      }`,
  });
  expect(report).toBe('');
});

describe('tags on an alias', () => {
  const ALIASES = `
    /** @minimum 1 @integer */ type Port = number;
    /** @maximum 9 */ type Low = Port;
    type Maybe<T> = T | undefined;
    interface Box<T> {
      it: T;
    }
    interface Ports extends Box<Port> {}
    interface Has {
      p: Port;
    }`;
  const cli = (type) => real(`${ALIASES}\nzeroarg(() => (o: ${type}) => o);`);

  test.each([
    ['{ it?: Port }', '--it 0'],
    ['{ it?: Low }', '--it 0'],
    ['{ it?: Low }', '--it 10'],
    ['{ it: readonly Port[] }', '--it 1.5'],
    ['{ it: Set<Port> }', '--it 0'],
    ['{ it: Record<string, Port> }', '--it a=0'],
    ['{ it: { [key: string]: Port } }', '--it a=0'],
    ['{ it: [string, Port] }', '--it a 0'],
    ["{ it: Port | 'auto' | null }", '--it 0'],
    ['{ it: Maybe<NonNullable<Port>> }', '--it 0'],
    ["{ it: Has['p'] }", '--it 0'],
    ['Partial<Box<Port>>', '--it 0'],
    ['Ports', '--it 0'],
    ["Partial<Record<'it', Port>>", '--it 0'],
    ['Port', '0'],
    ['{ /** @minimum 5 */ it: Port }', '--it 4'],
  ])('%s rejects %s', async (type, argv) => {
    const { report, sees } = cli(type);
    expect([report, await sees(argv)]).toEqual(['', expect.stringContaining('invalid value')]);
  });

  test("are overridden by the property's own tags", async () => {
    expect(await cli('{ /** @minimum 0 */ it: Port }').sees('--it 0')).toEqual({ it: 0 });
  });

  test.each(['Port | 0', '[Port, number]'])('are not applied to the whole of %s', (type) => {
    const { warnings, schema } = cli(`{ it: ${type} }`);
    expect(warnings).toContainEqual(expect.stringContaining('@minimum 1 is not checked in'));
    expect(schema.options.params[0].limits?.minimum).toBeUndefined();
  });

  test("do not make an item's @default the default of a list", async () => {
    const { sees } = real({
      'cli.ts': `
        ${IMPORT}
        import type { Dir } from './dir.js';
        zeroarg(() => (o: { a?: Dir; b?: Dir[] }) => o);`,
      'dir.ts': "const OUT = 'out';\n/** @default OUT */\nexport type Dir = string;",
    });
    expect(await sees()).toEqual({ a: 'out' });
  });

  test.each([
    [
      'JSDoc, before @typedef',
      `
        /** @minimum 1
            @typedef {number} Port */
        /** @typedef {string} Other @pattern x */
        zeroarg(() => /** @param {Port} n */ (n) => {});`,
    ],
    [
      'JSDoc, after @typedef',
      `
        /** @typedef {number} Port A port
            @minimum 1 */
        zeroarg(() => /** @param {Object} o
            @param {Port} o.n */ (o) => {});`,
    ],
    ['Flow', '// @flow\n/** @minimum 1 */\ntype Port = number;\nzeroarg(() => (n: ?Port) => {});'],
  ])('apply in %s', (_, source) => {
    expect(JSON.stringify(schemaOf({ 'cli.js': `${source}\n${IMPORT}` }))).toContain(
      '"limits":{"minimum":1}',
    );
  });
});

describe('JSDoc', () => {
  const js = (tags, parameters = 'o', before = '') =>
    program({
      'cli.js': `
        ${IMPORT}
        ${before}
        /**
         * ${tags.map((tag) => `@param ${tag}`).join('\n * ')}
         */
        function f(${parameters}) {}
        zeroarg(() => f);`,
    });
  const typedef = (head, ...tags) =>
    js(
      ['{O} o'],
      'o',
      `/**\n * @typedef ${head} O\n${tags.map((tag) => ` * @property ${tag}\n`).join('')} */`,
    );

  test.each([
    ['{!Object} o', 'error: missing required --size'],
    ['{object!} o', 'error: missing required --size'],
    ['o', 'error: missing required --size'],
    ['{?Object} o', [null]],
    ['{Object=} o', []],
    ['{!Object=} o', []],
    ['{Object} [o]', []],
    [undefined, 'error: missing required --size'],
  ])('@param %s keeps the dotted @param lines below it', async (head, resultWithNoArguments) => {
    const tags = [
      head,
      '{number} o.size Big @since 1 @minimum 1',
      '{boolean} [o.dry-run]',
      '{string=} o.db.host',
    ];
    for (const parameters of ['o', '{ size }']) {
      const cli = js(tags.filter(Boolean), parameters);
      expect(await cli.args('--size 3 --dry-run --db.host h')).toEqual([
        { size: 3, 'dry-run': true, db: { host: 'h' } },
      ]);
      expect(await cli.error('--size 0')).toContain('at least 1');
      const { args, stderr } = await cli.run('');
      expect(args ?? stderr.split('\n')[0]).toEqual(resultWithNoArguments);
    }
  });

  test('a typedef takes the same forms', async () => {
    const cli = typedef(
      '{!Object}',
      '{boolean} [dry-run] Dry\n * @since 2',
      '{?Object} a',
      '{number} a.n',
      '{Object=} b',
      '{number} b.max-n',
      '{!Object} c',
      '{number} [c.n=2]',
    );
    expect(await cli.args('--dry-run')).toEqual([{ 'dry-run': true, a: null, c: { n: 2 } }]);
    expect(await cli.args('--a.n 1 --b.max-n 2')).toEqual([
      { a: { n: 1 }, b: { 'max-n': 2 }, c: { n: 2 } },
    ]);
  });

  test('a typedef nests a dotted property whose object has no @property of its own', async () => {
    expect(
      await typedef('{Object}', '{string} db.host', '{number} n').args('--db.host h -n 1'),
    ).toEqual([{ db: { host: 'h' }, n: 1 }]);
  });

  test.each([
    'function(string): void',
    'function()',
    '?function(this:Date, ...*): Array<string>',
    'function(function(number)): {a: 1}',
  ])('%s is a function', async (type) => {
    const line = '-n 1';
    expect(await typedef('{Object}', `{${type}} [on]`, '{number} n').args(line)).toEqual([
      { n: 1 },
    ]);
    expect(await js([`{${type}=} o.on`, '{number} o.n']).args(line)).toEqual([{ n: 1 }]);
    expect(await js(['{number} n', `{${type}} [on]`], 'n, on').args('1')).toEqual([1]);
  });

  test('the program itself may have a function() type', async () => {
    const cli = program({
      'cli.js': `
        ${IMPORT}
        /** @type {function(string, number=): void} */
        const f = (name, n = 2) => {};
        zeroarg(() => f);`,
    });
    expect(await cli.args('1 3')).toEqual(['1', 3]);
    expect(await cli.help()).toContain('<name> [n]');
  });

  test.each([
    "import { Mode, Level } from './e.js';",
    "/** @import { Mode, Level } from './e.js' */",
  ])('@enum gives choices after %s', async (head) => {
    const cli = program({
      'cli.js': `
        ${IMPORT}
        ${head}
        /**
         * @param {Mode} a
         * @param {Level[]} b
         */
        const f = (a, b) => {};
        zeroarg(() => f);`,
      'e.js': `
        /** @enum {string} */
        export const Mode = {
          SAFE: 'a:}',
          /** Quick: yes */
          FAST: 'fast',
        };
        /**
         * @readonly
         * @enum
         */
        const Level = Object.freeze({ Low: 1, High: 2 });
        export { Level };`,
    });
    expect(await cli.args('fast High 1')).toEqual(['fast', [2, 1]]);
    expect(await cli.error('x')).toContain('one of a:}, fast');
  });
});

test('lists the exports and options that it leaves out', () => {
  const { leftOut } = schemaOf({
    'cli.ts': `${IMPORT}zeroarg(() => import('./lib.js'));`,
    'lib.ts': `
      export const vague: any = () => {};
      export function f(o: { a?: (string | (() => void))[]; [key: string]: unknown }) {}`,
  });
  expect(leftOut.map(({ name }) => name)).toEqual(['f *', 'f a', 'vague']);
});

test('in JavaScript, a comment before the call describes a program that has global options', () => {
  const schema = schemaOf({
    'cli.mjs': `
      ${IMPORT}
      /** Sum up. */
      zeroarg(/** @param {{ loud?: boolean }} g */ (g) => ({ a() {} }));`,
  });
  expect([schema.about, schema.globals.params[0].name]).toEqual(['Sum up.', '--loud']);
});

test('the error for untyped global options shows where to put the type', () => {
  const { report } = compile({ 'cli.mjs': `${IMPORT}zeroarg((g) => ({ a() {} }));` });
  expect(report).toContain('zeroarg(/** @param {Options} g */ (g) => …)');
});
