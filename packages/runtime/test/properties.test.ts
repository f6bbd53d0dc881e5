import assert from 'node:assert';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import {
  execute,
  folderWith,
  fullRuntime,
  program,
  schemaOf,
} from '../../../test/support/program.js';
import { runs, timeout } from '../../../test/support/property.js';
import { standaloneBackend } from '../src/parsing/core/tokenizer.js';
import { parser, UsageError } from '../src/entries/core.js';
import { JsonSyntaxError, parseJson } from '../src/values/data/json-parser.js';
import { splitCommandLine } from '../src/parsing/core/split-command-line.js';
import { yargsBackend } from '../src/entries/yargs.js';

const prototypes = () =>
  [Object, Array, Function, String].map(({ prototype }) =>
    Object.getOwnPropertyDescriptors(prototype),
  );
const before = prototypes();
afterAll(() => assert.deepStrictEqual(prototypes(), before));

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string(),
  fc.constantFrom('', '-', '--', '-x', '--help', '007', 'true', '__proto__', 'a=b', '—x'),
);
const scalar = (type, values, word = String) => ({ type, values, word });
const scalars = fc.constantFrom(
  scalar('string', text),
  scalar(
    'number',
    fc
      .double({ noNaN: true, noDefaultInfinity: true })
      .filter((n) => !Object.is(n, -0) && (Math.abs(n) < 2 ** 53 || Math.abs(n) >= 1e21)),
  ),
  scalar('bigint', fc.bigInt()),
  scalar('boolean', fc.boolean()),
  scalar("'b' | 'a' | 3", fc.constantFrom('b', 'a', 3)),
  scalar('Date', fc.date({ noInvalidDate: true }), (date) => date.toISOString()),
);

/** A type, and its values, each with the words that give it under a name. */
const optionTypes = fc.letrec((tie) => ({
  option: fc.oneof(
    { maxDepth: 2 },
    scalars.map(({ type, values, word }) => ({
      type,
      samples: (name) => values.map((value) => [value, [`${name}=${word(value)}`]]),
    })),
    scalars.map(({ type, values, word }) => ({
      type: `Array<${type}>`,
      samples: (name) =>
        fc
          .array(values, { minLength: 1 })
          .map((list) => [list, list.map((value) => `${name}=${word(value)}`)]),
    })),
    scalars.map(({ type, values, word }) => ({
      type: `Record<string, ${type}>`,
      samples: (name) =>
        fc
          .uniqueArray(
            fc.tuple(
              text.filter((key) => /^[^=]+$/.test(key)),
              values,
            ),
            { minLength: 1, selector: ([key]) => key },
          )
          .map((entries) => [
            Object.fromEntries(entries),
            entries.map(([key, value]) => `${name}=${key}=${word(value)}`),
          ]),
    })),
    tie('object').map(({ type, samples }) => ({
      type,
      samples: (name) => samples(`${name}.`).filter(([, words]) => words.length),
    })),
  ),
  object: fc
    .uniqueArray(
      fc.tuple(
        fc.constantFrom('alpha', 'betaGamma', 'constructor', 'noDelta', 'x9'),
        tie('option'),
        fc.boolean(),
      ),
      { minLength: 1, selector: ([key]) => key },
    )
    .map((fields) => ({
      type: `{ ${fields.map(([key, { type }, optional]) => `${key}${optional && key !== 'constructor' ? '?' : ''}: ${type}`).join('; ')} }`,
      samples: (prefix) =>
        fc
          .tuple(
            ...fields.map(([key, { samples }, optional]) => {
              const sample = samples(
                prefix + key.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`),
              ).map(([value, words]) => ({ key, value, words }));
              return optional && key !== 'constructor' ? fc.option(sample) : sample;
            }),
          )
          .map((all) => all.filter(Boolean))
          .map((all) => [
            Object.fromEntries(all.map(({ key, value }) => [key, value])),
            all.flatMap(({ words }) => words),
          ]),
    })),
})).object;

const shellQuote = (word) => `'${word.replaceAll("'", "'\\''")}'`;

test(
  'values come back from their command line, through the real compiler',
  { timeout, tags: 'slow' },
  async () => {
    const signatures = fc
      .tuple(fc.array(scalars, { maxLength: 3 }), optionTypes)
      .chain(([positionals, options]) =>
        fc.record({
          source: fc.constant(
            `zeroarg(() => (${positionals.map(({ type }, index) => `p${index}: ${type}, `).join('')}o: ${options.type}) => {});`,
          ),
          samples: fc.array(
            fc.tuple(
              fc.tuple(
                ...positionals.map(({ values, word }) =>
                  values.map((value) => [value, word(value)]),
                ),
              ),
              options.samples('--'),
            ),
            { minLength: 10 },
          ),
        }),
      );
    await fc.assert(
      fc.asyncProperty(signatures, async ({ source, samples }) => {
        const cli = program(source);
        for (const [positionals, [options, words]] of samples) {
          const line = [...words, '--', ...positionals.map(([, word]) => word)]
            .map(shellQuote)
            .join(' ');
          expect(await cli.args(line)).toEqual([...positionals.map(([value]) => value), options]);
        }
      }),
      runs(40),
    );
  },
);

const schema = schemaOf(`
  zeroarg((g: { /** @config */ config?: string }) => ({
    other() {},
    default(
      first: number | undefined,
      rest: string[],
      o: {
        /** @alias f */ force: boolean;
        /** @alias n */ num?: number;
        /** @alias o */ out?: string;
        /** @alias v @count */ verbose?: number;
        tag: string[];
        size?: [number, number];
        define?: Record<string, number>;
        map?: boolean | 'inline';
        db?: { host: string; port?: number };
      } & ({ to?: 'disk'; path?: string } | { to: 'cloud'; bucket: string }),
    ) {},
  }));`);

const typeOf = (type) => (value) => typeof value === type;
const [isNumber, isString] = [(value) => Number.isFinite(value), typeOf('string')];
const maybe = (isValid) => (value) => value === undefined || isValid(value);
const listOf = (isValid) => (value) => Array.isArray(value) && value.every(isValid);
const shaped = (fields) => (value) =>
  Object.getPrototypeOf(value) === Object.prototype &&
  Object.keys(value).every((key) => Object.hasOwn(fields, key)) &&
  Object.entries(fields).every(([key, isValid]) => isValid(value[key]));
const COMMON = {
  force: typeOf('boolean'),
  num: maybe(isNumber),
  out: maybe(isString),
  verbose: maybe(isNumber),
  tag: listOf(isString),
  size: maybe((size) => size.length === 2 && listOf(isNumber)(size)),
  define: maybe(
    (record) =>
      Object.getPrototypeOf(record) === Object.prototype && Object.values(record).every(isNumber),
  ),
  map: maybe((map) => [true, false, 'inline'].includes(map)),
  db: maybe(shaped({ host: isString, port: maybe(isNumber) })),
};
const UNION_MEMBERS = [
  shaped({ ...COMMON, to: maybe((to) => to === 'disk'), path: maybe(isString) }),
  shaped({ ...COMMON, to: (to) => to === 'cloud', bucket: isString }),
];
const hasDeclaredTypes = ([first, rest, options]) =>
  maybe(isNumber)(first) &&
  listOf(isString)(rest) &&
  UNION_MEMBERS.some((isValid) => isValid(options));

const NAMES = [
  'force',
  'no-force',
  'num',
  'out',
  'verbose',
  'tag',
  'size',
  'define',
  'define.a',
  'map',
  'db.host',
  'db.port',
  'to',
  'path',
  'bucket',
];
const values = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom(
      '1',
      '2',
      '-3',
      '-1e3',
      'true',
      'false',
      'disk',
      'cloud',
      'inline',
      'a=1',
      '__proto__=1',
      '-',
      '- a',
      '',
    ),
  },
  { weight: 1, arbitrary: text },
);
const known = fc.constantFrom(...NAMES).map((name) => `--${name}`);
const pieces = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(known, values) },
  { weight: 3, arbitrary: fc.tuple(known, values).map((pair) => [pair.join('=')]) },
  {
    weight: 3,
    arbitrary: fc.tuple(fc.oneof(values, known, fc.stringMatching(/^-[fnov1=.-]{1,4}$/))),
  },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc.constantFrom(
        '--',
        '---',
        '--=',
        '--_',
        '--__proto__.x=1',
        '--constructor.prototype.x',
        'other',
        '--o0',
      ),
    ),
  },
);
const argvs = fc
  .oneof(fc.array(pieces, { maxLength: 4 }), fc.array(pieces, { maxLength: 40, size: 'max' }))
  .map((all) => all.flat());

function outcome(backend, argv) {
  try {
    return parser(() => {}, { backend }, schema).parse(argv);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return error.message;
  }
}

test('any argv gives values of the declared types or a UsageError', { timeout }, () => {
  let accepted = 0;
  fc.assert(
    fc.property(argvs, (argv) => {
      const result = outcome(standaloneBackend, argv);
      if (result.command !== '') return;
      accepted++;
      expect(result.args).toSatisfy(hasDeclaredTypes);
    }),
    runs(2000),
  );
  expect(accepted).toBeGreaterThan(200);
});

test('no yargs switch lets a wrong value through', { timeout, tags: 'slow' }, () => {
  const names = [
    'boolean-negation',
    'camel-case-expansion',
    'dot-notation',
    'duplicate-arguments-array',
    'greedy-arrays',
    'halt-at-non-option',
    'nargs-eats-options',
    'populate--',
    'short-option-groups',
    'unknown-options-as-args',
  ];
  fc.assert(
    fc.property(
      fc.dictionary(fc.constantFrom(...names), fc.boolean()),
      fc.constantFrom({}, { tag: 2 }),
      argvs,
      (configuration, narg, argv) => {
        const result = outcome(yargsBackend({ configuration, narg }), argv);
        if (result.command === '') expect(result.args).toSatisfy(hasDeclaredTypes);
      },
    ),
    runs(2000),
  );
});

test('the splitter undoes quoting, and throws only a UsageError', { timeout }, () => {
  const styles = fc.constantFrom(
    shellQuote,
    (word) => `"${word.replace(/["\\$`]/g, '\\$&')}"`,
    (word) => word.replace(/[^\n]/g, '\\$&').replaceAll('\n', "'\n'") || "''",
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(text, styles)), (words) => {
      expect(splitCommandLine(words.map(([word, style]) => style(word)).join(' \t'))).toEqual(
        words.map(([word]) => word),
      );
    }),
    runs(1000),
  );
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...`'"\\ a-\n`) }),
      (line) => void outcome(standaloneBackend, line),
    ),
    runs(1000),
  );
});

test(
  'the config reader agrees with JSON.parse, whatever comments and commas are added',
  { timeout },
  () => {
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
        const saved = JSON.stringify(value, null, 1)
          .replace(/([^[{,\n])\n( *[\]}])/g, '$1,\n$2')
          .replaceAll('\n', ' // a "b\r\n/* } */');
        expect(JSON.stringify(parseJson(saved))).toBe(JSON.stringify(value));
      }),
      runs(1000),
    );
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'{}[]":,\\/*\n 1-.eatrue') }), (saved) => {
        const attempt = (parse, ErrorClass) => {
          try {
            return JSON.stringify(parse(saved));
          } catch (error) {
            if (!(error instanceof ErrorClass)) throw error;
          }
        };
        const [ours, strict] = [
          attempt(parseJson, JsonSyntaxError),
          attempt(JSON.parse, SyntaxError),
        ];
        if (strict !== undefined) expect(ours).toBe(strict);
      }),
      runs(3000),
    );
  },
);

test(
  'any config file gives values of the declared types or a usage error',
  { timeout, tags: 'slow' },
  async () => {
    const keys = fc.constantFrom(...NAMES, 'db', 'host', '__proto__', 'constructor');
    const leaf = fc.oneof(values, fc.integer(), fc.boolean(), fc.constant(null));
    const data = fc.oneof(
      leaf,
      leaf,
      fc.array(leaf, { maxLength: 3 }),
      fc.dictionary(keys, leaf, { maxKeys: 2 }),
      fc.jsonValue(),
    );
    const contents = fc.oneof(
      {
        weight: 5,
        arbitrary: fc
          .dictionary(keys, data, { maxKeys: 2 })
          .map((object) => JSON.stringify(object)),
      },
      fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    );
    await fc.assert(
      fc.asyncProperty(contents, async (content) => {
        const { code, stderr, args } = await execute(fullRuntime, schema, [
          '--config',
          join(folderWith({ c: content }), 'c'),
        ]);
        if (code) expect(code, stderr).toBe(2);
        else expect(args).toSatisfy(hasDeclaredTypes);
      }),
      runs(500),
    );
  },
);
