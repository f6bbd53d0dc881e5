// A large schema is inlined as text. What that gives at run time must be the schema itself.
import { runInNewContext, runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { execute, fullRuntime, schemaOf } from '../../../test/support/program.js';
import { runs } from '../../../test/support/property.js';
import { printSchema } from '../src/emit/print-schema.js';
import { packSchema } from '../src/emit/pack-schema.js';

const NASTY = 'a|b ~1~ \\| it\'s "b" `c` ${d} $& \\\\n </script> \u2028 é';
const members = Array.from(
  { length: 60 },
  (_, index) => `/** Number ${index}: ${NASTY}
    @alias also${index} */
    c${index}: (name: string, o: { /** ${NASTY} */ times?: number; db?: { mode?: 'a' | 'b${index}' } }) => {},`,
).join('\n');
const schema = schemaOf(`
  declare function twice(a: string): void;
  declare function twice(a: string, b: number): void;
  zeroarg((globals: { verbose?: boolean }) => ({
    ${members}
    twice,
    bare() {},
    group: {
      default(o: { tab?: '~0~' | '|' | '\\n' }) {},
      inner(n: number) {},
    },
  }));`);
const code = printSchema(schema);
const plain = (value) => JSON.parse(JSON.stringify(value));

test('it is shorter than its JSON, on one line, and safe in a script element', () => {
  expect(code.length).toBeLessThan(JSON.stringify(schema).length);
  expect(code).not.toMatch(/[\n\u2028]|<\/script/);
});

test('it gives the schema, though the file has its own JSON and Object', () => {
  expect(plain(runInNewContext(`{ const JSON = 1, Object = 2; ${code} }`))).toEqual(plain(schema));
});

test.each([
  ['Proxy', 'delete globalThis.Proxy'],
  ['globalThis', 'delete globalThis.globalThis'],
])('it gives the schema in an engine with no %s', (_, remove) => {
  expect(plain(runInNewContext(`${remove}; ${code}`))).toEqual(plain(schema));
});

test('looking up a command parses only that command, and only once', () => {
  const read = [];
  const parse = (text) => (read.push(text), JSON.parse(text));
  const { commands } = runInNewContext(code, { JSON: { parse } });
  const command = commands.named('c1');
  expect([commands.named('also1') === command, commands.named('nope')]).toEqual([true, undefined]);
  expect(read).toHaveLength(2);
  expect(read[0]).not.toContain('--times');
  expect(plain(command)).toEqual(plain(schema.commands[1]));
  expect([...commands][1]).toBe(command);
});

test('equal commands in two groups are two objects', () => {
  const group = (name) => ({ name, usage: '', commands: [{ name: 'list', usage: '' }] });
  const made = { version: 1, name: 'x', usage: '', commands: [group('users'), group('teams')] };
  const [users, teams] = runInNewContext(packSchema(made)).commands;
  expect(users.commands[0]).not.toBe(teams.commands[0]);
});

test('any text in a schema comes back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...'|~\'"\\01,:{}$&`é\n\u2028', '\ud83d', '😀') });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text, text), { minLength: 1 }), (rows) => {
      const commands = rows.map(([name, about, label], index) => ({
        name: name + index,
        usage: label,
        positionals: [{ name, label, about, words: [] }],
        options: { params: [{ name: label, label: about, about: name, words: [] }] },
      }));
      const made = { version: 1, name: 'x', usage: '', commands };
      expect(plain(runInNewContext(packSchema(made)))).toEqual(made);
    }),
    runs(200),
  );
});

test.each([
  'c59 x --times 2 --db.mode b59',
  'also7 x --verbose',
  'c1 x --db.mode b2',
  'c600',
  'group --tab |',
  'group inner 1',
  'twice a 1',
  '--help',
  'help also3',
])('`%s` gives the same result as with the plain schema', async (argv) => {
  for (const settings of [{}, { envPrefix: 'APP_', env: { APP_TIMES: '3' } }]) {
    const unpacked = runInThisContext(code);
    expect(await execute(fullRuntime, unpacked, argv, settings)).toEqual(
      await execute(fullRuntime, schema, argv, settings),
    );
  }
});
