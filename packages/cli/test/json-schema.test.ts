// Our own check of a config file, against ajv on the JSON Schema that we print for it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { execute, folderWith, fullRuntime, schemaOf } from '../../../test/support/program.js';
import { runs, timeout } from '../../../test/support/property.js';
import { configSchema } from '../src/describe/json-schema/config.js';

const file = join(folderWith({}), 'config.json');

function createValidators(source) {
  const schema = schemaOf(source);
  const printed = JSON.parse(JSON.stringify(configSchema(schema)));
  const ajv = new Ajv({ strict: true }).compile(printed);
  return async (data, command = []) => {
    writeFileSync(file, JSON.stringify(data));
    const { code, stderr } = await execute(fullRuntime, schema, [...command, '--config', file]);
    expect([0, 2], stderr).toContain(code);
    return { ours: code === 0, ajv: ajv(data), stderr };
  };
}

describe('the keys of a config file', () => {
  const validate = createValidators(`
    zeroarg((g: { /** @config */ config?: string; logLevel?: 'info' | 'debug' }) => ({
      /** @alias b */
      buildAll(o: {
        outDir?: string;
        db?: { maxConn?: number; tls?: { on?: boolean } };
        define?: Record<string, number>;
        size?: [number, number];
      }) {},
      remote: {
        add(o: { url?: URL; /** @count */ verbose?: number }) {},
      },
      db() {},
    }));`);

  test.each([
    [true, { $schema: './x.json', logLevel: 'DEBUG', outDir: 'a', url: 'https://example.com' }],
    [true, { 'log-level': 'info', 'out-dir': 'a', 'db.max-conn': '0x10', db: { 'tls.on': 'yes' } }],
    [true, { 'define.a.b': 1, define: { c: 2 }, size: [1, 2] }],
    [true, { 'build-all': { outDir: 'a', logLevel: 'info' }, remote: { add: { verbose: true } } }],
    [
      true,
      { buildAll: null, b: { db: { maxConn: 1 } }, 'b.db.tls': { on: 1 }, 'remote.add.verbose': 2 },
    ],
    [false, { outdir: 'a' }],
    [false, { outDir: 1 }],
    [false, { config: 'other.json' }],
    [false, { db: 1 }],
    [false, { 'db.tls.on': 'maybe' }],
    [false, { 'define.a': 'x' }],
    [false, { size: [1] }],
    [false, { b: { url: 'https://example.com' } }],
    [false, { b: { outDir: 1 } }],
    [false, { 'remote.add.outDir': 'a' }],
    [false, { remote: 1 }],
    [false, []],
  ])('%s: %j', async (isValid, data) => {
    expect(await validate(data, ['b'])).toMatchObject({ ours: isValid, ajv: isValid });
  });
});

// A generated type is its text, with values that mostly fit it.
const scalar = (text, ...values) => ({ text, values: fc.constantFrom(...values) });
const SCALARS = [
  scalar('string', '', 'a', '5'),
  scalar('number', 0, -1.5, 7, 1e21),
  scalar('bigint', 3, '4'),
  scalar('boolean', true, false),
  scalar("'red' | 'Red' | 'blue'", 'red', 'Red', 'blue'),
  scalar("1 | '2' | false", 1, '2', false),
  scalar('Level', 0, 'High'),
  scalar('`v${number}`', 'v1', 'v2.5'),
  scalar('Date', '2026-01-02', '2026-01-02T03:04Z'),
  scalar('URL', 'https://example.com'),
  scalar('unknown', 1, [{}]),
  scalar('object', {}, [1]),
  scalar('null', null),
  scalar('Tree', { n: 1 }, { n: 1, kids: [{ n: 2, kids: [] }] }),
];
const PRELUDE = 'enum Level { Low, High } interface Tree { n: number; kids?: Tree[] }';
const LIMITED = [
  { ...scalar('number', 1, 2, 2.5, 4), doc: '/** @minimum 2 @maximum 3 @integer */' },
  { ...scalar('string[]', ['a'], ['a', 'a', 'a'], ['b']), doc: '/** @pattern ^a @maxItems 2 */' },
];
const STRAY_VALUES = [
  null,
  true,
  0,
  1,
  2,
  1.5,
  '',
  'x',
  'RED',
  'BLUE',
  'high',
  'yes',
  '1',
  '2026-13-01',
  [],
  {},
];

const few = (values) => fc.array(values, { maxLength: 3 });
const { type: types } = fc.letrec((tie) => {
  const inner = tie('type');
  const member = fc.tuple(fc.oneof(inner, inner, fc.constantFrom(...LIMITED)), fc.boolean());
  return {
    type: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.constantFrom(...SCALARS),
      inner.map((t) => ({ text: `(${t.text})[]`, values: few(t.values) })),
      inner.map((t) => ({
        text: `Record<string, ${t.text}>`,
        values: fc.dictionary(fc.constantFrom('a', 'b', '1'), t.values),
      })),
      inner.map((t) => ({
        text: `Map<number, ${t.text}>`,
        values: fc.dictionary(fc.constantFrom('1', '2', 'x'), t.values),
      })),
      fc.tuple(inner, inner).map(([a, b]) => ({
        text: `${a.text} | ${b.text}`,
        values: fc.oneof(a.values, b.values),
      })),
      fc.tuple(inner, inner, fc.constantFrom('', '?')).map(([a, b, mark]) => ({
        text: `[${a.text}, (${b.text})${mark}]`,
        values: fc.oneof(fc.tuple(a.values, b.values), fc.tuple(a.values)),
      })),
      fc.array(member, { minLength: 1, maxLength: 3 }).map((members) => ({
        text: `{ ${members.map(([t, isOptional], at) => `${t.doc ?? ''} ${'abc'[at]}${isOptional ? '?' : ''}: ${t.text}`).join('; ')} }`,
        values: fc.record(Object.fromEntries(members.map(([t], at) => ['abc'[at], t.values])), {
          requiredKeys: members.flatMap(([, isOptional], at) => (isOptional ? [] : 'abc'[at])),
        }),
      })),
    ),
  };
});

/** Replaces, adds or drops one nested value, at the depth that the choices lead to. */
function corrupt(data, [choice, ...choices], stray) {
  if (typeof data !== 'object' || !data || choice === undefined) return stray;
  const copy = structuredClone(data);
  const keys = Object.keys(copy);
  const key = keys[choice % (keys.length + 1)] ?? (Array.isArray(copy) ? copy.length : 'z');
  if (choice > 7 && !Array.isArray(copy)) delete copy[key];
  else copy[key] = corrupt(copy[key], choices, stray);
  return copy;
}

const samplesOf = (values) =>
  fc.array(
    fc.oneof(
      values,
      fc
        .tuple(values, few(fc.nat(9)), fc.constantFrom(...STRAY_VALUES))
        .map((parts) => corrupt(...parts)),
    ),
    { minLength: 20, maxLength: 20 },
  );

async function expectSameVerdicts(generated, optionOf, dataOf, count) {
  const verdicts = new Set();
  const cases = generated.chain(({ text, values }) =>
    fc.tuple(fc.constant({ text }), samplesOf(values)),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([type, samples]) => {
      const validate = createValidators(`${PRELUDE}
        zeroarg(() => (o: { /** @config */ config?: string; ${optionOf(type)} }) => {});`);
      for (const sample of samples) {
        const { ours, ajv, stderr } = await validate({ it: dataOf(sample) });
        expect(ajv, `${type.text} ${JSON.stringify(sample)} ${stderr}`).toBe(ours);
        verdicts.add(ours);
      }
    }),
    { ...runs(count), endOnFailure: true },
  );
  expect(verdicts.size).toBe(2);
}

test('zeroarg and Ajv agree on a JSON value', { timeout, tags: 'slow' }, () =>
  expectSameVerdicts(
    types,
    ({ text }) => `/** @json */ it?: { x: ${text} }`,
    (x) => ({ x }),
    30,
  ),
);

test('zeroarg and Ajv agree on a plain option', { timeout, tags: 'slow' }, () => {
  const words = fc.constantFrom(...SCALARS.filter(({ text }) => !/^(null|Tree)$/.test(text)));
  const options = fc.oneof(
    words,
    words.map((t) => ({ text: `${t.text} | null`, values: t.values })),
    fc.tuple(words, words).map(([a, b]) => ({
      text: `${a.text} | ${b.text}`,
      values: fc.oneof(a.values, b.values),
    })),
    words.map((t) => ({ text: `(${t.text})[]`, values: few(t.values) })),
    words.map((t) => ({ text: `Set<${t.text}> | 'none'`, values: few(t.values) })),
    words.map((t) => ({ text: `(${t.text})[][]`, values: few(few(t.values)) })),
    words.map((t) => ({ text: `[${t.text}, number]`, values: fc.tuple(t.values, fc.nat(3)) })),
    words.map((t) => ({
      text: `Record<string, ${t.text}>`,
      values: fc.dictionary(fc.constantFrom('a', 'b'), t.values),
    })),
  );
  return expectSameVerdicts(
    options,
    ({ text }) => `it?: ${text}`,
    (x) => x,
    30,
  );
});
