// Patterns, large integers and tuples in the JSON Schema, under Ajv's strictest settings.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { execute, folderWith, fullRuntime, schemaOf } from '../../../test/support/program.js';
import { runs } from '../../../test/support/property.js';
import { configSchema } from '../src/describe/json-schema/config.js';
import { integerPattern } from '../src/describe/json-schema/ranges.js';
import { toUnicodePattern } from '../src/describe/json-schema/unicode-pattern.js';

const file = join(folderWith({}), 'config.json');
const it = (...values) => values.map((value) => ({ it: value }));

// Each row has an option, config files that are valid, and config files that are not.
test.each([
  [String.raw`/** @pattern ^[\w-]+\-x$ */ it?: string`, it('a-b-x'), it('a b-x', 'ax')],
  [String.raw`/** @pattern ^[\w-.]+\@{a}$ */ it?: string[]`, it(['a.-@{a}']), it(['a,@{a}'])],
  [String.raw`it?: { /** @pattern ^\_$ */ a: string }[]`, it([{ a: '_' }]), it([{ a: 'b' }])],
  ['it?: `${Uppercase<string>}-x`', it('É-x'), it('é-x')],
  [
    'it?: 9007199254740993n | 9007199254740995n | 9007199254740997n | 1n',
    it('9007199254740993', 1),
    it(9007199254740992, 9007199254740996, '9007199254740992'),
  ],
  [
    '/** @minimum 9007199254740993 @maximum 9223372036854775807 */ it?: bigint',
    it('9007199254740993', '9223372036854775807', '0x7fffffffffffffff', 9007199254740994),
    it('9007199254740992', '9223372036854775808', 9007199254740992, 2 ** 63, '-1'),
  ],
  ['/** @minimum 2 */ it?: 1n | 2n', it(2, '2'), it(1, '1')],
  [
    '/** @json */ it?: { a: [string, number?] }',
    it({ a: ['a'] }, { a: ['a', 1] }),
    it({ a: [] }, { a: [1] }, { a: ['a', 1, 1] }),
  ],
  [
    '/** @json */ it?: { a: [string, ...number[]] }',
    it({ a: ['a'] }, { a: ['a', 1, 2, 3, 4, 5, 6] }),
    it({ a: [1] }, { a: ['a', 'b'] }, { a: ['a', 1, 2, 3, 4, 5, null] }),
  ],
  [
    "define?: Record<string, number>; 'define.x'?: string; 'a.b'?: number",
    [{ 'define.x': 'a', 'a.b': 1 }],
    [{ 'a.b': 'a' }],
  ],
])('%s', async (option, valid, invalid) => {
  const schema = schemaOf(`zeroarg(() => (o: { /** @config */ config?: string;
    ${option} }) => {});`);
  const ajv = new Ajv({ strict: true }).compile(JSON.parse(JSON.stringify(configSchema(schema))));
  for (const data of [...valid, ...invalid]) {
    writeFileSync(file, JSON.stringify(data));
    const { code, stderr } = await execute(fullRuntime, schema, ['--config', file]);
    const isValid = valid.includes(data);
    expect([code === 0, ajv(data)], JSON.stringify(data) + stderr).toEqual([isValid, isValid]);
  }
});

test('a key that a pattern matches too is valid', () => {
  const schema =
    schemaOf(`zeroarg((g: { /** @config */ config?: string; db?: Record<string, number> }) =>
    ({ 'db.seed'() {} }));`);
  const ajv = new Ajv({ strict: true }).compile(JSON.parse(JSON.stringify(configSchema(schema))));
  expect(ajv({ 'db.size': 1 })).toBe(true);
});

test('a pattern that needs no change is kept as written', () => {
  const pattern = String.raw`^(?<a>[-a-z\d_.]{1,3}?)\k<a>\1[^\]\-+-]\/😀$`;
  expect(toUnicodePattern(pattern)).toBe(pattern);
});

test('a converted pattern matches the same text', () => {
  const pieces =
    String.raw`a c k p u 1 8 , - - _ ^ $ . | * ? { } {1} {1,} [ [ [^ ] ] ( (?= (?! (?<= (?<n>
    (?: ) ) \ \ \- \w \d \b \B \c \0 \1 \12 \8 \x \x61 \u \u{1} \p{L} \k<n> \, \\ \/ \^`.split(
      /\s+/,
    );
  const sequences = (items, maxLength) =>
    fc.array(fc.constantFrom(...items), { maxLength, size: 'max' }).map((all) => all.join(''));
  const texts = sequences([...'ackpuxB18,-_^{}[]\\/ \0\x01\n\x11', 'p{L}', 'k<n>'], 3);
  const samples = fc.sample(texts, { numRuns: 300, seed: 1 });
  fc.assert(
    fc.property(sequences(pieces, 8), fc.boolean(), (body, isClass) => {
      const pattern = isClass ? `^[${body}]$` : body;
      let original;
      try {
        original = new RegExp(pattern);
      } catch {
        return;
      }
      const converted = new RegExp(toUnicodePattern(pattern) ?? '(', 'u');
      const differs = (text) => original.exec(text)?.[0] !== converted.exec(text)?.[0];
      expect(samples.filter(differs)).toEqual([]);
    }),
    runs(3000),
  );
});

test('the pattern for a range matches just the integers in it', () => {
  const bounds = fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt(-(2n ** 70n), 2n ** 70n));
  const optional = fc.option(bounds, { nil: undefined });
  fc.assert(
    fc.property(optional, optional, bounds, (low, high, other) => {
      const limits = { minimum: low?.toString(), maximum: high?.toString() };
      const pattern = new RegExp(integerPattern(limits), 'u');
      const near = [low ?? 0n, high ?? 0n, other].flatMap((n) => [n - 1n, n, n + 1n]);
      for (const value of near) {
        const isInRange = value >= (low ?? value) && value <= (high ?? value);
        const [sign, size] = value < 0n ? ['-', -value] : ['', value];
        for (const [prefix, radix] of Object.entries({ '': 10, '00': 10, '0x': 16, '0b': 2 }))
          expect(pattern.test(sign + prefix + size.toString(radix))).toBe(isInRange);
      }
    }),
    runs(200),
  );
});
