// yargs-parser itself is the oracle: the dialect gives its values, or a difference that the docs list.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ROOT } from '../../../test/support/folders.js';
import { schemaOf } from '../../../test/support/program.js';
import { runs, timeout } from '../../../test/support/property.js';
import { parser, UsageError } from '../src/entries/core.js';
import { yargsBackend } from '../src/entries/yargs.js';

// Its two entries share their access to the system, and the one that loads last decides it.
const { default: yargsParser } = await import('yargs-parser');

const schema = schemaOf(`
  zeroarg(
    () =>
      (
        words: string[],
        o: {
          /** @alias f */ force?: boolean;
          dryRun?: boolean;
          x?: boolean[];
          /** @alias n */ num?: number;
          v?: number;
          /** @alias o */ out?: string;
          /** @alias t */ tag?: string[];
          ids?: number[];
          size?: [number, number];
          any?: boolean | string | number;
          db?: { host?: string; port?: number };
          /** @alias D */ define?: Record<string, string>;
        },
      ) => {},
  );`);

/** The same types, as yargs-parser is told of them. */
const TYPED = {
  alias: { force: ['f'], num: ['n'], out: ['o'], tag: ['t'], define: ['D'] },
  boolean: ['force', 'dryRun'],
  string: ['out', 'db.host', ...['define', 'D'].flatMap((name) => [`${name}.a`, `${name}.b`])],
  array: [{ key: 'x', boolean: true }, { key: 'tag', string: true }, 'ids'],
  narg: { size: 2 },
  key: Object.fromEntries(['dryRun', 'any', 'db.port', 'v'].map((name) => [name, true])),
};

const is = (type) => (value) => typeof value === type;
const listOf = (isValid) => (value) => Array.isArray(value) && value.every(isValid);
const objectOf = (fields) => (value) =>
  is('object')(value) &&
  !Array.isArray(value) &&
  Object.entries(value).every(([key, each]) => fields[key]?.(each));
const TYPES = {
  force: is('boolean'),
  dryRun: is('boolean'),
  x: listOf(is('boolean')),
  num: Number.isFinite,
  v: Number.isFinite,
  out: is('string'),
  tag: listOf(is('string')),
  ids: listOf(Number.isFinite),
  size: (value) => listOf(Number.isFinite)(value) && value.length === 2,
  any: (value) => !is('object')(value),
  db: objectOf({ host: is('string'), port: Number.isFinite }),
  define: objectOf({ a: is('string'), b: is('string') }),
};

const some = (choices) =>
  fc.record(
    Object.fromEntries(Object.entries(choices).map(([key, value]) => [key, fc.constant(value)])),
    { requiredKeys: [], noNullPrototype: true },
  );
const rarely = (arbitrary, usual) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(usual) }, arbitrary);

const hints = fc.record({
  alias: rarely(fc.constantFrom({ out: 'to', to: 'target' }, { ids: ['i'] }), {}),
  count: fc.constant(['v']),
  narg: rarely(fc.constantFrom({ tag: 2 }, { tag: NaN }, { ids: 1 }), {}),
  default: rarely(
    some({ out: 'd', n: 4, tag: ['d', 'e'], force: true, db: { host: 'd' }, 'define.b': 'd' }),
    {},
  ),
  coerce: rarely(
    some({
      o: (text) => `<${text}>`,
      tag: (tags) => [tags.join()],
      num: (n) => n * 2,
      db: (db) => ({ ...db, port: 1 }),
    }),
    {},
  ),
  configObjects: rarely(
    fc.array(
      some({ o: 'c', 'dry-run': true, t: ['c'], ids: [7], db: { port: 9 }, define: { a: 'c' } }),
      { maxLength: 2 },
    ),
    [],
  ),
  envPrefix: fc.constant('APP_'),
  configuration: rarely(
    fc.constantFrom(
      ...[
        'boolean-negation',
        'duplicate-arguments-array',
        'greedy-arrays',
        'short-option-groups',
      ].map((name) => ({ [name]: false })),
      ...[
        'combine-arrays',
        'halt-at-non-option',
        'nargs-eats-options',
        'unknown-options-as-args',
      ].map((name) => ({ [name]: true })),
      { 'negation-prefix': 'un-' },
    ),
    {},
  ),
});
const env = rarely(
  some({
    APP_O: 'e',
    APP_NUM: '8',
    APP_DRY_RUN: 'false',
    APP_DB__HOST: 'e',
    APP_DEFINE__B: 'e',
    APP_ELSE: '1',
  }),
  {},
);

const texts = fc.constantFrom('p', 'q r', 'a=b', '5', '-2', '');
const numbers = fc.constantFrom('1', '2.5', '-3');
const valued = (names, values, most = 1) =>
  fc
    .tuple(
      fc.constantFrom(...names),
      fc.array(values, { minLength: 1, maxLength: most }),
      fc.boolean(),
    )
    .map(([name, [first, ...rest], joined]) =>
      joined ? [`${name}=${first}`, ...rest] : [name, first, ...rest],
    );
const usual = fc.oneof(
  valued(['--out', '-o', '--o', '-fo', '--db.host', '--define.a', '-D.b', '--any'], texts),
  valued(['--num', '-n', '--db.port', '--any'], numbers),
  valued(['--tag', '-t'], texts, 3),
  valued(['--ids', '--size'], numbers, 2),
  valued(['--force', '-f', '--dry-run', '--dryRun', '-x'], fc.constantFrom('true', 'false')),
  fc.tuple(
    fc.constantFrom(
      '--force',
      '-f',
      '-x',
      '-xx',
      '-vvf',
      '-v',
      '--no-force',
      '--no-dry-run',
      '--no-x',
      '--tag',
      '--any',
      '-n5',
      '-fn-1',
      '-o./p',
      '--',
    ),
  ),
  fc.tuple(texts),
);
const odd = fc.oneof(
  valued(['--to', '--target', '-i', '--nope', '-out'], fc.oneof(texts, numbers)),
  fc.tuple(
    fc.constantFrom(
      '--out',
      '--num',
      '--un-force',
      '--force=banana',
      '--force=1',
      '-ofile',
      '-',
      '-1e3',
      '--any=1.50',
      '--out="p"',
      '-v=3',
      '---',
    ),
  ),
);
const argvs = fc
  .array(fc.oneof({ weight: 7, arbitrary: usual }, odd), { maxLength: 4 })
  .map((pieces) => pieces.flat());

function parseWithYargs(argv, extraHints, variables) {
  for (const [name, text] of Object.entries(variables)) vi.stubEnv(name, text);
  const alias = { ...TYPED.alias };
  for (const [name, others] of Object.entries(extraHints.alias))
    alias[name] = [...(alias[name] ?? []), others].flat();
  const result = yargsParser.detailed(argv, {
    ...TYPED,
    ...extraHints,
    alias,
    default: structuredClone(extraHints.default),
    narg: { ...TYPED.narg, ...extraHints.narg },
    configuration: { ...extraHints.configuration, 'parse-positional-numbers': false },
  });
  vi.unstubAllEnvs();
  const known = new Set([
    '_',
    'else',
    ...Object.keys(TYPES).flatMap((key) => [key, ...(result.aliases[key] ?? [])]),
  ]);
  const options = Object.fromEntries(
    Object.entries(result.argv).filter(([key, value]) => key in TYPES && !(key === 'v' && !value)),
  );
  return {
    args: result.error ? undefined : [result.argv._, options],
    options,
    hasUnknown: Object.keys(result.argv).some((key) => !known.has(key)),
  };
}

function parseWithDialect(argv, extraHints, variables) {
  try {
    return parser(() => {}, { backend: yargsBackend(extraHints), env: variables }, schema).parse(
      argv,
    ).args;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return undefined;
  }
}

const SINGLE = [
  /^-(-out|-o|f?o|-to|-target)\b|^-o/,
  /^-(-num|f?n)/,
  /^--any/,
  /^--size/,
  /^--db.host/,
  /^--db.port/,
  /^--define.a/,
  /^-D.b/,
];
const pairs = (argv) => argv.map((word, index) => [word, argv[index + 1] ?? '--']);
const isOption = (word) => /^-(?!\d)./.test(word);

/** When each difference can arise. The key is the title of its row in the docs. */
const DIFFERENCES = {
  'Unknown options': ({ rejected, hasUnknown }) => rejected && hasUnknown,
  'A value of another type': ({ rejected, options }) =>
    rejected && Object.entries(options).some(([key, value]) => !TYPES[key](value)),
  'A missing value': ({ rejected, argv }) =>
    rejected && pairs(argv).some(([word, next]) => /^--(out|num)$/.test(word) && isOption(next)),
  'A repeated option': ({ argv }) =>
    SINGLE.some((name) => argv.filter((word) => name.test(word)).length > 1),
  "A boolean's value": ({ argv }) =>
    /--force=(banana|1)|-x+[= ](true|false) (?!true|false)/.test(argv.join(' ')),
  "A count's value": ({ argv }) => argv.includes('-v=3'),
  'A value joined to a letter': ({ argv }) => argv.some((word) => /^-(ofile|out|o\.)/.test(word)),
  'A value with a dash': ({ argv }) =>
    argv.some((word) => /^(-|-1e3|---)$/.test(word)) ||
    pairs(argv).some(([word, next]) => word === '-D.b' && next === '-2'),
  'A fixed number of words': ({ extraHints }) =>
    extraHints.narg.tag === 2 &&
    (extraHints.configuration['greedy-arrays'] === false ||
      extraHints.configuration['nargs-eats-options']),
  'Text or number': ({ argv }) => argv.includes('--any=1.50'),
  'A switch before a fixed value': ({ argv, extraHints }) =>
    (extraHints.configuration['nargs-eats-options'] ||
      extraHints.configuration['unknown-options-as-args']) &&
    pairs(argv).some(
      ([word, next]) =>
        word.includes('"') ||
        (isOption(word) &&
          !word.includes('=') &&
          isOption(next) &&
          /^--(out|num|tag)$|^-t$/.test(word)),
    ),
};

/** A difference that few random runs find. */
const RARE = [
  ['--out', '--nope'],
  {
    alias: {},
    count: ['v'],
    narg: {},
    default: {},
    coerce: {},
    configObjects: [],
    envPrefix: 'APP_',
    configuration: { 'unknown-options-as-args': true },
  },
  {},
];

test(
  "the dialect gives yargs-parser's values, or a difference that the docs list",
  { timeout, tags: 'slow' },
  () => {
    const met = new Set();
    let [alike, accepted, all] = [0, 0, 0];
    fc.assert(
      fc.property(argvs, hints, env, (argv, extraHints, variables) => {
        const { args: expected, ...facts } = parseWithYargs(argv, extraHints, variables);
        const actual = parseWithDialect(argv, extraHints, variables);
        all++;
        if (actual)
          expect(Object.entries(actual[1]).filter(([key, value]) => !TYPES[key](value))).toEqual(
            [],
          );
        if (isDeepStrictEqual(actual, expected)) {
          alike++;
          accepted += Number(!!actual);
          return;
        }
        const difference = Object.keys(DIFFERENCES).find((name) =>
          DIFFERENCES[name]({ argv, extraHints, rejected: !actual, ...facts }),
        );
        if (difference) met.add(difference);
        else expect(actual).toEqual(expected);
      }),
      { ...runs(4000), examples: [RARE] },
    );
    expect([...met].toSorted()).toEqual(Object.keys(DIFFERENCES).toSorted());
    expect(Math.min(alike, accepted) / all).toBeGreaterThan(0.5);
  },
);

test('each of these differences has a row in the docs', () => {
  const docs = readFileSync(join(ROOT, 'docs/reference/yargs-dialect.md'), 'utf8');
  expect(Object.keys(DIFFERENCES).filter((name) => !docs.includes(`\n| ${name} `))).toEqual([]);
});
