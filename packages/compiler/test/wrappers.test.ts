import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { compile } from '../../../test/support/program.js';
import { real } from './real.js';

const PRELUDE = `
  ${IMPORT}
  import * as lib from 'lib';
  interface O {
    dryRun: boolean;
    tags: string[];
    key?: number;
  }
  /** Checks */
  function check(name: string, { dryRun = false, tags = ['check'] }: O) {
    return { name, dryRun, tags };
  }
  /**
   * Removes
   * @param name What @pattern ^[a-z]+$
   */
  function f(name: string, { dryRun = true, tags = ['a'], /** @secret */ key }: O) {
    return { name, dryRun, tags };
  }
  /**
   * Removes
   * @param name What @pattern ^[a-z]+$
   */
  function inContext(
    _: Date,
    name: string,
    { dryRun = true, tags = ['a'], /** @secret */ key }: O,
  ) {
    return { name, dryRun, tags };
  }
  type Fn<A extends unknown[], R> = (...a: A) => R;
  const wrap =
    <A extends unknown[], R>(g: Fn<A, R>) =>
    (...a: A): R =>
      g(...a);
  interface Service {
    run(name: string, o: O): unknown;
  }
`;
const LIBRARY = {
  'node_modules/lib/index.js': `
    exports.same = (f) => f;
    exports.spread = (f) => f;
    exports.guard = (_, f) => f;
    exports.inject =
      (f) =>
      (...a) =>
        f(new Date(), ...a);
    exports.either = (_, f) => f;`,
  'node_modules/lib/index.d.ts': `
    export function same<F>(f: F): F;
    export function spread<A extends unknown[], R>(f: (...a: A) => R): (...a: A) => Promise<R>;
    export function guard<A extends unknown[], R>(
      check: (...a: A) => unknown,
      f: (...a: A) => R,
    ): (...a: A) => R;
    export function inject<A extends unknown[], R>(f: (c: Date, ...a: A) => R): (...a: A) => R;
    export function either<A extends unknown[]>(
      a: (...a: A) => unknown,
      b: (...a: A) => unknown,
    ): (...a: A) => unknown;`,
};
const wrappedProgram = (declarations, expression) =>
  real({ 'cli.ts': `${PRELUDE}${declarations}\nzeroarg(() => ${expression});`, ...LIBRARY });

test.each([
  // Columns: title, declarations, expression.
  ['nested generic wrappers', '', 'wrap(wrap(wrap(f)))'],
  ['wrappers held in constants', 'const g = wrap(f), h = wrap(g);', 'h'],
  ['an arrow that forwards its arguments', '', '(name: string, o: O) => f(name, o)'],
  [
    'an async arrow that returns the result through a variable',
    '',
    'async (n: string, o: O) => { const r = await wrap(f)(n, o); return r; }',
  ],
  [
    'an arrow that calls a check first',
    '',
    '(name: string, o: O) => { check(name, o); return f(name, o); }',
  ],
  [
    'an arrow that reads an option first',
    '',
    '(name: string, o: O) => { if (o.dryRun === undefined) throw 1; return f(name, o); }',
  ],
  ['a rest parameter typed with Parameters', '', '(...a: Parameters<typeof f>) => f(...a)'],
  ['an arrow that copies the options', '', '(name: string, o: O) => f(name, { ...o })'],
  [
    'an arrow that takes one option out',
    '',
    '(name: string, { loud, ...o }: O & { loud?: boolean }) => f(name, o)',
  ],
  [
    'an arrow that adds a first argument',
    '',
    '(name: string, o: O) => inContext(new Date(), name, o)',
  ],
  [
    'an arrow that rebuilds the options',
    '',
    '(name: string, { dryRun, tags, key }: O) => f(name, { dryRun, tags, key })',
  ],
  [
    'a wrapper typed with any',
    'const loose = (g: Function) => (...a: any[]) => g(...a);',
    'loose(loose(f))',
  ],
  [
    'a wrapper that stores the function in an object',
    `
      const later =
        <A extends unknown[]>(g: Fn<A, unknown>) =>
        async (...a: A) => {
          const job = { g, a };
          return job.g(...job.a);
        };`,
    'later(wrap(f))',
  ],
  ['bind with no arguments', '', 'f.bind(null)'],
  ['bind with an argument, inside a wrapper', '', 'wrap(inContext.bind(null, new Date()))'],
  ['bind with an argument, outside a wrapper', '', 'wrap(inContext).bind(null, new Date())'],
  [
    'a wrapper that injects the first argument',
    `
      const inject =
        <A extends unknown[], R>(g: (c: Date, ...a: A) => R) =>
        (...a: A) =>
          g(new Date(), ...a);`,
    'wrap(inject(inContext))',
  ],
  [
    'partial application',
    `
      const partial =
        <P extends unknown[], A extends unknown[]>(g: Fn<[...P, ...A], unknown>, ...p: P) =>
        (...a: A) =>
          g(...p, ...a);`,
    'partial(inContext, new Date())',
  ],
  [
    'a wrapper with a fixed number of parameters',
    'const two = <A, B, R>(g: (a: A, b: B) => R) => (a: A, b: B) => g(a, b);',
    'two(f)',
  ],
  [
    'a wrapper that applies `arguments`',
    `
      function same<F extends Function>(g: F) {
        return function (this: unknown) {
          return g.apply(this, arguments);
        } as unknown as F;
      }`,
    'same(f)',
  ],
  [
    'a curried wrapper',
    `
      const retry =
        (n: number) =>
        <A extends unknown[], R>(g: Fn<A, R>) =>
        async (...a: A) => {
          try {
            return await g.call(null, ...a);
          } finally {
            n--;
          }
        };`,
    'retry(2)(f)',
  ],
  [
    'a helper that returns its second argument',
    'const guard = <F>(_: F, run: F): F => run;',
    'guard(check, f)',
  ],
  [
    'a wrapper that runs a check before the function',
    `
      const guard =
        <A extends unknown[]>(c: Fn<A, unknown>, run: Fn<A, unknown>) =>
        (...a: A) =>
          c(...a) && run(...a);`,
    'guard(check, f)',
  ],
  [
    'a wrapper that runs a check after the function',
    `
      const after =
        <A extends unknown[]>(run: Fn<A, unknown>, c: Fn<A, unknown>) =>
        (...a: A) => {
          const r = run(...a);
          c(...a);
          return r;
        };`,
    'after(f, check)',
  ],
  [
    'a helper that picks the function from an object',
    'const define = <F>({ run }: { check: F; run: F }) => run;',
    'define({ check, run: f })',
  ],
  ['a conditional with the same function in both branches', '', 'Date.now() ? wrap(f) : f'],
  ['a property typed by an interface', 'const s: Service = { run: f };', 's.run'],
  [
    'a bound method of a class',
    `
      class S implements Service {
        run(name: string, o: O) {
          return f(name, o);
        }
      }
      const s: Service = new S();`,
    's.run.bind(s)',
  ],
  [
    "a property of a factory's result",
    'const make = (): Service => ({ ...{ run: wrap(f) } }); const { run } = make();',
    'run',
  ],
  ['a default command', 'const s: { default: Service["run"] } = { default: f };', 's'],
  ['a promise', '', 'Promise.resolve().then(() => wrap(f))'],
  ["a library's identity wrapper", '', 'lib.same(wrap(f))'],
  ["a library's generic wrapper", '', 'wrap(lib.spread(f))'],
  ["a library's wrapper that also takes a check", '', 'lib.guard(check, f)'],
  ["a library's wrapper that injects the first argument", '', 'lib.inject(inContext)'],
])('defaults, docs and tags are kept through %s', async (_, declarations, expression) => {
  const cli = wrappedProgram(declarations, expression);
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
])('%s %s warns that the function is unknown', (declarations, expression) => {
  expect(wrappedProgram(declarations, expression).warnings).toEqual([
    expect.stringMatching(/cannot tell which function.*--dry-run, --tags/),
  ]);
});

test("a method behind an interface is a command with its class's defaults", async () => {
  const cli = wrappedProgram(
    'class S { /** Goes */ run(_: string, { dryRun = true }: O) { return [dryRun]; } }',
    '({ s: { ...{}, one: f }, get t(): Service { return { run: new S().run }; } })',
  );
  expect(await cli.sees('t run x')).toEqual([true]);
  expect(await cli.help('t')).toContain('Goes');
});

test('a function that calls another for its side effect keeps its own defaults and docs', async () => {
  const cli = wrappedProgram(
    '',
    '(name: string, o: O) => { const was = o.dryRun; f(name, o); return [was]; }',
  );
  expect(await cli.sees('x')).toEqual([false]);
  expect(await cli.help()).not.toContain('Removes');
});

test('a wrapper does not take the @alias of the command that it wraps', () => {
  const { schema } = real(`
    /** @alias l */ function list(n: number) {}
    zeroarg(() => ({ all: (n: number) => list(n), list }));`);
  expect(schema.commands.map(({ aliases }) => aliases)).toEqual([undefined, ['l']]);
});

test.each(['wrap(wrap(f))', '(n, o) => f(n, o)'])(
  '%s has the types of f in plain JavaScript',
  async (expression) => {
    const cli = real({
      'cli.js': `
        ${IMPORT}
        const wrap = (g) => (...a) => g(...a);
        /**
         * @param {string} n
         * @param {!Object} o
         * @param {boolean} o.on
         * @param {string} [o.q=a=b]
         */
        function f(n, { on = true, q }) {
          return [n, on, q];
        }
        zeroarg(() => ${expression});`,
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
  const cli = real(`
    const f = (n: number): number => (n > 3 ? n : g(n + 1)),
      g = (n: number): number => h(n),
      h = (n: number): number => (n ? f(n) : g(n));
    zeroarg(() => g);`);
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
])('in %s, one type depends on another value: %s', (signature, isLinked) => {
  const { report } = compile(
    `interface T { a: number; b: string; c: number }\nzeroarg(() => ${signature} => {});`,
  );
  expect(report).toMatch(isLinked ? /error: the type of .* depends on the value of/ : /^$/);
});
