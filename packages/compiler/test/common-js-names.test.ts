// `require`, `module` and interop helpers are recognised by what they are, not by their names.
import { expect, test } from 'vitest';
import { compile, program } from '../../../test/support/program.js';

test.each([
  ['var wrap = (m) => (m && m.__esModule ? m : { default: m });', 'wrap', 1],
  ["function a(e) { return 'default' in e ? e : { default: e }; }", 'a', 1],
  ["const helpers = require('tslib');", 'helpers.__importDefault', 1],
  ["const h = require('@swc/helpers/_/_interop_require_default');", 'h._', 1],
  ['', '__importDefault', 1],
  ['function _importStub(m: any): any { return new Proxy(m, {}); }', '_importStub', 0],
])('%s is judged by its code', (declaration, helper, count) => {
  const { calls } = compile({
    'cli.ts': `${declaration} const z: any = ${helper}(require('zeroarg'));
      (0, z.default)(() => (n: number) => n);`,
  });
  expect(calls).toHaveLength(count);
});

test.each([
  ['const read = (module) => module.exports;', false],
  ['function require(name) {} require("a");', false],
  ['const rules = { require() {} }; rules.require();', false],
  ['module.exports = {};', true],
  ['require("node:fs");', true],
])('a file with %s is CommonJS: %s', (code, isCommonJs) => {
  const source = `${code} async function main() {
    const { default: zeroarg } = await import('zeroarg'); zeroarg(() => (n = 1) => n); }`;
  expect(compile({ 'cli.js': source })).toMatchObject({ calls: [{}], isCommonJs });
});

test("a Flow file's own `exports` variable exports nothing", async () => {
  const cli = program({
    'cli.js': `// @flow
      import zeroarg from 'zeroarg'; import { f } from './lib.js'; zeroarg(() => f);`,
    'lib.js': `// @flow
      const exports = {}; exports.f = (s: string) => s; export const f = (n: number) => n;`,
  });
  expect(await cli.args('2')).toEqual([2]);
});
