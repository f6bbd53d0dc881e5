import { expect, test } from 'vitest';
import { withOptions } from '../../../test/support/program.js';

const DECLARED = `
  enum Level { Low = 1, High = 2 }
  enum Mode { Fast = 'quick', Safe = 'careful' }
  type Id = string & { readonly brand: unique symbol };
  type Port = number & { brand: 'port' };`;

/** For each type: words and their values, then words that it rejects. */
const WORDS: [string, [string, unknown][], string[]][] = [
  [
    'string',
    [
      ['007', '007'],
      ['', ''],
      ['"a"', '"a"'],
    ],
    [],
  ],
  ['Id', [['12', '12']], []],
  ['unknown', [['12', '12']], []],
  ['any', [['true', 'true']], []],
  [
    'number',
    [
      ['12', 12],
      ['-2.5', -2.5],
      ['1e3', 1000],
      ['0x1f', 31],
      ['-0x1f', -31],
      ['0o755', 493],
      ['0b11', 3],
      ['010', 10],
      ['.5', 0.5],
      ['+1', 1],
      ['1e+21', 1e21],
      ['9007199254740991', 2 ** 53 - 1],
    ],
    [
      '',
      ' ',
      'NaN',
      'Infinity',
      '1e999',
      '1,5',
      '12px',
      '1_000',
      ' 1',
      '9007199254740993',
      '0x20000000000001',
      '0x',
    ],
  ],
  ['Port', [['80', 80]], ['x']],
  [
    'bigint',
    [
      ['9007199254740993', 9007199254740993n],
      ['-0x10', -16n],
    ],
    ['', '1.5', '1e3', '1n'],
  ],
  ['1n | 2n', [['2', 2n]], ['3']],
  [
    'boolean',
    [
      ['TRUE', true],
      ['yes', true],
      ['On', true],
      ['1', true],
      ['false', false],
      ['No', false],
      ['off', false],
      ['0', false],
    ],
    ['', '2', 'y'],
  ],
  [
    "'json' | 'yaml'",
    [
      ['json', 'json'],
      ['YAML', 'yaml'],
    ],
    ['', 'js'],
  ],
  [
    "'ab' | 'AB'",
    [
      ['AB', 'AB'],
      ['ab', 'ab'],
    ],
    ['Ab'],
  ],
  ['-1 | 2', [['-1', -1]], ['1']],
  [
    'Level',
    [
      ['1', 1],
      ['High', 2],
      ['low', 1],
    ],
    ['3'],
  ],
  [
    'Mode',
    [
      ['quick', 'quick'],
      ['Safe', 'careful'],
    ],
    ['slow'],
  ],
  [
    "'a' | (string & {})",
    [
      ['a', 'a'],
      ['A', 'A'],
      ['z', 'z'],
    ],
    [],
  ],
  ['`${number}px`', [['1.5px', '1.5px']], ['px', '1em', 'apx', '1px\n']],
  ['`v${bigint}.${string}`', [['v1.x', 'v1.x']], ['v1x', 'v.1']],
  ['Uppercase<string>', [['É1', 'É1']], ['é']],
  [
    'Date',
    [
      ['2026-03-04', new Date('2026-03-04')],
      ['2024-02-29 05:06', new Date(2024, 1, 29, 5, 6)],
      ['2026-03-04T05:06:07.5+01:00', new Date('2026-03-04T04:06:07.500Z')],
      ['2026-03', new Date('2026-03')],
    ],
    [
      '',
      '2026-02-30',
      '2026-02-29T00:00Z',
      '2026-13-01',
      '2026-00',
      '03/04/2026',
      '2026-03-04T25:00',
      'March 4',
      '1',
    ],
  ],
  ['URL', [['https://a.test/b c', new URL('https://a.test/b%20c')]], ['', 'a.test']],
  ['RegExp', [['^a+$', /^a+$/]], ['(']],
  [
    'string | number',
    [
      ['7', 7],
      ['007', '007'],
      ['1e3', '1e3'],
      ['-0', '-0'],
    ],
    [],
  ],
  [
    "'auto' | number",
    [
      ['auto', 'auto'],
      ['0x10', 16],
    ],
    ['x'],
  ],
  [
    "'7' | number",
    [
      ['7', '7'],
      ['8', 8],
    ],
    [],
  ],
  [
    'boolean | number',
    [
      ['1', 1],
      ['yes', true],
    ],
    ['x'],
  ],
  [
    'string | RegExp',
    [
      ['a.b', 'a.b'],
      ['/a.b/i', /a.b/i],
      ['/usr/local', '/usr/local'],
    ],
    [],
  ],
  [
    'string | URL',
    [
      ['C:\\x', 'C:\\x'],
      ['file:///a', new URL('file:///a')],
    ],
    [],
  ],
  [
    'string | Date',
    [
      ['2026', '2026'],
      ['2026-03-04', new Date('2026-03-04')],
    ],
    [],
  ],
  ['string | (() => void) | Buffer', [['a', 'a']], []],
];

test.each(WORDS)('%s', async (type, accepted, rejected) => {
  const cli = withOptions(`{ v?: ${type} }`, DECLARED);
  for (const [word, value] of accepted)
    expect(await cli.args([`-v=${word}`]), word).toStrictEqual([{ v: value }]);
  for (const word of rejected)
    expect(await cli.error([`-v=${word}`]), word).toMatch(/^invalid value '.*' for -v; expected /);
});

test.each([
  // Columns: members, argv, options.
  ['it: boolean', '', { it: false }],
  ['it?: boolean', '', {}],
  ['it: boolean | null', '', { it: null }],
  ['it: string | undefined', '', {}],
  ['it?: string | null', '', {}],
  ['it: (() => void) | null', '', { it: null }],
  ['it: number[]', '', { it: [] }],
  ['it: readonly number[]', '--it 1 --it 2', { it: [1, 2] }],
  ['it: ReadonlySet<number>', '--it 1 --it 1', { it: new Set([1]) }],
  ['it: Set<string>', '', { it: new Set() }],
  [
    'it: [string, number][]',
    '--it a 1 --it b 2',
    {
      it: [
        ['a', 1],
        ['b', 2],
      ],
    },
  ],
  ['it: Record<string, string>', '--it a=b=c --it d= --it a=e', { it: { a: 'e', d: '' } }],
  ['it: Record<string, number[]>', '--it a=1 --it a=2', { it: { a: [1, 2] } }],
  ['it: Map<number, boolean>', '--it 1=no', { it: new Map([[1, false]]) }],
  ["it: Partial<Record<'a' | 'b', number>>", '--it.b 1', { it: { b: 1 } }],
  ['it: string | string[]', '--it a', { it: ['a'] }],
  ["it: 'all' | number[]", '--it all', { it: 'all' }],
  ["it: 'all' | number[]", '--it 1', { it: [1] }],
  ['it?: string[] | false', '--it a --no-it', { it: false }],
  ['it?: string[] | false', '--no-it --it a', { it: ['a'] }],
  ['it?: boolean | string[]', '--it', { it: true }],
  ['it?: boolean | string[]', '--it=a --it=b', { it: ['a', 'b'] }],
  ["it: boolean | 'inline'", '', { it: false }],
  ["it: boolean | 'inline'", '--it', { it: true }],
  ["it: boolean | 'inline'", '--it=inline', { it: 'inline' }],
  ['it?: string | false', '--no-it', { it: false }],
  ['it?: number | false', '--it 3', { it: 3 }],
  ['db: { host?: string; ssl: boolean }', '', { db: { ssl: false } }],
  ['db?: { host: string }', '', {}],
  ['db: { host: string } | null', '', { db: null }],
  [
    'db?: { maxSize?: { softLimit: number } }',
    '--db.max-size.soft-limit 1',
    { db: { maxSize: { softLimit: 1 } } },
  ],
  ['db?: { maxSize?: number }', '--db.maxSize 1', { db: { maxSize: 1 } }],
  ['min?: boolean | { level: number }', '--min', { min: true }],
  ['min?: boolean | { level: number }', '--min.level 2', { min: { level: 2 } }],
  ['userIDs?: string', '--user-ids a', { userIDs: 'a' }],
  ['toString?: string', '', { toString: undefined }],
  [
    'snake_case?: string; XMLParser?: string',
    '--snake-case a --xml-parser b',
    { snake_case: 'a', XMLParser: 'b' },
  ],
])('{ %s } reads %j', async (members, argv, options) => {
  expect(await withOptions(`{ ${members} }`).args(argv)).toStrictEqual([options]);
});

test.each([
  // Columns: members, argv, message.
  [
    "it: 'yaml' | 'json'",
    '--it jsno',
    "invalid value 'jsno' for --it; expected one of yaml, json; tip: did you mean 'json'?",
  ],
  [
    'it: Date',
    '--it 03/04/2026',
    "invalid value '03/04/2026' for --it; expected an ISO 8601 date, such as 2026-03-04 or 2026-03-04T05:06:07Z",
  ],
  [
    'it: number',
    '--it 9007199254740993',
    "invalid value '9007199254740993' for --it; expected a number; tip: it is too large to be exact",
  ],
  ['it: Record<string, number>', '--it a', "invalid value 'a' for --it; expected key=value"],
  ['it: Record<string, number>', '--it a=x', "invalid value 'x' for --it; expected a number"],
  ['it: [string, ...string[]]', '', 'missing required --it'],
  ['it?: string | false', '--it', '--it needs a value; expected false, or text'],
  ['it?: true', '--it=no', "invalid value 'no' for --it; expected true"],
  [
    "it?: boolean | 'inline'",
    '--it inline',
    "unexpected argument 'inline'; tip: a value for --it needs '='",
  ],
  ['db?: { host: string; port?: number }', '--db.port 1', 'missing required --db.host'],
  [
    'min?: boolean | { level: number }',
    '--min --min.level 2',
    '--min cannot be used with --min.level',
  ],
])('{ %s } rejects %j', async (members, argv, message) => {
  expect(await withOptions(`{ ${members} }`).error(argv)).toBe(message);
});

test('a record keeps __proto__ as a plain key', async () => {
  const [{ it }] = await withOptions('{ it: Record<string, string> }').args('--it __proto__=x');
  expect(Object.entries(it)).toEqual([['__proto__', 'x']]);
  expect(Object.getPrototypeOf(it)).toBe(Object.prototype);
});
