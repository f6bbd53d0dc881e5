// Words that are valid as they stand, but that the user probably meant in another way.
import { describe, expect, test } from 'vitest';
import { execute, fullRuntime, program, schemaOf } from '../../../test/support/program.js';

describe('true or false after a flag', () => {
  const convert = program(`
    interface Options {
      /** @alias f */
      format?: boolean;
      /** @alias q */
      quiet?: boolean;
      title?: string;
    }
    zeroarg(() => (input: string, output?: string, options?: Options) => {});`);

  test.each([
    ['in --format false', '--format'],
    ['in -qf false', '-f'],
  ])('%s stays an argument, with a warning', async (line, flag) => {
    expect(await convert.run(line)).toMatchObject({
      code: 0,
      args: ['in', 'false', { format: true }],
      stderr: `warning: 'false' is read as <output>; a value for ${flag} needs '='\n`,
    });
  });

  test.each([
    'in false --format',
    'in --format=true false',
    'in --format -- false',
    'in --title false',
    'in --format out',
  ])('%s needs no warning', async (line) => {
    expect(await convert.run(line)).toMatchObject({ code: 0, stderr: '' });
  });

  test('an argument that is a boolean needs none', async () => {
    const set = program('zeroarg(() => (key: string, on: boolean, o: { force?: boolean }) => {});');
    expect(await set.run('a --force false')).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('an option after --', () => {
  const TIP = "tip: options after '--' are read as arguments";
  const serve = program('zeroarg(() => (n: number, options: { port: number }) => {});');

  test.each(['-- --port', '--port 1 -- 1 --port', '-- 1 --port 80'])(
    'the error for %s mentions the dashes',
    async (line) => expect(await serve.error(line)).toContain(TIP),
  );

  test.each(['--port 1 -- 1 2', '--port x -- -5', '--prot 1 -- --x'])(
    'the error for %s has another cause',
    async (line) => expect(await serve.error(line)).not.toContain(TIP),
  );
});

test.each([
  ['[deploy] bad settings', 'error: [deploy] bad settings\n  - too short\n'],
  ['[\n  {\n    "message": "too short"\n  }\n]', 'error: Error\n  - too short\n'],
])('the message %j beside validation issues', async (message, stderr) => {
  const thunk = () => () => {
    throw Object.assign(new Error(message), { issues: [{ message: 'too short' }] });
  };
  const schema = schemaOf('zeroarg(() => () => {});');
  expect(await execute(fullRuntime, schema, '', {}, thunk)).toMatchObject({ code: 1, stderr });
});
