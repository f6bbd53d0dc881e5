import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import getopts from 'getopts';
import stringArgv from 'string-argv';
import { expect, test } from 'vitest';
import { ROOT } from '../../../test/support/folders.js';
import declargs, { CliError, ConfigError } from '../src/entries/declargs.js';

const cli = declargs({
  name: 'hello',
  options: {
    foo: { description: 'Anything', alias: ['f'] },
    name: { description: 'Who', type: 'string', default: 'x' },
    s: { description: 'Text', type: 'string' },
    loud: { description: 'Shout', type: 'boolean', alias: ['l'] },
  },
});
const base = { _: [], name: 'x', s: '', loud: false, l: false };
const foo = (value) => ({ foo: value, f: value });

/** declargs hands its options to getopts, and a string to string-argv. */
const original = (argv) =>
  getopts(typeof argv === 'string' ? stringArgv(argv) : argv, {
    alias: { foo: ['f'], name: [], s: [], loud: ['l'] },
    default: { name: 'x' },
    boolean: ['loud'],
    string: ['name', 's'],
    unknown(option) {
      throw new CliError(`Unknown option: ${option}`);
    },
  });

function outcome(parse, argv) {
  try {
    return parse(argv);
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    return error.message;
  }
}

test.each([
  ['', {}],
  ['--foo', foo(true)],
  ['--no-foo', foo(false)],
  ['--foo false', foo(false)],
  ['-f 1.50 2', { ...foo(1.5), _: ['2'] }],
  ['--foo 1e3', foo(1000)],
  ['--foo a -f 2 --foo', foo(['a', 2, true])],
  ['-lf5', { ...foo(5), loud: true, l: true }],
  ['-fl', { ...foo(true), loud: true, l: true }],
  ['--foo -- a', { ...foo(true), _: ['a'] }],
  ['--name -sf.1', { name: '', s: 'f.1' }],
  ['C:\\dir "a\\b c"', { _: ['C:\\dir', 'a\\b c'] }],
  ['--name 1 --loud "a b"', { name: '1', loud: true, l: true, _: ['a b'] }],
])('reads %j', (argv, expected) => {
  expect(cli.parse(argv)).toStrictEqual({ ...base, ...expected });
});

const DIFFERENCES = [
  ['Dashed values', '--foo -1 --name - "- item"', { ...foo(-1), name: '-', _: ['- item'] }],
  ["A boolean's value", '--loud=false', {}],
  ["A boolean's value", '--loud=banana', 'invalid value for --loud\n  expected true or false'],
  ['Equals after a letter', '-f=3', foo(3)],
  [
    'Guesses',
    '-f true -f 007 -f " " -f 9007199254740993',
    foo([true, '007', ' ', '9007199254740993']),
  ],
  ['Negation', '--no-name', 'Unknown option: no-name'],
  ['Negation', '--no-loud=x', '--no-loud takes no value'],
  ['Quotes inside a word', '--name="a b"', { name: 'a b' }],
  ['An open quote', "don't", "the command line has a ' that is never closed"],
];

test.each(DIFFERENCES)('%s: %s differs, as the docs say', (title, argv, expected) => {
  const ours = outcome(cli.parse, argv);
  expect(ours).toEqual(typeof expected === 'string' ? expected : { ...base, ...expected });
  expect(outcome(original, argv)).not.toEqual(ours);
  expect(readFileSync(join(ROOT, 'docs/reference/portable.md'), 'utf8')).toContain(`\n| ${title} `);
});

test('any other command line gives what declargs gives', () => {
  const value = fc.constantFrom(
    'a',
    'false',
    '0',
    '1.50',
    '1e3',
    '0x1f',
    '+2',
    '.5',
    'a=b',
    'C:\\x',
    'Infinity',
  );
  const word = fc.oneof(
    value,
    fc.constantFrom(
      '--',
      '--foo',
      '--f',
      '--name',
      '--loud',
      '--no-foo',
      '--no-l',
      '--nope',
      '--no-z',
      '""',
      '"a b"',
    ),
    fc.stringMatching(/^-[flsz]{1,3}$/),
    fc.stringMatching(/^-l?[fs](5|-2|\.\/a)$/),
    fc.tuple(fc.constantFrom('--foo=', '--name='), value).map((pair) => pair.join('')),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 6 }), (words) => {
      const line = words.join(' ');
      expect(outcome(cli.parse, line)).toEqual(outcome(original, line));
    }),
    { seed: 2021, numRuns: 2000 },
  );
});

test.each(['--help', '-z', '--__proto__'])('throws CliError for %s', (argv) => {
  expect(() => cli.parse(argv)).toThrow(new CliError(`Unknown option: ${argv.replace(/^-+/, '')}`));
});

test.each([
  [['a'], 'Duplicate option alias: a'],
  [['b', 'b'], 'Duplicate option alias: b'],
  [['_'], 'Invalid option name: _'],
  [[''], 'Invalid option name: '],
])('throws ConfigError for the alias %j', (alias, message) => {
  expect(() =>
    declargs({ name: 'x', options: { a: { description: '' }, c: { description: '', alias } } }),
  ).toThrow(new ConfigError(message));
});

test('an option named no-x does not negate x, whichever is declared first', () => {
  const [x, none] = [{ description: '' }, { description: '' }];
  for (const options of [
    { x, 'no-x': none },
    { 'no-x': none, x },
  ])
    expect(declargs({ name: 'x', options }).parse('--no-x')).toEqual({ _: [], 'no-x': true });
});

test('generates aligned help', () => {
  expect(cli.generateHelp()).toBe(
    [
      'Usage',
      '  hello [options]',
      '',
      'Options',
      '  --foo, -f     Anything',
      '  --name        Who (default: x)',
      '  -s            Text',
      '  --loud, -l    Shout',
    ].join('\n'),
  );
});
