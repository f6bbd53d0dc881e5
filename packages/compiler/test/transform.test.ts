import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { afterAll, describe, expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { folderWith } from '../../../test/support/program.js';
import { recordFixture } from '../../../test/support/schema-snapshots.js';
import { Session } from '../src/emit/session.js';

const session = new Session();
afterAll(() => session.close());

function transform(files, change = (text) => text) {
  const [name, text] = Object.entries(files)[0];
  session.refresh();
  const folder = folderWith(files);
  return recordFixture(session.transform(join(folder, name), change(text)), folder);
}
const withoutSchemas = ({ output }) =>
  output?.code.replace(
    /\{"version":1.*?"usage":"[^"]*"(,"positionals".*?\}\])?\}(?=[,)])/g,
    'SCHEMA',
  );

describe('finds calls by binding', () => {
  const OTHERS = {
    'star.ts': "export * from 'zeroarg';",
    'named.ts': "import z from 'zeroarg';\nexport const cli = z;",
    'far/index.ts': "export { cli as default } from '../named.js';",
    'tsconfig.json': '{"compilerOptions":{"paths":{"@/*":["./*"]}}}',
    'node_modules/kit/package.json': '{"dependencies":{"zeroarg":"*"}}',
    'node_modules/kit/index.d.ts': "export { default as run } from 'zeroarg';",
  };
  test.each([
    // Columns: name, head, callee.
    ['cli.ts', "import run from 'zeroarg';", 'run'],
    ['cli.mts', "import { zeroarg as run } from '@zeroarg/runtime';", 'run'],
    ['cli.tsx', "import * as z from 'zeroarg';", 'z.default'],
    ['cli.ts', "import * as z from 'zeroarg';", "z['zeroarg']"],
    ['cli.ts', "const { default: run } = await import('zeroarg');", 'run'],
    ['cli.ts', 'export {};', "(await import('zeroarg')).default"],
    ['cli.cts', "import run = require('zeroarg');", 'run'],
    ['cli.cts', "const run = require('zeroarg');", 'run'],
    ['cli.cts', "const { zeroarg: run } = require('zeroarg');", 'run'],
    ['cli.cjs', '', "require('zeroarg')"],
    ['cli.cjs', "const { zeroarg } = require('zeroarg');", 'zeroarg'],
    ['cli.ts', "import { parser } from 'zeroarg/core';", 'parser'],
    ['cli.ts', "import { zeroarg as run } from './star.js';", 'run'],
    ['cli.ts', "import run from './far';", 'run'],
    ['cli.ts', "import { cli } from '@/named';", 'cli'],
    ['cli.ts', "import { run } from 'kit';", 'run'],
  ])('%s: %s %s', (name, head, callee) => {
    const { calls } = transform({ [name]: `${head}\n;${callee}(() => () => {});`, ...OTHERS });
    expect(calls.map(({ schema }) => schema?.version)).toEqual([1]);
  });

  test('and not by name', () => {
    const { output, diagnostics } = transform({
      'cli.ts': `
        import z, { UsageError } from 'zeroarg';
        function f(z: (a: unknown) => void) {
          z(() => 1);
        }
        const zeroarg = (a: unknown) => a;
        zeroarg(() => 1); // z(() => 1)`,
    });
    expect({ output, diagnostics }).toEqual({ output: undefined, diagnostics: [] });
  });

  test('and skips, without starting TypeScript, a file that only imports the calling module', () => {
    const folder = folderWith({
      'cli.ts': `${IMPORT}export const main = () => zeroarg(() => () => {});`,
    });
    expect(
      session.mayCall(
        join(folder, 'a.ts'),
        "import { main } from './cli.js';\nimport 'node:fs';\nmain(() => 'zeroarg');",
      ),
    ).toBe(false);
  });
});

test('edits only the calls, and only once', () => {
  const text =
    `#!/usr/bin/env node\r\n// 😀\r\n${IMPORT}` +
    'zeroarg(() => (a: string) => {});\n' +
    "zeroarg(() => () => {}, { name: 'b' }, /* c */\n);";
  const once = transform({ 'cli.ts': `\ufeff${text}` });
  expect(withoutSchemas(once)).toBe(
    text.replace('{});', '{}, void 0, SCHEMA);').replace("'b' }", "'b' }, SCHEMA"),
  );
  expect(transform({ 'cli.ts': once.output.code }).output).toBeUndefined();
});

test("a comment's text stays text", () => {
  const about = 'a </script> \u2028 "\\" ${x}';
  const { code } = transform({
    'cli.js': `${IMPORT}zeroarg(() => /** ${about} */ () => {});`,
  }).output;
  const literal = code.slice(code.indexOf('{"version"'), -2);
  expect(literal).not.toMatch(/<\/script|\u2028/);
  expect(JSON.parse(literal).about).toBe(about);
});

describe('after another plugin', () => {
  const files = {
    'cli.ts': `${IMPORT}zeroarg(() => ({ mode = 'a' }: { mode?: 'a' | 'b' }) => {});`,
  };
  const strip = (text) => transformSync(text, { loader: 'ts' }).code;
  const expected = transform(files).calls[0].schema;

  test('that stripped the types, reads the file', () => {
    const { calls, output } = transform(files, strip);
    expect(calls[0].schema).toEqual(expected);
    expect(output.code).toContain(`}, void 0, ${JSON.stringify(expected)});`);
  });

  test('that changed the types, reads the changed types', () => {
    expect(
      transform(files, (text) => `// banner\n${text.replace("'b'", "'c'")}`).calls[0].schema.options
        .params[0].notes[0],
    ).toBe('choices: a, c');
  });

  test('that stripped the types and changed the calls, fails', () => {
    const { output, diagnostics } = transform(files, (text) =>
      strip(text.replace('({', '(first, {')),
    );
    expect({ output, fix: diagnostics[0].fix }).toEqual({
      output: undefined,
      fix: 'put the zeroarg plugin first',
    });
  });
});

test('strips Flow, keeps its lines, and gives enums their methods', () => {
  const { code } = transform({
    'a.js': [
      '// @flow',
      "import type { T } from './t';",
      'enum E { A, B }',
      'const n: number = 1;',
      "result.push(E.A, E.cast('B'), E.isValid('C'), [...E.members()], n);",
    ].join('\n'),
  }).output;
  const result = [];
  new Function('result', code)(result);
  expect(result).toEqual(['A', 'B', false, ['A', 'B'], 1]);
  expect(code.split('\n')).toHaveLength(5);
});
