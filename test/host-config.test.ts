// A schema is read under the settings that the host was given.
// @module-tag slow
import { expect, test } from 'vitest';
import { IMPORT } from './support/folders.js';
import { buildScript } from './support/hosts.js';
import { project, tsconfig } from './support/project.js';

const mapped = (name) => tsconfig({ types: [], lib: ['es2020'], paths: { '~': [`./${name}.ts`] } });
const from = (specifier) =>
  `${IMPORT}import type { T } from '${specifier}';\nzeroarg(() => (value: T) => typeof value);`;
const FILES = {
  'cli.ts': from('~'),
  'tsconfig.json': mapped('text'),
  'other.json': mapped('number'),
  'text.ts': 'export type T = string;',
  'number.ts': 'export type T = number;',
};
const esbuild = (options) => ({
  'build.mjs': `
    import fs from 'node:fs';
    import { build } from 'esbuild';
    import zeroarg from 'zeroarg/esbuild';
    await build({
      bundle: true,
      platform: 'node',
      format: 'esm',
      outdir: 'out',
      plugins: [zeroarg()],
      ${options},
    });`,
});

test.each(['esbuild', 'vite', 'rolldown', 'webpack', 'rspack'])("%s's own tsconfig", (host) => {
  const { ok } = project({ ...FILES, ...buildScript(host) });
  expect(ok('TSCONFIG=other.json node build.mjs && node out/cli.js 1')).toBe('number\n');
});

test("the plugin's option beats the host's", () => {
  const { ok } = project({ ...FILES, ...buildScript('esbuild') });
  const env = { TSCONFIG: 'other.json', OPTIONS: '{"tsconfig":"tsconfig.json"}' };
  expect(ok('node build.mjs && node out/cli.js 1', { env })).toBe('string\n');
});

test.each([mapped('number'), JSON.stringify(`// a comment\n${mapped('number')}`)])(
  "esbuild's tsconfigRaw %#",
  (raw) => {
    const { ok } = project({
      ...FILES,
      ...esbuild(`entryPoints: ['cli.ts'], tsconfigRaw: ${raw}`),
    });
    expect(ok('node build.mjs && node out/cli.js 1')).toBe('number\n');
  },
);

test.each(['', "sourcefile: 'cli.ts',", "sourcefile: 'named.js',"])(
  "esbuild's stdin %s",
  (name) => {
    const stdin = `stdin: { ${name} contents: fs.readFileSync('input'), loader: 'ts', resolveDir: '.' }`;
    const { ok, run, write } = project({ ...FILES, ...esbuild(stdin), input: from('./number.js') });
    expect(ok('node build.mjs && node out/stdin.js 1')).toBe('number\n');
    write({ input: from('./gone.js') });
    expect(run('node build.mjs').stderr).toContain("cannot resolve 'T'");
  },
);

test.each(['zeroarg tsc', 'tspc'])("%s's own flags", (command) => {
  const { ok } = project({
    ...FILES,
    'cli.ts': from('#t'),
    'package.json':
      '{"type":"module","imports":{"#t":{"prod":"./number.js","default":"./text.js"}}}',
  });
  expect(ok(`${command} --customConditions prod && node out/cli.js 1`)).toBe('number\n');
});

test('zeroarg tsc with files and no config', () => {
  const { ok } = project({
    ...FILES,
    'cli.ts': `${IMPORT}zeroarg(() => (value: Given) => typeof value);`,
    'given.ts': 'declare global { type Given = number }',
  });
  const flags = '--ignoreConfig --module nodenext --outDir out cli.ts given.ts';
  expect(ok(`zeroarg tsc ${flags} && node out/cli.js 1`)).toBe('number\n');
});
