// Words that could quietly become another value.
import { expect, test } from 'vitest';
import { withOptions } from '../../../test/support/program.js';

test.each([
  // Columns: type, argv, value of `it`.
  ['Record<string, string | string[]>', '--it k=1 --it j=2 --it k=3', { k: ['1', '3'], j: '2' }],
  [
    'Map<string, number | number[]>',
    '--it k=1 --it j=2 --it k=3',
    new Map([
      ['k', [1, 3]],
      ['j', 2],
    ]),
  ],
  ['Date', '--it 2024-03-04T10:00+02', new Date('2024-03-04T08:00Z')],
  ['Date', "--it '2024-03-04 10:00:01,5-02'", new Date('2024-03-04T12:00:01.500Z')],
  ['Date', '--it 2024-03-04', new Date('2024-03-04T00:00Z')],
  [
    'number[]',
    '--it 1e21 --it 6.0220e23 --it=-0.025e22 --it 100e18',
    [1e21, 6.022e23, -2.5e20, 1e20],
  ],
])('%s reads %s', async (type, argv, it) => {
  expect(await withOptions(`{ it?: ${type} }`).args(argv)).toEqual([{ it }]);
});

test.each(['9007199254740993', '9007199254740993e0', '9.007199254740993e15', '1e999'])(
  '%s is too large to be exact',
  async (word) => {
    expect(await withOptions('{ n?: number }').error(`-n ${word}`)).toContain(
      'too large to be exact',
    );
  },
);

test.each([
  ['string[]', "['a','b']"],
  ['string[]', ' {a,b}'],
  ['[number, number]', '[1 2]'],
  ['Record<string, string>', '{a: 1}'],
])('for %s, the variable %j is broken JSON, unless a flag replaces it', async (type, IT) => {
  const cli = withOptions(`{ /** @env IT */ it?: ${type} }`, '', { env: { IT } });
  expect(await cli.error('')).toContain('invalid value for $IT; it starts like JSON');
  expect((await cli.run(type.startsWith('[') ? '--it 1 2' : '--it a=b')).code).toBe(0);
});

test('the error for a value with a comma says how to pass several values', async () => {
  const cli = withOptions(
    '{ /** @env IDS */ ids?: number[]; /** @secret */ pins?: number[]; n?: number }',
  );
  expect(await cli.error('--ids 1,2')).toContain(
    'tip: a comma does not separate values here; repeat --ids',
  );
  expect(await cli.error('', { env: { IDS: '1,2' } })).toContain('write several as JSON');
  for (const line of ['--pins 1,2', '-n 1,2']) expect(await cli.error(line)).not.toContain('tip');
});

test('a default that is one word is split at the separator', async () => {
  expect(
    await withOptions('{ /** @separator , @default 80,443 */ it?: number[] }').args(''),
  ).toEqual([{ it: [80, 443] }]);
});
