// Each built entry has its own copy of the runtime's modules, and values pass between the copies.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/folders.js';
import { project } from './support/project.js';

/** The classes that are safe in a dialect's own copy, and why. Others need `onePerProcess`. */
const SAFE_CLASSES = {
  Box: 'it never leaves the dialect',
  JsonNumber: 'all copies share it',
  JsonSyntaxError: 'the caller of parseJson catches it',
};

test.each(['yargs.js', 'yargs.cjs', 'zeroarg-classic.cjs'])(
  '%s depends on no class or state that another entry has a copy of',
  (name) => {
    const code = readFileSync(join(ROOT, 'dist', name), 'utf8');
    const tested = Array.from(code.matchAll(/ instanceof (\w+)/g), ([, className]) => className);
    expect(tested.filter((each) => !(each in globalThis || each in SAFE_CLASSES))).toEqual([]);
    expect(code.match(/^var \w+ = .*(new (Weak)?(Map|Set)|Symbol)\(\).*/gm)).toBeNull();
  },
);

test('a classic program reads a number from a config file', () => {
  const { ok } = project({
    'rc.json': '{ "lines": 95 }',
    'cli.cjs': `
      require('zeroarg')(function () {
        /**
         * @param {Object} options
         * @param {number} [options.lines]
         */
        return function (options) {
          console.log(options);
        };
      }, { configFiles: ['rc.json'] });`,
  });
  expect(ok('node cli.cjs')).toBe('{ lines: 95 }\n');
});

test.each([
  ["(await import('zeroarg/yargs'))", 'cli.cjs'],
  ["require('zeroarg/yargs')", 'cli.mjs'],
])('%s works with the other module kind of zeroarg', (load, file) => {
  const header = file.endsWith('.cjs')
    ? "const zeroarg = require('zeroarg');"
    : `import zeroarg from 'zeroarg';
      import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);`;
  const { ok } = project({
    'rc.json': '{ "lines": 95 }',
    [file]: `${header}
      /** @param {{ lines?: number, ids?: number[] }} options */
      const show = (options) => console.log(options);
      (async () => {
        const backend = ${load}.yargsBackend({ coerce: { ids: (all) => all.map((n) => n + 1) } });
        await zeroarg(() => show, { backend, configFiles: ['rc.json'], envPrefix: 'APP' });
      })();`,
  });
  expect(ok(`APP_IDS=[1] node ${file}`)).toBe('{ lines: 95, ids: [ 2 ] }\n');
});
