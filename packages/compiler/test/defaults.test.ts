import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { program } from '../../../test/support/program.js';
import { real } from './real.js';

const OTHERS = {
  'c.ts': `
    export const N = 3,
      LIST = ['x'] as const,
      BASE = { n: 4, deep: { n: 5 } };
    export default { n: 6 };
    export enum E {
      A = 1,
      B = A << 1,
    }`,
  'all.ts': "export { N as RENAMED, BASE as SHARED } from './c.js';",
  'c.json': '{ "n": 7, "list": ["j"] }',
  'c.cjs': 'const A = 8; module.exports = { A, B: 9 };',
  'change.ts': "import { SHARED as s } from './all.js';\ns.deep.n = 50;",
};
const withDefault = (before, type, value) =>
  real({
    'cli.ts': `
      ${IMPORT}
      ${before}
      zeroarg(
        () =>
          (o: { it: ${type}; x?: number } = { it: ${value} }) =>
            o,
      );`,
    ...OTHERS,
  });

describe('a property of the default options object', () => {
  test.each([
    // Columns: declarations, type, value.
    ['', 'number', '-(2 ** 3) + 60 * 60 / 0x10 % 7 + 1_000'],
    ['', 'number', 'Math.max(1 << 4, Math.PI) | ~0 >>> 28'],
    ['', 'number', 'Number.MAX_SAFE_INTEGER'],
    ["const A = 'a', B = `${A}-${1 + 1}` + '!';", 'string', 'B'],
    ['const DEV = false;', 'string', "DEV ? 'a' : null ?? 'b'"],
    ['', 'boolean', '!0'],
    ['', 'string | null', 'null'],
    ['', 'string', "''"],
    ["const A = ['a'] as const;", 'string[]', "[...A, 'b', A[0]] satisfies string[]"],
    ['', '[number, string]', "[1 + 1, 'a']"],
    ["const K = 'k';", 'Record<string, number>', "Object.freeze({ [K]: 1, ...{ 'a b': 2 } })"],
    ['', '{ a?: { b?: string; c: boolean } } | undefined', "{ a: { b: 'b', c: true } }"],
    ['', '{ a?: string } | null', 'null'],
    ['', '{ a?: string } | { b?: number }', '{ b: 1 }'],
    ["import { N, LIST } from './c.js';", 'number', 'N * LIST.length'],
    ["import * as c from './c.js';", 'number', 'c.BASE.deep.n + c.E.B'],
    ["import c from './c.js';", 'number', 'c.n'],
    ["import { RENAMED } from './all.js';", 'number', 'RENAMED'],
    ["import data from './c.json';", 'string[]', 'data.list'],
    ["import { A, B } from './c.cjs';", 'number', 'A + B'],
    ['const { a: { b }, c = 2 } = { a: { b: 1 } } as any;', 'number', 'b + c'],
    [
      'class K { static readonly N = 1 + 1 } namespace S { export const N = 3 }',
      'number',
      'K.N * S.N',
    ],
    ['const D = { a: 1, b: 2 }; D.b++; JSON.stringify(D); ({ ...D }).a = 3;', 'number', 'D.a'],
    [
      'const D = [{ n: 1 }]; [...D].pop(); D.slice().reverse(); Object.values(D).push({ n: 2 });',
      'number',
      'D[0].n',
    ],
    ["import { BASE } from './c.js'; import './change.js';", 'number', 'BASE.n'],
    [
      'const D = { a: 1, ...(Date.now() ? { b: 1 } : {}), ...(Date.now() && { c: 1 }) };',
      'number',
      'D.a',
    ],
  ])('is supplied: %s %s = %s', async (before, type, value) => {
    const cli = withDefault(before, type, value);
    expect(cli.report).toBe('');
    expect(await cli.sees('-x 1')).toEqual({ ...cli.direct()(), x: 1 });
  });

  test.each([
    ['let n = 1; n++;', 'n'],
    ['const Math = { PI: Date.now() };', 'Math.PI'],
    ['', 'Math.random()'],
    ['', 'Infinity'],
    ['const D = { n: 1, ...(Date.now() && { n: 2 }) };', 'D.n'],
    ['const D = { n: 1 }; D.n = 2;', 'D.n'],
    ["const D = { n: 1 } as const; (D as any)['n'] += 2;", 'D.n'],
    ['const D = { n: 1 }; [D.n] = [2];', 'D.n'],
    ['const D = { n: 1 }; Object.assign(D, { n: 2 });', 'D.n'],
    ['const D = { n: 1 }; const e = D; e.n = 2;', 'D.n'],
    ['const D = { n: 1 }; const all = { D }; all.D.n = 2;', 'D.n'],
    ['const D = { n: 1 }; for (const d of [D]) d.n = 2;', 'D.n'],
    ['const D = { n: 1 }; [D].forEach((d) => d.n++);', 'D.n'],
    ['const D = { n: 1 }; function f(d: any) { d.n = 2; } f(D);', 'D.n'],
    ['const D = { n: 1 }; function f(d = D) { d.n = 2; } f();', 'D.n'],
    ['const D = { n: 1 }; class K { d = D; up() { this.d.n = 2; } } new K().up();', 'D.n'],
    ['const D = { n: 1 }; class K { constructor(d: any) { d.n = 2; } } new K(D);', 'D.n'],
    ['const D = { n: 1 }; const get = () => D; get().n = 2;', 'D.n'],
    ['const D = { n: 1, up() { this.n++; } }; D.up();', 'D.n'],
    ['const D = Object.freeze({ l: [1] }); const { l } = { ...D }; l.unshift(2);', 'D.l[0]'],
    ["import { BASE } from './c.js'; import './change.js';", 'BASE.deep.n'],
    ['const D = { a: { n: 1 } }; for (const a of Object.values(D)) a.n++;', 'D.a.n'],
    ['const D = { a: { n: 1 } }; for (const [, a] of Object.entries(D)) a.n++;', 'D.a.n'],
    ['const D = { a: { n: 1 } }; Object.values(D).forEach((a) => a.n++);', 'D.a.n'],
    ['const D = { a: { n: 1 } }; Object.assign({}, D).a.n++;', 'D.a.n'],
    ['const D = [{ n: 1 }]; for (const a of [...D]) a.n++;', 'D[0].n'],
    ['const D = [{ n: 1 }]; Array.from(D)[0].n++;', 'D[0].n'],
    ['const D = [{ n: 1 }]; D.find((a) => a.n)!.n++;', 'D[0].n'],
    ['const D = [{ n: 1 }]; for (const a of D.slice().filter(Boolean)) a.n++;', 'D[0].n'],
    ["const { length } = ['a', 'b'];", 'length'],
    ['const more: object = { n: 2 }; const D = { n: 1, ...structuredClone(more) };', 'D.n'],
  ])('is required if it is not a constant: %s %s', async (before, value) => {
    const cli = withDefault(before, 'number', value);
    expect(cli.warnings).toEqual([expect.stringContaining("the default of 'it' is lost")]);
    expect(await cli.sees('-x 1')).toBe('error: missing required --it');
    expect(await cli.help()).not.toContain('default');
  });

  test.each([
    ['boolean', 'Date.now() > 0', '--it'],
    ['string[]', '[String(Date.now())]', '--it'],
    ['string | null', 'String(Date.now())', '--it'],
    ['string | number', "'5'", '--it'],
    ['{ on: boolean }', "JSON.parse('{}')", '--it.on'],
  ])('is required, and not replaced by an empty value: %s = %s', async (type, value, name) => {
    expect(await withDefault('', type, value).sees('-x 1')).toBe(`error: missing required ${name}`);
  });

  test('takes precedence over a destructuring default and over @default', async () => {
    const cli = real(`
      zeroarg(
        () =>
          (
            {
              a = 1,
              b = 1,
            }: {
              /** @default 3 */ a?: number;
              b?: number;
            } = { a: 2 },
          ) => [a, b],
      );`);
    expect(await cli.sees('-b 5')).toEqual([2, 5]);
    expect(await cli.help()).toContain('-a <number> [default: 2]');
  });

  test('that cannot be an option is named in the warning', () => {
    const { report } = real(`
      zeroarg(
        () =>
          (
            o: { log?(): void; db?: { at?: number } } = {
              log: console.log,
              db: { at: Date.now() },
            },
          ) =>
            o,
      );`);
    expect(report).toContain('({ db: { at = Date.now() } = {}, log = console.log, ...rest } = {})');
  });

  test('is required in JavaScript too', async () => {
    const cli = real({
      'cli.js': `${IMPORT}zeroarg(() => (o = { go: Date.now() > 0, n: 1 }) => o);`,
    });
    expect(await cli.sees('-n 2')).toBe('error: missing required --go');
  });
});

describe('@default', () => {
  const withDefaultTag = (text, type = 'string') =>
    real({
      'cli.ts': `
        ${IMPORT}
        import os from 'node:os';
        import { N, E } from './c.js';
        const DIR = 'out',
          TAGS = ['a'],
          config = { dir: 'etc' },
          json = 1,
          NOW = Date.now(),
          DAY = '2020-01-02';
        let here = 'x';
        function main() {}
        function pickDir() {}
        void [os, N, E];
        zeroarg(() => (o: { /** @default ${text} */ it?: ${type} }) => o);`,
      ...OTHERS,
    });

  test.each([
    // Columns: text, type, value of `it`.
    ['DIR', 'string', 'out'],
    ['`DIR`', 'string', 'out'],
    ['{@link DIR}', 'string', 'out'],
    ["'DIR'", 'string', 'DIR'],
    ['config.dir', 'string', 'etc'],
    ['config.json', 'string', 'config.json'],
    ["DIR + '/a'", 'string', 'out/a'],
    ['DIR/a', 'string', 'DIR/a'],
    ['json', "'json' | 'yaml'", 'json'],
    ['console', 'string', 'console'],
    ['2020-01-02', 'string', '2020-01-02'],
    ['@latest', 'string', '@latest'],
    ['"a @b c"', 'string', 'a @b c'],
    ['DAY', 'Date', '2020-01-02T00:00:00.000Z'],
    ['N', 'number', 3],
    ['N * 60', 'number', 180],
    ['E.B', 'E', 2],
    ['TAGS', 'string[]', ['a']],
    ["[DIR, 'b']", 'string[]', ['out', 'b']],
  ])('%s on %s is supplied', async (text, type, it) => {
    const cli = withDefaultTag(text, type);
    expect([cli.report, await cli.sees()]).toEqual(['', { it }]);
  });

  test.each([
    ['os.EOL', 'string'],
    ['__dirname', 'string'],
    ['import.meta.dirname', 'string'],
    ['here', 'string'],
    ['pickDir', 'string'],
    ['{@link Elsewhere}', 'string'],
    ["os.homedir() + '/a'", 'string'],
    ['`the working folder`', 'string'],
    ['NOW', 'number'],
    ['1-10', 'number'],
  ])('%s on %s is only shown', async (text, type) => {
    const cli = withDefaultTag(text, type);
    expect([cli.report, await cli.sees()]).toEqual(['', {}]);
    expect(await cli.help()).toContain(`[default: ${text.replace(/`|\{@link |\}/g, '')}]`);
  });

  test.each(['the working folder', 'DIR or else', 'main', 'NOT_IN_SCOPE'])(
    '%s is supplied with a warning',
    async (text) => {
      const cli = withDefaultTag(text);
      expect(cli.warnings).toEqual([expect.stringContaining(`the text '${text}'`)]);
      expect(await cli.sees()).toEqual({ it: text });
    },
  );

  test('is read in the scope of its own file', async () => {
    const cli = real({
      'cli.js': `${IMPORT}import { f } from './f.js'; const DIR = 'wrong';\nzeroarg(() => f);`,
      'f.js': `
        const DIR = 'right';
        /**
         * @param {string} [dir=DIR]
         * @param {string} [to=dir]
         * @param {string} [how=fast]
         */
        export function f(dir, to, how) {
          const fast = 1;
          return { dir, to, how };
        }`,
    });
    expect(await cli.sees()).toEqual({ dir: 'right', how: 'fast' });
  });

  test('that is computed leaves a required flag required', async () => {
    const cli = real(`
      let on = true;
      zeroarg(
        () =>
          (o: {
            /** @default on === true */ a?: boolean;
            /** @default process.stdout.isTTY */ tty: boolean;
          }) =>
            o,
      );`);
    expect(await cli.sees()).toBe('error: missing required --tty');
  });

  test('reaches into an object that has a default of its own', async () => {
    const cli = real(
      'zeroarg(() => ({ db = {} }: { db?: { /** @default h */ host?: string } }) => db);',
    );
    expect(await cli.sees()).toEqual({ host: 'h' });
  });

  test.each([
    ['{number} [o.it=60*60]', 3600],
    ['[o.it=60*60]', 3600],
    ['{number} [o.it=1/4]', 0.25],
    ['{number} [o.it=Math.pow(2, 3)]', 8],
    ['{string} [o.it=small]', 'small'],
    ['{string} [o.it=two words]', 'two words'],
    ["{string} [o.it='a'+'b']", 'ab'],
    ['{string} [o.it=2020-01-02]', '2020-01-02'],
  ])('in a classic program, %s gives %j', async (tag, it) => {
    const files = {
      'cli.js': `
        var zeroarg = require('zeroarg'),
          small = 1;
        zeroarg(function () {
          /**
           * @param {Object} o
           * @param ${tag}
           */
          return function (o) {};
        });`,
    };
    expect(real(files).report).not.toContain('as its default');
    expect(await program(files).args('')).toEqual([{ it }]);
  });
});
