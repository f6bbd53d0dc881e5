// The driver decides by syntax, so comments, help text and globs do not mislead it.
import { join } from 'node:path';
import { Compiler, Session } from '@zeroarg/compiler';
import { afterAll, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { folderWith } from '../../../test/support/program.js';

const compiler = new Compiler({ words: ['a'] });
const session = new Session();
afterAll(() => {
  compiler.close();
  session.close();
});

function compileCall(code) {
  const text = IMPORT + code;
  return compiler.compile(join(folderWith({ 'cli.ts': text }), 'cli.ts'), text).calls[0];
}

test.each([
  ['// Reads argv.', true],
  ["process.argv.push('b');", false],
  ["process['argv'].pop();", false],
  ["import { argv as args } from 'node:process';", false],
])('after %j, the known command line limits what is read: %s', (code, isLimited) => {
  const { scope } = compileCall(`${code}\nzeroarg(() => ({ a() {}, b() {} }));`);
  expect(!!scope).toBe(isLimited);
});

test.each([
  ["{ version: 1, name: 'cli', about: 'A classic tool' }", false],
  ['{ "version": 1, "classic": true }', true],
  ['{ ...schema }', true],
  ['unpack()', true],
])('the earlier schema %s may be classic: %s', (schema, isClassic) => {
  const { features } = compileCall(`zeroarg(() => () => {}, void 0, ${schema});`);
  expect(features.includes('classic')).toBe(isClassic);
});

test('a glob does not hide that another plugin stripped the doc comments', () => {
  const start = `${IMPORT}const glob = 'src/**/*.js';\n`;
  const end = 'function main() {}\nzeroarg(() => main);';
  const folder = folderWith({ 'cli.js': `${start}/** Says hello */\n${end}` });
  const { calls } = session.transform(join(folder, 'cli.js'), start + end);
  expect(calls[0].schema.about).toBe('Says hello');
});
