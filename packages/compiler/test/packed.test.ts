// A large schema is inlined as text. What that gives at run time must be the schema itself.
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { schemaOf } from '../../../test/support/program.js';
import { schemaLiteral } from '../src/splice/inline.js';

const NASTY = 'a\\t1\\t "b" `c` ${d} $& \\\\n </script> \u2028 é';
const members = Array.from(
  { length: 60 },
  (_, index) => `/** Number ${index}: ${NASTY} */
    c${index}: (name: string, o: { /** ${NASTY} */ times?: number; db?: { mode?: 'a' | 'b${index}' } }) => {},`,
).join('\n');
const schema =
  schemaOf(`declare function twice(a: string): void; declare function twice(a: string, b: number): void;
  zeroarg((globals: { verbose?: boolean }) => ({
    ${members}
    twice, bare() {}, group: { default(o: { tab?: '\\t0\\t' | '\\n' }) {}, inner(n: number) {} },
  }));`);
const code = schemaLiteral(schema);
const plain = (value) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key === 'body' ? undefined : each)));

test('it is shorter than its JSON, on one line, and safe in a script element', () => {
  expect(code.length).toBeLessThan(JSON.stringify(schema).length);
  expect(code).not.toMatch(/[\n\u2028]|<\/script/);
});

test('it gives the schema, though the file has its own JSON and Object', () => {
  expect(plain(runInNewContext(`{ const JSON = 1, Object = 2; ${code} }`))).toEqual(plain(schema));
});

test("only the chosen command's parameters are read, and once", () => {
  const read = [];
  const parse = (text) => (read.push(text), JSON.parse(text));
  const [, command] = runInNewContext(code, { JSON: { parse } }).commands;
  expect(command.options).toBe({ ...command }.options);
  expect(read).toHaveLength(2);
  expect(read[0]).not.toContain('--times');
  expect(read[1]).toContain('b1');
});
