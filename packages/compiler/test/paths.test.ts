import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { isStandardLibrary } from '../src/engine/paths.js';
import { isStub } from '../src/engine/stubs.js';
import { PathRules } from '../src/support/paths.js';

const windows = new PathRules(win32, true);
const linux = new PathRules(posix, false);

test('Windows ignores case and the kind of slash, and Linux neither', () => {
  expect(windows.isSame('C:\\App\\Cli.ts', 'c:/app/src/../cli.ts')).toBe(true);
  expect(windows.isSame('C:\\app\\cli.ts', 'D:\\app\\cli.ts')).toBe(false);
  expect(linux.isSame('/app/Cli.ts', '/app/cli.ts')).toBe(false);
  expect(linux.isSame('/app/a\\b', '/app/a/b')).toBe(false);
});

test.each([
  ['C:\\app\\out', 'c:/App/Out/Bin/cli.js', 'Bin\\cli.js'],
  ['C:\\app\\out', 'C:\\app\\out\\..cli.js', '..cli.js'],
  ['C:\\', 'C:\\cli.js', 'cli.js'],
  ['\\\\host\\share\\out', '//HOST/share/out/cli.js', 'cli.js'],
  ['D:\\out', 'C:\\out\\cli.js', undefined],
  ['C:\\app\\out', 'C:\\app\\outer\\cli.js', undefined],
  ['C:\\app\\out', 'C:\\app\\out', undefined],
])('below %s, %s is %s', (folder, file, rest) => {
  expect(windows.relativeInside(folder, file)).toBe(rest);
});

test.each([
  ['C:/app/node_modules/a/lib/x.js', 'C:\\app\\node_modules\\a'],
  ['C:\\node_modules\\a\\node_modules\\@s\\b\\x.js', 'C:\\node_modules\\a\\node_modules\\@s\\b'],
  ['C:\\app\\my_node_modules\\a\\x.js', undefined],
  ['C:\\app\\node_modules\\x.js', undefined],
])('%s is installed in %s', (file, home) => {
  expect(windows.installedPackage(file)).toBe(home);
});

test('our own files are known on any drive', () => {
  expect(['/.zeroarg/main.d.ts', 'c:/.zeroarg/main.d.ts'].every(isStub)).toBe(true);
  expect(isStub('c:/app/.zeroarg/main.d.ts')).toBe(false);
  const library = 'c:/app/node_modules/@typescript/typescript-win32-x64/lib/lib.es5.d.ts';
  expect([library, 'c:/typescript/lib/lib.d.ts'].map(isStandardLibrary)).toEqual([true, false]);
});
