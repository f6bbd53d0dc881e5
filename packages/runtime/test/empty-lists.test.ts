import { expect, test } from 'vitest';
import { program } from '../../../test/support/program.js';

test('a record of lists keeps a key whose list is empty', async () => {
  const routes = program(`
    interface Options {
      /** @env ROUTES */
      routes?: Record<string, string[]>;
    }
    zeroarg(() => (options: Options) => {});`);
  const json = '{"a":[],"b":["x"]}';
  const expected = [{ routes: { a: [], b: ['x'] } }];
  expect(await routes.args(['--routes', json])).toEqual(expected);
  expect(await routes.args('', { env: { ROUTES: json } })).toEqual(expected);
  expect(await routes.error(['--routes', '{"a":[[]]}'])).toContain('invalid value');
});
