import { describe, expect, test } from 'vitest';
import { schemaOf } from '../../../test/support/program.js';
import { parser, UsageError } from '../src/entries/core.js';

describe('parser', () => {
  const schema = schemaOf({
    'cli.ts': `
      import { parser } from 'zeroarg/core';
      parser((g: { /** @deprecated */ old?: boolean }) => ({
        remote: {
          addOne(name: string, o: { /** @env N */ n?: number }) {},
        },
        list() {},
      }));`,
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

  test.each(['', 'nope', 'list x', 'list "x', 'list x\\'])('throws UsageError for %j', (argv) => {
    expect(() => cli.parse(argv)).toThrow(UsageError);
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
