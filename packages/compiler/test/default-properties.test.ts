// Random functions with defaults, behind random wrappers. A direct call is the oracle.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { real } from './real.js';

/** For each type: an argument and its value, constant defaults, and a computed default. */
const TYPES = {
  number: { word: '9', value: 9, constants: ['0', '60 * 60', 'N', 'D.n - 1'], computed: 'id(4)' },
  boolean: { word: 'false', value: false, constants: ['true', '!N', 'D.on'], computed: 'id(true)' },
  string: { word: 'w', value: 'w', constants: ["'s'", '`${N}x`', 'far.S'], computed: 'CHANGED.s' },
  'string[]': {
    word: 'w',
    value: ['w'],
    constants: ["['a']", "[...far.L, 'b']"],
    computed: 'GROWN',
  },
};

const WRAPPERS = [
  (f) => `spread(${f})`,
  (f) => `same(${f})`,
  (f) => `guard(decoy, ${f})`,
  (f) => `inject(withContext(${f}))`,
  (f) => `withContext(${f}).bind(null, 'c')`,
  (f) => `((o?: O) => (${f})(o!))`,
  (f) => `((o: O) => (${f})(o))`,
  (f) => `((o: O) => { void Object.keys(o ?? {}); return (${f})(o); })`,
  (f) => `({ run: ${f} } as { run(o: O): unknown }).run`,
];

const FILES = {
  'far.ts': "export const N = 7, S = 'far', L = ['l'] as const;",
  'wrap.ts': `
    type Fn<A extends unknown[]> = (...a: A) => unknown;
    export const spread =
      <A extends unknown[]>(f: Fn<A>) =>
      (...a: A) =>
        f(...a);
    export const same = <F extends Function>(f: F) =>
      ((...a: unknown[]) => f.apply(null, a)) as unknown as F;
    export const guard = <F,>(_: unknown, f: F) => f;
    export const withContext =
      <A extends unknown[]>(f: Fn<A>) =>
      (_: string, ...a: A) =>
        f(...a);
    export const inject =
      <A extends unknown[]>(f: Fn<[string, ...A]>) =>
      (...a: A) =>
        f('c', ...a);`,
};

const option = fc.constantFrom(...Object.keys(TYPES)).chain((type) => {
  const { constants, computed } = TYPES[type];
  const constant = fc.constantFrom(...constants);
  return fc.record({
    type: fc.constant(type),
    isNested: fc.boolean(),
    isOptional: fc.boolean(),
    inPattern: fc.option(fc.constantFrom(...constants, computed), { nil: undefined, freq: 2 }),
    onObject: fc.option(fc.oneof({ arbitrary: constant, weight: 4 }, fc.constant(computed)), {
      nil: undefined,
      freq: 3,
    }),
  });
});

const sample = fc.record({
  options: fc.array(option, { minLength: 1, maxLength: 4 }).map((all) =>
    all.map((each, index) => ({
      ...each,
      key: `k${index}`,
      name: `${each.isNested ? 'db.' : ''}k${index}`,
      isOptional: each.isOptional || !(each.inPattern || each.onObject),
      // An optional property with a computed default causes a warning, which has its own tests.
      ...(each.onObject === TYPES[each.type].computed && { isOptional: false }),
    })),
  ),
  holder: fc.constantFrom('%', 'BASE', '{ ...Object.freeze(BASE) }', '(BASE satisfies object)'),
  wrappers: fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 3 }),
});

function sourceOf({ options, holder, wrappers }) {
  const both = (print, nest) => {
    const [top, inner] = [false, true].map((isNested) =>
      options.filter((each) => each.isNested === isNested).flatMap(print),
    );
    const hasInner = options.some(({ isNested }) => isNested);
    return `{ ${[...top, ...(hasInner ? [nest(`{ ${inner.join(', ')} }`)] : [])].join(', ')} }`;
  };
  const nest = (inner) => `db: ${inner}`;
  const type = both(
    ({ key, isOptional, type: each }) => `${key}${isOptional ? '?' : ''}: ${each}`,
    nest,
  );
  const pattern = both(({ key, inPattern }) => (inPattern ? `${key} = ${inPattern}` : key), nest);
  const object = both(({ key, onObject }) => (onObject ? `${key}: ${onObject}` : []), nest);
  return `
    ${IMPORT}
    import * as far from './far.js';
    import { N } from './far.js';
    import { spread, same, guard, withContext, inject } from './wrap.js';
    const id = <T,>(x: T) => x,
      D = { n: 3, on: true },
      CHANGED = { s: 'old' },
      GROWN = ['g'];
    CHANGED.s = 'new';
    GROWN.push('h');
    type O = ${type};
    const BASE = ${object};
    const decoy = ({ k0 = 'decoy' as any }: any) => k0;
    const f = (${pattern}: O = ${holder.replace('%', () => object)} as O) => ({
      ${options.map(({ key }) => key).join(', ')},
    });
    zeroarg(() => ${wrappers.reduce((inner, wrap) => wrap(inner), 'f')});`;
}

/** As help writes a value. */
const shown = (value) =>
  Array.isArray(value) ? `[${value.map((each) => `'${each}'`).join(', ')}]` : String(value);

test(
  'each value is the one given, or the one that the function has by itself',
  { timeout: 600_000, tags: 'slow' },
  async () => {
    const isFuzzing = !!process.env.ZEROARG_FUZZ;
    let compared = 0;
    const property = fc.asyncProperty(sample, async (program) => {
      const { options } = program;
      const cli = real({ 'cli.ts': sourceOf(program), ...FILES });
      const own = real({ 'cli.ts': sourceOf({ ...program, wrappers: [] }), ...FILES }).direct()();
      const isComputed = (code, { type }) => code === TYPES[type].computed;
      const lost = options.filter(
        (each) => isComputed(each.onObject, each) && each.inPattern !== each.onObject,
      );
      // A wrapper that looks at its options cannot be left without a required one.
      const isLookedAt = program.wrappers.some((wrap) => wrap('').includes('Object.keys'));
      const asked = options.filter(
        (each) =>
          isLookedAt && !each.isOptional && isComputed(each.onObject ?? each.inPattern, each),
      );
      expect(cli.warnings.length, cli.report).toBe(lost.length || asked.length ? 1 : 0);

      for (const each of options) {
        const { notes = [] } = cli.schema.options.params.find(({ key }) => key === each.name);
        const code = each.onObject ?? each.inPattern;
        const written = notes.find((note) => note.startsWith('default: '))?.slice(9);
        const claimed = written?.replace(/^(\d+) \* (\d+)$/, (_, a, b) => String(a * b));
        if (!code || lost.includes(each)) expect(claimed).toBeUndefined();
        else if (!isComputed(code, each)) expect(claimed ?? 'false').toBe(shown(own[each.key]));
      }
      for (let subset = 0; subset < 2 ** options.length; subset++) {
        const passed = options.filter((_, index) => subset & (1 << index));
        const seen = await cli.sees(
          passed.map(({ name, type }) => `--${name}=${TYPES[type].word}`),
        );
        if (typeof seen === 'string') {
          const names = /^error: missing required (.*)/.exec(seen)?.[1].split(', ') ?? [seen];
          const askable = options.filter((each) =>
            isComputed(each.onObject ?? each.inPattern, each),
          );
          expect(askable.map(({ name }) => `--${name}`)).toEqual(expect.arrayContaining(names));
          continue;
        }
        compared++;
        expect(seen).toEqual({
          ...own,
          ...Object.fromEntries(passed.map(({ key, type }) => [key, TYPES[type].value])),
        });
      }
    });
    await fc.assert(
      property,
      isFuzzing
        ? { numRuns: 600, endOnFailure: true }
        : { seed: 12, numRuns: 40, endOnFailure: true },
    );
    expect(compared).toBeGreaterThan(100);
  },
);
