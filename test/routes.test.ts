// One source gives one schema, whichever way it is built.
// @module-tag slow
import { expect, test } from 'vitest';
import { IMPORT, TYPESCRIPT_5 } from './support/folders.js';
import { BUNDLERS, buildScript } from './support/hosts.js';
import { project, tsconfig } from './support/project.js';

// Each call goes to a stand-in with zeroarg's type, which prints the argument that was added.
const SOURCES = {
  'cli.ts': {
    'cli.ts': `
      ${IMPORT}
      import type { Options } from './options.js';
      const spy = ((_: unknown, __: unknown, schema: unknown) =>
        console.log(JSON.stringify(schema))) as unknown as typeof zeroarg;
      import { parser } from 'zeroarg/core';
      const parserSpy = spy as unknown as typeof parser;
      spy(() => ({
        /** Café "quoted" \\ 😀 */
        copy(files: string[], { level = 5 * 2 }: Options) {},
        other() {},
      }));
      parserSpy(() => (n: number) => {});`,
    'options.ts': `
      export interface Options {
        /** @alias l */ level?: number;
        mode: 'z' | 'a';
        db?: { at: Date };
        done?(): void;
      }`,
  },
  'cli.js': {
    'cli.js': `
      ${IMPORT}
      const spy = /** @type {typeof zeroarg} */ (
        /** @type {unknown} */ ((_, __, schema) => console.log(JSON.stringify(schema)))
      );
      spy(() =>
        /**
         * @param {Array<number>} all Some
         * @param {Object} o
         * @param {'z'|'a'} [o.mode=z]
         */
        (all, o) => {},
      );
      spy(() => () => {});`,
  },
};

const ROUTES = [
  ...BUNDLERS.map((host) => [host, 'node build.mjs && node out/cli.js', buildScript(host)]),
  ['zeroarg build', 'zeroarg build $ENTRY -o out/cli.js --minify && out/cli.js', {}],
  ['zeroarg run', 'zeroarg run $ENTRY', {}],
  ['zeroarg tsc', 'zeroarg tsc && node out/cli.js', {}],
  ['ts-patch 4', 'tspc && node out/cli.js', {}],
  ['ts-patch 3', 'tspc && node out/cli.js', {}, TYPESCRIPT_5],
];

test.each(Object.keys(SOURCES).flatMap((entry) => ROUTES.map((route) => [entry, ...route])))(
  '%s through %s',
  (entry, _, command, files, consumer?) => {
    const { ok, folder } = project(
      { ...SOURCES[entry], 'tsconfig.json': tsconfig({ allowJs: true }), ...files },
      typeof consumer === 'string' ? consumer : undefined,
    );
    const expected = JSON.parse(ok(`zeroarg schema ${entry}`))
      .map((schema) => `${JSON.stringify(schema)}\n`)
      .join('');
    expect(ok(command, { env: { ENTRY: entry } })).toBe(expected);
    expect(expected).not.toContain(folder.slice(-6));
  },
);
