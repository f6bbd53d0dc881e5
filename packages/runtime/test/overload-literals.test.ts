import { expect, test } from 'vitest';
import { program } from '../../../test/support/program.js';

test('a wrong literal lists those of every overload that the line could reach', async () => {
  const cli = program(`
    function tool(action: 'get', what: 'a' | 'b'): void;
    function tool(verb: 'set', what: 'c', to: number): void;
    function tool(action: 'list' | 'ls'): void;
    function tool(...args: unknown[]) {}
    zeroarg(() => tool);`);
  for (const line of ['nope', 'nope a', 'nope c 1'])
    expect(await cli.error(line)).toMatch(/'nope' .*; expected one of get, set, list, ls$/);
  expect(await cli.error('lisst a')).toMatch(/did you mean 'list'/);
  expect(await cli.error('get zzz')).toMatch(/expected one of a, b$/);
});

test('so does an option, and an overload that takes another type is listed too', async () => {
  const cli = program(`
    function tool(o: { format: 'json' }): void;
    function tool(o: { format: 'csv'; header?: boolean }): void;
    function tool(o: { format: number }): void;
    function tool(o: object) {}
    zeroarg(() => tool);`);
  expect(await cli.error('--format xml')).toMatch(/expected one of json, csv, or a number$/);
});
