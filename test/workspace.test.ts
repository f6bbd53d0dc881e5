import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/folders.js';
import { project } from './support/project.js';

test.each([
  ["import { a } from '@zeroarg/compiler/src/files.js';", 'goes past the front door'],
  ["export * from '../../compiler/src/files.js';", 'leaves the package'],
  ["await import('@zeroarg/runtime');", "does not declare '@zeroarg/runtime'"],
  ["export type T = import('esbuild').Plugin;", "does not declare 'esbuild'"],
])('the linter refuses %s', (code, message) => {
  const { run, copy } = project({
    'packages/host/package.json': '{ "dependencies": { "@zeroarg/compiler": "*" } }',
    'packages/host/src/bad.ts': code,
    'packages/host/src/good.ts': "export * from '@zeroarg/compiler';\nexport * from './bad.js';",
  });
  for (const path of ['.oxlintrc.json', 'scripts/lint-plugin.js']) copy(path, path);
  const lint = (name) => run(`${ROOT}/node_modules/.bin/oxlint packages/host/src/${name}.ts`);
  expect(lint('bad')).toMatchObject({ status: 1, output: expect.stringContaining(message) });
  expect(lint('good').status).toBe(0);
});

test('the product installs what its packages declare, in the same versions', () => {
  const dependenciesOf = (folder) =>
    Object.entries(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).dependencies);
  const declared = readdirSync(join(ROOT, 'packages'))
    .flatMap((name) => dependenciesOf(join(ROOT, 'packages', name)))
    .filter(([name]) => !name.startsWith('@zeroarg/'));
  expect(new Set(declared.map(String))).toEqual(new Set(dependenciesOf(ROOT).map(String)));
});
