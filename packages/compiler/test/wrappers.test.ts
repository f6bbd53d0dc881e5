import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile } from '../../../test/support/program.js';
import { real } from './real.js';

const PRELUDE = `${IMPORT}import * as lib from 'lib';
interface O { dryRun: boolean; tags: string[]; key?: number }
/** Checks */
function check(name: string, { dryRun = false, tags = ['check'] }: O) { return { name, dryRun, tags }; }
/** Removes
 * @param name What @pattern ^[a-z]+$ */
function f(name: string, { dryRun = true, tags = ['a'], /** @secret */ key }: O) { return { name, dryRun, tags }; }
/** Removes
 * @param name What @pattern ^[a-z]+$ */
function inContext(_: Date, name: string, { dryRun = true, tags = ['a'], /** @secret */ key }: O) { return { name, dryRun, tags }; }
type Fn<A extends unknown[], R> = (...a: A) => R;
const w = <A extends unknown[], R>(g: Fn<A, R>) => (...a: A): R => g(...a);
interface Service { run(name: string, o: O): unknown }
`;
const LIBRARY = {
  'node_modules/lib/index.js': `exports.same = (f) => f; exports.spread = (f) => f; exports.guard = (_, f) => f;
    exports.inject = (f) => (...a) => f(new Date(), ...a); exports.either = (_, f) => f;`,
  'node_modules/lib/index.d.ts': `export function same<F>(f: F): F;
    export function spread<A extends unknown[], R>(f: (...a: A) => R): (...a: A) => Promise<R>;
    export function guard<A extends unknown[], R>(check: (...a: A) => unknown, f: (...a: A) => R): (...a: A) => R;
    export function inject<A extends unknown[], R>(f: (c: Date, ...a: A) => R): (...a: A) => R;
    export function either<A extends unknown[]>(a: (...a: A) => unknown, b: (...a: A) => unknown): (...a: A) => unknown;`,
};
const wrapped = (before, result) =>
  real({ 'cli.ts': `${PRELUDE}${before}\nzeroarg(() => ${result});`, ...LIBRARY });

test.each([
  ['', 'w(w(w(f)))'],
  ['const g = w(f), h = w(g);', 'h'],
  ['', '(name: string, o: O) => f(name, o)'],
  ['', 'async (n: string, o: O) => { const r = await w(f)(n, o); return r; }'],
  ['', '(name: string, o: O) => { check(name, o); return f(name, o); }'],
  ['', '(name: string, o: O) => { if (o.dryRun === undefined) throw 1; return f(name, o); }'],
  ['', '(...a: Parameters<typeof f>) => f(...a)'],
  ['', '(name: string, o: O) => f(name, { ...o })'],
  ['', '(name: string, { loud, ...o }: O & { loud?: boolean }) => f(name, o)'],
  ['', '(name: string, o: O) => inContext(new Date(), name, o)'],
  ['', '(name: string, { dryRun, tags, key }: O) => f(name, { dryRun, tags, key })'],
  ['const loose = (g: Function) => (...a: any[]) => g(...a);', 'loose(loose(f))'],
  [
    'const later = <A extends unknown[]>(g: Fn<A, unknown>) => async (...a: A) => { const job = { g, a }; return job.g(...job.a); };',
    'later(w(f))',
  ],
  ['', 'f.bind(null)'],
  ['', 'w(inContext.bind(null, new Date()))'],
  ['', 'w(inContext).bind(null, new Date())'],
  [
    'const inject = <A extends unknown[], R>(g: (c: Date, ...a: A) => R) => (...a: A) => g(new Date(), ...a);',
    'w(inject(inContext))',
  ],
  [
    'const partial = <P extends unknown[], A extends unknown[]>(g: Fn<[...P, ...A], unknown>, ...p: P) => (...a: A) => g(...p, ...a);',
    'partial(inContext, new Date())',
  ],
  ['const two = <A, B, R>(g: (a: A, b: B) => R) => (a: A, b: B) => g(a, b);', 'two(f)'],
  [
    'function same<F extends Function>(g: F) { return function (this: unknown) { return g.apply(this, arguments); } as unknown as F; }',
    'same(f)',
  ],
  [
    'const retry = (n: number) => <A extends unknown[], R>(g: Fn<A, R>) => async (...a: A) => { try { return await g.call(null, ...a); } finally { n--; } };',
    'retry(2)(f)',
  ],
  ['const guard = <F>(_: F, run: F): F => run;', 'guard(check, f)'],
  [
    'const guard = <A extends unknown[]>(c: Fn<A, unknown>, run: Fn<A, unknown>) => (...a: A) => c(...a) && run(...a);',
    'guard(check, f)',
  ],
  [
    'const after = <A extends unknown[]>(run: Fn<A, unknown>, c: Fn<A, unknown>) => (...a: A) => { const r = run(...a); c(...a); return r; };',
    'after(f, check)',
  ],
  ['const define = <F>({ run }: { check: F; run: F }) => run;', 'define({ check, run: f })'],
  ['', 'Date.now() ? w(f) : f'],
  ['const s: Service = { run: f };', 's.run'],
  [
    'class S implements Service { run(name: string, o: O) { return f(name, o); } } const s: Service = new S();',
    's.run.bind(s)',
  ],
  ['const make = (): Service => ({ ...{ run: w(f) } }); const { run } = make();', 'run'],
  ['const s: { default: Service["run"] } = { default: f };', 's'],
  ['', 'Promise.resolve().then(() => w(f))'],
  ['', 'lib.same(w(f))'],
  ['', 'w(lib.spread(f))'],
  ['', 'lib.guard(check, f)'],
  ['', 'lib.inject(inContext)'],
])('%s %s keeps defaults, docs and tags', async (before, result) => {
  const cli = wrapped(before, result);
  expect(cli.report).toBe('');
  expect(await cli.sees('x')).toEqual({ name: 'x', dryRun: true, tags: ['a'] });
  expect(await cli.sees('X')).toContain('invalid value');
  expect(await cli.sees('x --key hunter2')).toBe('error: invalid value for --key');
  expect(await cli.help()).toMatch(/Removes.*What.*default: true.*default: \['a'\]/);
  expect(await cli.help()).not.toMatch(/check/i);
});

test.each([
  ['', 'lib.either(check, f)'],
  ['', 'Date.now() ? f : check'],
  ['let g = check; g = f;', 'g'],
  ["const all = new Map<string, Service['run']>([['f', f]]);", "all.get('f')!"],
])('%s %s is said to be unknown', (before, result) => {
  expect(wrapped(before, result).warnings).toEqual([
    expect.stringMatching(/cannot tell which function.*--dry-run, --tags/),
  ]);
});

test("a method behind an interface is a command with its class's defaults", async () => {
  const cli = wrapped(
    'class S { /** Goes */ run(_: string, { dryRun = true }: O) { return [dryRun]; } }',
    '({ s: { ...{}, one: f }, get t(): Service { return { run: new S().run }; } })',
  );
  expect(await cli.sees('t run x')).toEqual([true]);
  expect(await cli.help('t')).toContain('Goes');
});

test('a function that only uses another keeps its own meaning', async () => {
  const cli = wrapped(
    '',
    '(name: string, o: O) => { const was = o.dryRun; f(name, o); return [was]; }',
  );
  expect(await cli.sees('x')).toEqual([false]);
  expect(await cli.help()).not.toContain('Removes');
});

test('a wrapper leaves an alias to the command that it wraps', () => {
  const { schema } = real(
    '/** @alias l */ function list(n: number) {}\nzeroarg(() => ({ all: (n: number) => list(n), list }));',
  );
  expect(schema.commands.map(({ aliases }) => aliases)).toEqual([undefined, ['l']]);
});

test.each(['w(w(f))', '(n, o) => f(n, o)'])(
  '%s has the types of f in plain JavaScript',
  async (result) => {
    const cli = real({
      'cli.js': `${IMPORT}const w = (g) => (...a) => g(...a);
      /** @param {string} n\n@param {!Object} o\n@param {boolean} o.on\n@param {string} [o.q=a=b] */
      function f(n, { on = true, q }) { return [n, on, q]; }\nzeroarg(() => ${result});`,
    });
    expect([cli.report, await cli.sees('1')]).toEqual(['', ['1', true, 'a=b']]);
  },
);

test('global options are followed too', async () => {
  const cli = real(`const make = ({ loud = true }: { loud: boolean }) => () => [loud];
    zeroarg((g: { loud: boolean }) => make(g));`);
  expect(await cli.sees()).toEqual([true]);
});

test('a function that calls itself is read', async () => {
  const cli = real(
    'const f = (n: number): number => (n > 3 ? n : g(n + 1)), g = (n: number): number => h(n), h = (n: number): number => (n ? f(n) : g(n));\nzeroarg(() => g);',
  );
  expect(await cli.sees('1')).toBe(4);
});

test.each([
  ['<K extends keyof T>(k: K, v: T[K])', true],
  ['<K extends keyof T>(o: { k: K; v?: T[K][] })', true],
  ["<K extends keyof T>(k: K, v: K extends 'a' ? number : string)", true],
  ['<K extends keyof T>(...[k, v]: [K, T[K]])', true],
  ["<K extends 'a' | 'c'>(k: K, v: T[K])", false],
  ['<K extends keyof T>(v: T[K])', false],
  ['<K extends string>(a: K, b: K)', false],
])('%s links two values: %s', (signature, isLinked) => {
  const { report } = compile(
    `interface T { a: number; b: string; c: number }\nzeroarg(() => ${signature} => {});`,
  );
  expect(report).toMatch(isLinked ? /error: the type of .* depends on the value of/ : /^$/);
});
