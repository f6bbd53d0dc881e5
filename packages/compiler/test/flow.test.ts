// What each type means was checked against Flow 0.336.

import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile, folderWith, program, schemaOf } from '../../../test/support/program.js';
import { Session } from '../src/emit/session.js';

const ts = (code, others = {}) => ({ 'cli.ts': IMPORT + code, ...others });
const flow = (code, others = {}) => ({ 'cli.js': `// @flow\n${IMPORT}${code}`, ...others });
const session = new Session();
afterAll(() => session.close());

describe('types', () => {
  const FLOW = `
    type A = {
      /** One */
      a: 'z' | 'b',
      n?: number,
      m: ?string,
    };
    type D = { [string]: number };
    type Few = { ['x' | 'y']: number };
    type Key = string;
    const T = { 404: 'gone', __proto__: null, 200: 'ok' };
    interface I {
      [string]: number;
    }
    interface J extends Few {
      s?: string;
    }
    interface K {
      [Key]: number;
    }
  `;
  const TS = `type A = { /** One */ a: 'z' | 'b'; n?: number; m: string | null | undefined };\n`;

  test.each([
    ['{ a: string, __proto__: null }', '{ a: string }'],
    ["{ d?: { '__proto__': null, [string]: number } }", '{ d?: Record<string, number> }'],
    ['{ i?: I, k?: K }', '{ i?: Record<string, number>; k?: Record<string, number> }'],
    ['{ i?: interface { [string]: Date } }', '{ i?: Record<string, Date> }'],
    ['J', '{ s?: string; x?: number; y?: number }'],
    ["{ s: string, ['x']: number }", '{ s: string; x?: number }'],
    ['{ a: $Values<D>, b: $Values<Few>, c: Values<I> }', '{ a: number; b: number; c: number }'],
    ["{ a: D[string], b: D['k'], c: Few['x'] }", '{ a: number; b: number; c: number }'],
    ['{ v: $Values<{ a?: string }> }', '{ v: string | undefined }'],
    ["{ v: $Values<{ a: 'x' } | { b: 'y' }> }", "{ v: 'x' | 'y' }"],
    ['{ a: $Keys<typeof T>, b: keyof typeof T }', "{ a: '404' | '200'; b: '404' | '200' }"],
    ['{ a: $Keys<D>, b: $Keys<{ [number]: 1 }> }', '{ a: string; b: string }'],
    ['{ a: $Keys<Few>, b: $Keys<{ q: 1 } | { p: 1 }> }', "{ a: 'x' | 'y'; b: 'q' | 'p' }"],
    ["{ [K in 'x' | 'y']: number }", '{ x: number; y: number }'],
    ['{ [K in keyof A]?: A[K] }', 'Partial<A>'],
    ['{ +[K in keyof A]: A[K] }', 'A'],
    ['{ [K in $Keys<Few>]?: K }', "{ x?: 'x'; y?: 'y' }"],
    ["{ m: $NonMaybeType<A['m']>, a: $PropertyType<A, 'a'> }", "{ m: string; a: 'z' | 'b' }"],
    ['{ a: $ElementType<Date[], number>, b: $ElementType<D, string> }', '{ a: Date; b: number }'],
    ['$Shape<A>', 'Partial<A>'],
    ['{ ...{ a: string }, ...{ a?: number } }', '{ a: string | number }'],
    ['{ a?: string, ...{ a?: number } }', '{ a?: string | number }'],
    ['{ ...{ a: string }, a?: number }', '{ a?: number }'],
    ['{ ...{ a?: string }, ...{ a: number } }', '{ a: number }'],
    ['{ ...?{ a: string } }', '{ a?: string }'],
    ['{ ...D, a: string }', '{ a: string } & Record<string, unknown>'],
    ['{ ...Few, a: string }', '{ x?: number; y?: number; a: string }'],
    ['{ get a(): number, b?: readonly string[] }', '{ a: number; b?: string[] }'],
    ["{ a: StringPrefix<'x-'> }", '{ a: `x-${string}` }'],
  ])('%s is %s', (flowType, tsType) => {
    expect(schemaOf(flow(`${FLOW}zeroarg(() => (o: ${flowType}) => {});`))).toEqual(
      schemaOf(ts(`${TS}zeroarg(() => (o: ${tsType}) => {});`)),
    );
  });

  test('a type parameter is read as its bound', () => {
    const flowCode = "<O: A>(a: O['a'], k: $Keys<O>, o: { ...O }) => {}";
    expect(schemaOf(flow(`${FLOW}zeroarg(() => ${flowCode});`))).toEqual(
      schemaOf(ts(`${TS}zeroarg(() => (a: A['a'], k: string, o: A) => {});`)),
    );
  });

  test.each([
    "import typeof V from './v.js';",
    "import typeof { v as V } from './v.js';",
    "import { typeof v as V, type T } from './v.js';",
    "import typeof * as All from './v.js'; type V = All['v'];",
  ])('%s', async (imports) => {
    const cli = program(
      flow(`${imports}\nzeroarg(() => (o: V) => {});`, {
        'v.js': '// @flow\nexport type T = 1; export const v = { n: 1 }; export default v;',
      }),
    );
    expect(await cli.args('-n 2')).toEqual([{ n: 2 }]);
  });
});

describe('what is not read', () => {
  const reportOn = (type) =>
    compile(
      flow(`
        import type { Gone } from './gone.js';
        type U = { u: $Call<1> };
        declare opaque type Id: string;
        zeroarg(() => (o: ${type}) => {});`),
    ).report;

  test.each([
    ['{ a: { [string]: $Call<1> } }', "Flow's '$Call'"],
    ['{ a: Array<$Rest<U, U>> }', "Flow's '$Rest'"],
    ["{ a: U['u'] }", "Flow's '$Call'"],
    ["{ a: $PropertyType<U, 'u'> }", "Flow's '$Call'"],
    ['{ a: $Values<U> }', "Flow's '$Call'"],
    ['{ a: $Keys<$ObjMap<U, U>> }', "Flow's '$ObjMap'"],
    ['{ [K in keyof U]: K extends 1 ? 2 : 3 }', "Flow's conditional type"],
    ['{ a?: Class<Date> }', "Flow's 'Class'"],
    ['{ a: Id }', "Flow's opaque type with no definition"],
    ['{ a?: string, __proto__: U }', "Flow's prototype"],
    ['{ ...child_process$execOpts, a?: string }', "libdef global 'child_process$execOpts'"],
    ['{ out: stream$Writable }', 'stream$Writable, a libdef global'],
  ])('%s is named', (type, name) => {
    const report = reportOn(type);
    expect(report).toContain('error: ');
    expect(report).toContain(name);
    expect(report).not.toContain('its import');
  });

  test.each(['Gone', 'strng'])('%s is not taken for a libdef global', (name) => {
    expect(reportOn(`{ a?: ${name} }`)).toContain(`cannot resolve '${name}'`);
  });

  test.each(['stream$Writable', '?tty$WriteStream', 'Array<TimeoutID>', 'Out', 'React.Node'])(
    'an optional %s is left out',
    (type) => {
      const schema = schemaOf(
        flow(
          `type Out = stream$Writable; zeroarg(() => (o: { out?: ${type}, n?: number }) => {});`,
        ),
      );
      expect(schema.options.params.map(({ key }) => key)).toEqual(['n']);
    },
  );
});

describe('files', () => {
  const TYPE = 'export type O = {| +host: ?string, port?: number |};';
  const WRONG = 'export type O = { wrong: string };';
  const expected = () =>
    schemaOf(ts('zeroarg(() => (o: { host: string | null | undefined; port?: number }) => {});'));
  const importing = (specifier, files) =>
    flow(`import type { O } from '${specifier}';\nzeroarg(() => (o: O) => {});`, files);
  const lib = (manifest, files) => ({
    'node_modules/lib/package.json': JSON.stringify({ name: 'lib', ...manifest }),
    ...Object.fromEntries(
      Object.entries(files).map(([name, text]) => [`node_modules/lib/${name}`, text]),
    ),
  });

  test.each([
    // Columns: title, specifier, files.
    ['with no pragma', './o', { 'o.js': TYPE }],
    ['with comment types and no pragma', './o', { 'o.js': `/*:: ${TYPE} */` }],
    ['beside a .d.ts', './o.js', { 'o.js': `// @flow\n${TYPE}`, 'o.d.ts': WRONG }],
    ['in a .js.flow', './o.js', { 'o.js': `// @flow\n${WRONG}`, 'o.js.flow': TYPE }],
    ['in a lone .js.flow', './o.js', { 'o.js.flow': `declare ${TYPE}` }],
    ['in a .js.flow by its name', './o.js.flow', { 'o.js.flow': TYPE }],
    ['in a folder with a #', './a#b/o.js', { 'a#b/o.js.flow': TYPE }],
    ['beside CommonJS exports', './o', { 'o.js': `${TYPE} module.exports = { a: 1 };` }],
    [
      'passed on beside CommonJS exports',
      './index',
      {
        'index.js': "// @flow\nexport type * from './o'; module.exports = { a: 1 };",
        'o.js': TYPE,
      },
    ],
    ['beside named exports', './o', { 'o.js': `${TYPE} exports.a = 1;` }],
    [
      'behind paths',
      '~/o',
      { 'jsconfig.json': '{"compilerOptions":{"paths":{"~/*":["./src/*"]}}}', 'src/o.js': TYPE },
    ],
    ['installed', 'lib', lib({}, { 'index.js': `// @flow\n${TYPE}` })],
    [
      'installed, with types for both languages',
      'lib',
      lib(
        { exports: { types: './types/o.d.ts', default: './lib/o.js' } },
        { 'types/o.d.ts': WRONG, 'lib/o.js': '', 'lib/o.js.flow': TYPE },
      ),
    ],
    [
      'installed, behind a plain index',
      'lib',
      lib({}, { 'index.js': "export * from './o.js';", 'o.js': TYPE }),
    ],
    [
      'installed, beside a file that Flow no longer parses',
      'lib',
      lib({}, { 'index.js.flow': `export * from './old';${TYPE}`, 'old.js.flow': 'type = =' }),
    ],
  ])('a type is found %s', (_, specifier, files) => {
    expect(schemaOf(importing(specifier, files))).toEqual(expected());
  });

  test('a JSDoc file stays JSDoc when Flow takes a type from it', () => {
    const typedef = '/** @typedef {{ host: string | null | undefined, port?: number }} O */';
    expect(schemaOf(importing('./o.js', { 'o.js': `${typedef}\nexport {};` }))).toEqual(expected());
  });

  test('JSDoc takes a Flow file before its .d.ts, and TypeScript what tsc takes', () => {
    const code = `${IMPORT}import { f } from './o.js';\nzeroarg(() => f);`;
    const files = {
      'o.js': '// @flow\nexport function f(flow: number) {}',
      'o.d.ts': 'export function f(declared: number): void;',
    };
    expect(schemaOf({ 'cli.js': code, ...files }).positionals[0].key).toBe('flow');
    expect(schemaOf({ 'cli.ts': code, ...files }).positionals[0].key).toBe('declared');
  });

  test.each([
    "/* Licence */\n'use strict';\n// @flow",
    '#!/usr/bin/env node\n// Licence\n"use strict"\n\'use client\';\n/**\n * @flow strict-local\n */',
  ])('the pragma counts in %j', async (head) => {
    const cli = program({ 'cli.js': `${head}\n${IMPORT}zeroarg(() => (id /*: string */) => {});` });
    expect(await cli.args('12')).toEqual(['12']);
  });

  test('a file that exports types is stripped with no pragma, but not for a string', () => {
    const strip = (text) => session.transform(join(folderWith({}), 'o.js'), text).output?.code;
    expect(strip(`${TYPE}\nexport const a: number = 1;`)).toMatch(/^\s+export const a\s+= 1;$/);
    expect(strip(`export default \`\n${TYPE}\`;`)).toBeUndefined();
  });

  test('a class field with only an annotation is kept, unless it is declared', () => {
    const text = '// @flow\nclass A { kept: string; declare gone: string; }';
    const { code } = session.transform(join(folderWith({}), 'a.js'), text).output;
    expect(Object.keys(new Function(`${code}\nreturn new A();`)())).toEqual(['kept']);
  });
});

describe('commands', () => {
  const expected = () =>
    schemaOf(
      ts("zeroarg(() => import('./lib.js'));", {
        'lib.ts': `/** Subtracts */ export function sub(a: number, b?: string) {}
          /** Adds */ export function add(...all: number[]) {} export const limit = 1;`,
      }),
    );
  const [SUB, ADD] = ['(a: number, b?: string)', '(...all: Array<number>)'];

  test.each([
    // Columns: title, name, text.
    [
      'assignments to exports',
      'lib.js',
      `
        /** Subtracts */
        exports.sub = ${SUB} => {};
        /** Adds */
        function add${ADD} {}
        module.exports['add'] = add;
        exports.limit = 1;`,
    ],
    [
      'exports that are first set to void 0',
      'lib.js',
      `
        exports.add = exports.sub = void 0;
        /** Subtracts */
        exports.sub = function ${SUB} {};
        if (true) {
          /** Adds */
          exports.add = ${ADD} => {};
        }`,
    ],
    [
      'an object, with a later addition',
      'lib.js',
      `
        module.exports = {
          /** Subtracts */
          sub${SUB} {},
        };
        /** Adds */
        module.exports.add = ${ADD} => {};`,
    ],
    [
      'declared functions',
      'lib.js.flow',
      `
        /** Subtracts */
        declare export function sub${SUB}: void;
        /** Adds */
        declare function add${ADD}: void;
        declare export { add };
        declare export var limit: 1;`,
    ],
    [
      'a declared object',
      'lib.js.flow',
      `
        declare module.exports: {
          /** Subtracts */
          sub${SUB}: void,
          /** Adds */
          add: ${ADD} => void,
        };`,
    ],
    [
      'a declared class instance',
      'lib.js.flow',
      `
        declare class Lib {
          /** Subtracts */
          sub${SUB}: void;
          /** Adds */
          add${ADD}: void;
          static s(): void;
        }
        declare module.exports: Lib;`,
    ],
  ])('come from %s, in %s', (_, name, text) => {
    const cli = "// @flow\nconst zeroarg = require('zeroarg');\nzeroarg(() => require('./lib'));";
    expect(schemaOf({ 'cli.js': cli, [name]: `// @flow\n${text}` })).toEqual(expected());
  });

  test.each([
    'declare export default (n: number) => void;',
    'declare export default function f(n: number): void;',
    'declare module.exports: { (n: number): void };',
    'declare namespace ns { declare type N = number; } declare export default (n: ns.N) => void;',
    'class A { @@iterator(): 1 {} } export default ((text) => {}: (n: number) => void);',
    "declare export { f as default } from './f.js';",
  ])('%s is a function', async (text) => {
    const cli = program(
      flow("import f from './lib.js';\nzeroarg(() => f);", {
        'lib.js.flow': text,
        'f.js': '// @flow\ndeclare function f(n: string): void; export function f(n: number) {}',
      }),
    );
    expect(await cli.args('1')).toEqual([1]);
  });

  test.each(['exports', 'module.exports', '({ add: exports.add })'])(
    'come from the file’s own %s',
    async (expression) => {
      const cli = program({
        'cli.js': `
          // @flow
          const zeroarg = require('zeroarg');
          exports.add = (n: number) => {};
          zeroarg(() => ${expression});`,
      });
      expect(await cli.args('add 1')).toEqual([1]);
    },
  );
});

test('the error for a command with an unsupported Flow type names that type', () => {
  const source = `
    // @flow
    ${IMPORT}
    declare var f: $Call<() => () => void>;
    zeroarg(() => ({ f }));`;
  expect(compile({ 'cli.js': source }).report).toContain("'f' uses Flow's '$Call'");
});
