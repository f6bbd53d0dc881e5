import { describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { live } from '../../../test/support/live.js';
import { compile, execute, folderWith, fullRuntime } from '../../../test/support/program.js';
import { parser } from '../src/entries/core.js';

const DURATION = `type Duration = number;
  export const seen: string[] = [];
  const toMillis = (word: string) => {
    seen.push(word);
    if (!/^\\d+s$/.test(word)) throw new Error('write seconds, as in 30s, not ' + word);
    return parseInt(word) * 1000;
  };`;
const config = (data) => `--config ${folderWith({ 'c.json': JSON.stringify(data) })}/c.json`;
const YARGS = ["import { yargsBackend } from 'zeroarg/yargs';", 'backend: yargsBackend(),'];

describe.each([
  ['a function', '', '', 'toMillis'],
  ['an async function', '', '', 'async (word) => toMillis(word)'],
  ['the yargs dialect', ...YARGS, 'async (word) => toMillis(word)'],
])('a parser keyed by a type, with %s', (_, imports, backend, parse) => {
  const cli = live(`
    ${imports}
    ${DURATION}
    type Timeout = Duration;
    type Maybe<T> = T | undefined;
    zeroarg(
      () =>
        (
          first: Duration | undefined,
          o: {
            /** @env WAIT @maximum 60000 */ wait?: Timeout;
            plain?: number;
            retry?: Duration[];
            once?: Set<Duration>;
            /** @separator , */ steps?: Duration[];
            pair?: [Duration, number];
            per?: Record<string, Duration>;
            idle?: Maybe<Duration | 'never' | 0>;
            db?: { ttl?: Duration };
            keep?: boolean | Duration;
            /** @secret */ key?: Duration;
            /** @config */ config?: string;
          } & ({ a: string; t?: Duration } | { b?: string; t?: Duration }),
        ) => {},
      { ${backend} parse: { Duration: ${parse} } },
    );`);

  test.each([
    ['--wait 2s --plain 3', { wait: 2000, plain: 3 }],
    ['--retry 1s --retry 2s --once 1s --once 1s', { retry: [1000, 2000], once: new Set([1000]) }],
    [
      '--steps 1s,2s --pair 1s 2 --per a=1s',
      { steps: [1000, 2000], pair: [1000, 2], per: { a: 1000 } },
    ],
    ['--idle never --db.ttl 1s --keep', { idle: 'never', db: { ttl: 1000 }, keep: true }],
    ['--idle 0 --keep=1s', { idle: 0, keep: 1000 }],
    ['--idle 3s', { idle: 3000 }],
  ])('reads %s', async (argv, options) => {
    expect(await cli.args(`9s ${argv}`)).toEqual([9000, options]);
  });

  test('reads variables and config text', async () => {
    const line = config({ retry: ['1s'], per: { a: '2s' }, wait: 'unread' });
    expect(await cli.args(line, { env: { WAIT: '3s' } })).toMatchObject([
      undefined,
      { wait: 3000, retry: [1000], per: { a: 2000 } },
    ]);
    expect(await cli.error(config({ wait: 5 }))).toMatch(/'5' for key 'wait' .*write seconds/);
    expect(await cli.error(config({ wait: {} }))).toMatch(/for key 'wait' .*expected text/);
  });

  test('names the option and the word, but never a secret', async () => {
    expect(await cli.error('--wait soon')).toBe(
      "invalid value 'soon' for --wait; write seconds, as in 30s, not soon",
    );
    expect(await cli.error('--wait 61s')).toBe(
      "invalid value '61s' for --wait; expected at most 60000",
    );
    expect(await cli.error('--key hunter2')).toBe('invalid value for --key');
  });

  test('runs once for each value, and never for help', async () => {
    const { seen } = (await cli.loaded()).module;
    seen.length = 0;
    expect(await cli.help('--wait 1s')).toContain('--wait <duration>');
    expect(seen).toEqual([]);
    await cli.args('-t 1s --retry 2s --retry 2s --wait 8s --wait 3s');
    expect(seen.toSorted()).toEqual(['1s', '2s', '2s', '3s']);
  });
});

test('a @default goes through the parser, but a default in the code does not', async () => {
  const cli = live(`
    ${DURATION}
    zeroarg(
      () =>
        (
          o: {
            /** @default 30s */ a?: Duration;
            b: Duration;
            c: Duration[];
            n?: number;
          } = { b: 5, c: [6] },
        ) => {},
      { parse: { Duration: toMillis } },
    );`);
  expect(await cli.args('-n 1')).toEqual([{ a: 30_000, b: 5, c: [6], n: 1 }]);
  expect(await cli.args('-b 1s')).toEqual([{ a: 30_000, b: 1000, c: [6] }]);
  expect((await cli.loaded()).report).toBe('');
});

test('a parser keyed by a parameter or an option can produce any type', async () => {
  const cli = live(`
    class Range {
      constructor(readonly text: string) {}
      has() {}
    }
    interface Point {
      x: number;
      y: number;
    }
    const point = (word: string): Point => ({ x: +word[0], y: +word[2] });
    zeroarg(
      () =>
        (
          range: Range,
          at: Point,
          o: {
            dryRun?: 'a' | 'b';
            db?: { port?: number };
            port?: number;
            more?: Range[];
            size?: [number, number];
            /** @minItems 2 */ ids?: number[];
            order?: (a: string) => string;
            when?: Date;
            count?: number;
          },
        ) => {},
      {
        parse: {
          range: (word) => new Range(word),
          Point: point,
          'dry-run': (word) => (word ? 'a' : 'b'),
          'db.port': (word) => word.length,
          more: (word) => new Range(word),
          size: (word) => [word.length, 0],
          ids: (word) => word.split(',').map(Number),
          order: (word) => () => word,
          Date: (word) => new Date(Number(word)),
          count: Number,
        },
      },
    );`);
  const [range, at, options] = await cli.args(
    '^1 1,2 --dry-run x --db.port abc --port 7 --more m --size ab --ids 1,2 --ids 3 --order s --when 5',
  );
  expect([range.constructor.name, range.text, at]).toEqual(['Range', '^1', { x: 1, y: 2 }]);
  expect({ ...options, order: options.order() }).toEqual({
    dryRun: 'a',
    db: { port: 3 },
    port: 7,
    more: [{ text: 'm' }],
    size: [2, 0],
    ids: [1, 2, 3],
    order: 's',
    when: new Date(5),
  });
  expect(await cli.args('r 1,2 --ids 1,2')).toMatchObject({ 2: { ids: [1, 2] } });
  expect(await cli.error('r 1,2 --ids 1')).toBe('--ids needs at least 2 values, but got 1');
  expect(await cli.error('r 1,2 --count x')).toBe(
    "invalid value 'x' for --count; expected a number",
  );
  expect(await cli.error('r 1,2 --when x')).toBe("invalid value 'x' for --when; expected a date");
});

test.each([
  [
    'zod',
    `
      import { z } from 'zod';
      const parse = {
        mail: z.email(),
        port: z.number().max(99),
        size: z.string().transform(async (w) => w.length),
        mode: z.enum(['a', 'b']),
        db: z.object({ host: z.string() }),
      };`,
  ],
  [
    'valibot',
    `import * as v from 'valibot';
    const parse = { mail: v.pipe(v.string(), v.email()), port: v.pipe(v.number(), v.maxValue(99)),
      size: v.pipeAsync(v.string(), v.transformAsync(async (w) => w.length)),
      mode: v.picklist(['a', 'b']), db: v.object({ host: v.string() }) };`,
  ],
  [
    'arktype',
    `
      import { type } from 'arktype';
      const parse = {
        mail: type('string.email'),
        port: type('number <= 99'),
        size: type('string').pipe((w) => w.length),
        mode: type("'a' | 'b'"),
        db: type({ host: 'string' }),
      };`,
  ],
])('a Standard Schema from %s', async (_, schemas) => {
  const cli = live(`
    ${schemas}
    zeroarg(
      () =>
        (o: {
          mail?: string[];
          port?: number;
          size?: number;
          mode?: string;
          db?: { host: string };
          /** @config */ config?: string;
        }) => {},
      { parse },
    );`);
  const values = { mail: ['a@b.co'], port: 8, size: 3, mode: 'a', db: { host: 'h' } };
  expect(await cli.args(`--mail a@b.co --port 8 --size abc --mode a --db '{"host":"h"}'`)).toEqual([
    values,
  ]);
  expect(await cli.args(config({ ...values, size: 'abc' }))).toMatchObject([values]);
  expect(await cli.error('--mail nobody')).toMatch(/^invalid value 'nobody' for --mail; .*email/);
  expect(await cli.error('--port 100')).toMatch(/^invalid value '100' for --port; .*99/);
  expect(await cli.error('--port x')).toBe("invalid value 'x' for --port; expected a number");
  expect(await cli.error(`--db '{"host":1}'`)).toMatch(/for --db; host: /);
  expect(await cli.error('--db x')).toBe("invalid value 'x' for --db; expected JSON");
  expect(await cli.help()).toContain('[choices: a, b]');
  expect(
    compile(`${schemas} zeroarg(() => (port: string) => {}, { parse: { port: parse.port } });`)
      .report,
  ).toContain("the parser 'port' gives number, but 'port' is string");
});

const SETTINGS = '{ parse: { Duration: (word) => parseInt(word) } }';
test.each([
  [
    'JSDoc',
    {
      'cli.js': `
        ${IMPORT}
        /** @typedef {number} Duration */
        zeroarg(() => /** @param {Duration} a */ (a) => {}, ${SETTINGS});`,
    },
  ],
  [
    'Flow',
    {
      'cli.js': `
        // @flow
        ${IMPORT}
        type Duration = number;
        zeroarg(() => (a: Duration) => {}, ${SETTINGS});`,
    },
  ],
  [
    'a renamed import',
    {
      'cli.ts': `
        ${IMPORT}
        import type { Duration as D } from './d.js';
        zeroarg(() => (a: D) => {}, ${SETTINGS});`,
      'd.ts': 'export type Duration = number;',
    },
  ],
  [
    'annotated settings',
    `
      import type { Settings } from 'zeroarg';
      type Duration = number;
      const settings: Settings = ${SETTINGS};
      zeroarg(() => (a: Duration) => {}, settings);`,
  ],
  [
    'spread settings',
    `
      type Duration = number;
      const shared = ${SETTINGS.replace('word', 'word: string')};
      zeroarg(() => (a: Duration) => {}, { ...shared, name: 'x' });`,
  ],
  [
    'a wrapper',
    `
      type Duration = number;
      const f = (...a: Duration[]) => {};
      declare const wrap: <A extends unknown[]>(f: (...a: A) => void) => (...a: A) => void;
      zeroarg(() => wrap(f), ${SETTINGS});`,
  ],
  [
    'a constraint',
    `type Duration = number;
    zeroarg(() => <T extends Duration>(a?: T) => {}, ${SETTINGS});`,
  ],
  [
    'a brand',
    `
      type Duration = number & { brand: 1 };
      const make = () => ({ a: 1 as Duration });
      zeroarg(() => (a: ReturnType<typeof make>['a']) => {}, {
        parse: { Duration: (word) => parseInt(word) as Duration },
      });`,
  ],
])('a type is found through %s', async (_, source) => {
  const { calls, report } = compile(source);
  expect(report).toBe('');
  const { args } = await execute(fullRuntime, calls[0].schema, '3s', {
    parse: { Duration: parseInt },
  });
  expect(args).toEqual([3]);
});

test("inside a list of JSON, a type's parser applies, and an option's does not", async () => {
  const cli = live(`${DURATION}
    zeroarg(() => (steps: { size: string; wait: Duration }[], o: { size?: number }) => {},
      { parse: { size: Number, Duration: async (word) => toMillis(word) } });`);
  expect(await cli.args(['[{"size": "s", "wait": "1s"}]', '--size', '2'])).toEqual([
    [{ size: 's', wait: 1000 }],
    { size: 2 },
  ]);
  expect((await cli.loaded()).module.seen).toEqual(['1s']);
});

test('a key that the build could not see is an error, and is not ignored', async () => {
  const cli = live(`const all = (): Record<string, (word: string) => number> => ({ a: Number });
    zeroarg(() => (a: number) => {}, { parse: all() });`);
  expect(await cli.run('1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("did not see the key 'a'"),
  });
});

test('zeroarg/core runs a parser on every parse, and rejects an async parser', () => {
  const { schema } = compile({
    'cli.ts': `import { parser } from 'zeroarg/core';
      parser(() => (a: string[][]) => {}, { parse: { a: (word) => [word] } });`,
  }).calls[0];
  const words = ['x'];
  const sync = parser(() => {}, { parse: { a: (word) => [word] } }, schema);
  expect(sync.parse(words).args).toEqual([[['x']]]);
  expect(sync.parse(words).args[0][0]).not.toBe(sync.parse(words).args[0][0]);
  const failing = parser(
    () => {},
    { parse: { a: async () => Promise.reject(new Error('no')) } },
    schema,
  );
  expect(() => failing.parse('x')).toThrow(
    "parse: 'a' returned a promise, but parser() cannot wait",
  );
});

test("a JSON property's pattern is checked before its parser", async () => {
  const cli = live(`
    type Duration = number & { unit?: 'ms' };
    interface Step {
      /** @pattern ^\\d+s$ */ wait: Duration;
    }
    zeroarg(() => (steps: Step[]) => {}, {
      parse: { Duration: (word): Duration => parseInt(word) },
    });`);
  expect(await cli.args(['[{"wait":"5s"}]'])).toEqual([[{ wait: 5 }]]);
  expect(await cli.error(['[{"wait":"5m"}]'])).toContain('matches');
});

test("`undefined` from a parser rejects the word, unless the parser's type allows it", async () => {
  const cli = live(`const table: Record<string, number> = { soon: 1 };
    zeroarg(() => (wait: number, o: { limit?: number }) => {}, {
      parse: { wait: (word) => table[word], limit: (word) => (word === 'none' ? undefined : 1) },
    });`);
  expect(await cli.error('never')).toContain("invalid value 'never' for <wait>");
  expect(await cli.args('soon --limit none')).toEqual([1, {}]);
});
