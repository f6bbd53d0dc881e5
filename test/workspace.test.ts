import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LAYERS } from '../scripts/lint/layer-table.js';
import { ROOT } from './support/folders.js';
import { project } from './support/project.js';

/** A workspace with these files and our lint rules. Returns a function that runs oxlint on a path. */
function linterFor(files) {
  const { run, copy } = project(files);
  for (const path of ['.oxlintrc.json', 'scripts/lint-plugin.js', 'scripts/lint']) copy(path, path);
  return (path) => run(`${ROOT}/node_modules/.bin/oxlint --format unix ${path}`);
}

test.each([
  ["import { a } from '@zeroarg/compiler/src/files.js';", 'goes past the front door'],
  ["export * from '../../compiler/src/files.js';", 'leaves the package'],
  ["await import('@zeroarg/runtime');", "does not declare '@zeroarg/runtime'"],
  ["export type T = import('esbuild').Plugin;", "does not declare 'esbuild'"],
])('the linter rejects %s', (code, message) => {
  const lint = linterFor({
    'packages/host/package.json': '{ "dependencies": { "@zeroarg/compiler": "*" } }',
    'packages/host/src/bad.ts': code,
    'packages/host/src/good.ts': "export * from '@zeroarg/compiler';\nexport * from './bad.js';",
  });
  expect(lint('packages/host/src/bad.ts')).toMatchObject({
    status: 1,
    output: expect.stringContaining(message),
  });
  expect(lint('packages/host/src/good.ts').status).toBe(0);
});

describe('layers', () => {
  const SOURCE = 'packages/compiler/src';
  const lintFile = (path, code) => linterFor({ [`${SOURCE}/${path}`]: code })(SOURCE);

  test.each([
    "import { b } from '../driver/b.js';\nb();",
    "import type { B } from '../driver/b.js';\nexport type A = B;",
    "export { b } from '../driver/b.js';",
    "export * from '../driver/b.js';",
    "await import('../driver/b.js');",
    "export type A = import('../driver/b.js').B;",
  ])('a lower folder may not have %j', (code) => {
    const { status, output } = lintFile('engine/a.ts', code);
    expect(output).toContain('src/engine/ may not import from src/driver/');
    expect(output).toContain('Move the shared code down');
    expect(status).toBe(1);
  });

  test.each([
    ['read/context/a.ts', '../commands/b.js', 'src/read/commands/'],
    ['support/a.ts', '../index.js', 'src/'],
  ])('%s may not import %s', (path, specifier, folder) => {
    const { status, output } = lintFile(path, `export * from '${specifier}';`);
    expect(output).toContain(`may not import from ${folder}, which is a higher layer`);
    expect(status).toBe(1);
  });

  test.each(['helpers', 'engine/nested', 'read'])('%s/ must be added to the table', (folder) => {
    const { status, output } = lintFile(`${folder}/a.ts`, 'export const a = 1;');
    expect(output).toContain(`Add '${folder}' to scripts/lint/layer-table.js`);
    expect(status).toBe(1);
  });

  test('a file may import from its own folder and from any lower folder', () => {
    const lint = linterFor({
      [`${SOURCE}/read/commands/a.ts`]: [
        "export * from './b.js';",
        "export * from '../context/b.js';",
        "export * from '../../support/b.js';",
        "export * from 'node:path';",
      ].join('\n'),
      [`${SOURCE}/index.ts`]: "export * from './read/commands/a.js';",
    });
    const { status, output } = lint(SOURCE);
    expect(status, output).toBe(0);
  });

  test.each(Object.entries(LAYERS))('the table lists each folder of %s once', (name, folders) => {
    const missing = folders.filter(
      (folder) => !existsSync(join(ROOT, 'packages', name, 'src', folder)),
    );
    expect(missing).toEqual([]);
    expect(folders).toEqual([...new Set(folders)]);
  });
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
