import { existsSync, readdirSync, readFileSync } from 'node:fs';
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

test('the product installs or builds in what its packages declare, in the same versions', () => {
  const listed = (folder, field) =>
    Object.entries(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))[field]);
  const declared = readdirSync(join(ROOT, 'packages'))
    .flatMap((name) => listed(join(ROOT, 'packages', name), 'dependencies'))
    .filter(([name]) => !name.startsWith('@zeroarg/'));
  const builtIn = listed(ROOT, 'devDependencies').filter(([name]) =>
    existsSync(join(ROOT, 'dist', `${name.replace('@', '').replace('/', '-')}.LICENSE.txt`)),
  );
  const offered = [...listed(ROOT, 'dependencies'), ...builtIn];
  expect(new Set(declared.map(String))).toEqual(new Set(offered.map(String)));
});
