import { expect, test } from 'vitest';
import { compile, schemaOf, withOptions } from '../../../test/support/program.js';

const option = (tags, type) => withOptions(`{ /** ${tags} */ it?: ${type} }`);

test.each([
  ['@separator ,', 'number[]', '--it 80,443 --it 8', [80, 443, 8]],
  ['@separator ,', 'string[]', '--it a,,b', ['a', '', 'b']],
  ['@separator ,', 'string[]', '--it=', []],
  ['@separator ,', 'string[] | false', '--no-it', false],
  ['@separator ,', 'Set<string>', '--it a,a', new Set(['a'])],
  ['@separator ,', 'number[][]', '--it 1,2 --it 3', [[1, 2], [3]]],
  ['@separator ,', 'Record<string, number>', '--it a=1,b=2', { a: 1, b: 2 }],
  ['@separator :: Where to look', 'string[]', '--it a:b::c', ['a:b', 'c']],
  ["@separator ' '", 'string[]', "--it 'a b'", ['a', 'b']],
  ["@separator , @default ['a,b']", 'string[]', '', ['a,b']],
])('%s on %s reads %j', async (tags, type, argv, it) => {
  expect(await option(tags, type).args(argv)).toEqual([{ it }]);
});

test('splits a variable, but not the items of its JSON', async () => {
  const cli = option('@separator , @env IT', 'string[]');
  expect(await cli.args('', { env: { IT: 'a,b' } })).toEqual([{ it: ['a', 'b'] }]);
  expect(await cli.args('', { env: { IT: '["a,b"]' } })).toEqual([{ it: ['a,b'] }]);
});

test('each piece is checked and counted, and help names the separator', async () => {
  const cli = option('@separator , @maxItems 2', 'number[]');
  expect(await cli.error('--it 1,x')).toBe("invalid value 'x' for --it; expected a number");
  expect(await cli.error('--it 1,2,3')).toBe('--it takes at most 2 values, but got 3');
  expect(await cli.help()).toContain("[separated by ',']");
});

test('needs a list, its text, and schema version 2', () => {
  const source = (member) => `zeroarg(() => (o: { ${member} }) => {});`;
  expect(compile(source('/** @separator , */ a?: string')).report).toContain(
    '@separator cannot apply',
  );
  expect(compile(source('/** @separator */ a?: string[]')).report).toContain('@separator needs');
  expect(compile(source('/** @separator = */ a?: Record<string, string>')).report).toContain(
    '@separator needs',
  );
  expect(schemaOf(source('/** @separator , */ a?: string[]')).version).toBe(2);
  expect(schemaOf(source('a?: string[]')).version).toBe(1);
});
