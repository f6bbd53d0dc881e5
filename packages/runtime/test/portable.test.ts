import { describe, expect, test } from 'vitest';
import { schemaOf } from '../../../test/support/program.js';
import { parser, UsageError } from '../src/entries/core.js';
import declargs, { CliError, ConfigError } from '../src/entries/declargs.js';

describe('parser', () => {
  const schema = schemaOf({
    'cli.ts': `import { parser } from 'zeroarg/core';
      parser((g: { /** @deprecated */ old?: boolean }) => ({ remote: { addOne(name: string, o: { /** @env N */ n?: number }) {} }, list() {} }));`,
  });
  const never = () => expect.unreachable();
  const cli = parser(never, { env: { N: '2' } }, schema);

  test('takes words or a quoted string', () => {
    const expected = {
      command: 'remote add-one',
      args: ['a b', { n: 2 }],
      globals: { old: true },
      warnings: ['--old is deprecated'],
    };
    expect(cli.parse(['remote', 'add-one', 'a b', '--old'])).toEqual(expected);
    expect(cli.parse(String.raw` remote "add"-'one'  a\ b --old`)).toEqual(expected);
  });

  test.each(['', 'nope', 'list x', 'list "x', 'list x\\'])('throws UsageError for %j', (line) => {
    expect(() => cli.parse(line)).toThrow(UsageError);
  });

  test('gives help, and throws it for --help', () => {
    expect(cli.help()).toContain('Commands:');
    expect(cli.help('remote add-one')).toContain('<name>');
    expect(() => cli.help('nope')).toThrow(UsageError);
    expect(() => cli.parse('list --help')).toThrow(
      expect.objectContaining({ exitCode: 0, message: cli.help('list') }),
    );
  });

  test('says how to build when it has no schema', () => {
    expect(() => parser(never)).toThrow('zeroarg build');
  });
});

describe('declargs', () => {
  const cli = declargs({
    name: 'hello',
    options: {
      foo: { description: 'Anything', alias: ['f'] },
      name: { description: 'Who', type: 'string', default: 'x' },
      loud: { description: 'Shout', type: 'boolean', alias: ['l'] },
    },
  });
  const base = { _: [], name: 'x', loud: false, l: false };

  test.each([
    ['', {}],
    ['--foo', { foo: true, f: true }],
    ['--no-foo', { foo: false, f: false }],
    ['--foo false', { foo: false, f: false }],
    ['-f 1.5 2', { foo: 1.5, f: 1.5, _: ['2'] }],
    ['-lf5', { foo: 5, f: 5, loud: true, l: true }],
    ['-fl', { foo: true, f: true, loud: true, l: true }],
    ['--foo=007', { foo: '007', f: '007' }],
    ['--foo -- a', { foo: true, f: true, _: ['a'] }],
    ['--name 1 --loud "a b"', { name: '1', loud: true, l: true, _: ['a b'] }],
  ])('reads %j', (line, expected) => {
    expect(cli.parse(line)).toStrictEqual({ ...base, ...expected });
  });

  test.each(['--help', '-z', '--__proto__', '--name', '--loud=banana', '"'])(
    'throws CliError for %s',
    (line) => {
      expect(() => cli.parse(line)).toThrow(CliError);
    },
  );

  test.each([['a'], ['b', 'b'], ['_'], ['']])('throws ConfigError for the alias %j', (...alias) => {
    expect(() =>
      declargs({ name: 'x', options: { a: { description: '' }, c: { description: '', alias } } }),
    ).toThrow(ConfigError);
  });

  test('generates aligned help', () => {
    expect(cli.generateHelp()).toBe(
      'Usage\n  hello [options]\n\nOptions\n  --foo, -f     Anything\n  --name        Who (default: x)\n  --loud, -l    Shout',
    );
  });
});
