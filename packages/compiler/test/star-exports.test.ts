import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { program } from '../../../test/support/program.js';

const flow = (text) => `// @flow\n${text}`;
const LEVEL = "export type Level = 'low' | 'high';";
const reexport = (name) => `export type * from './${name}'; module.exports = require('./${name}');`;

test.each(
  Object.entries({
    'a require': { 'index.js': reexport('types'), 'types.js': `${LEVEL} export const n = 7;` },
    'a require of CommonJS': {
      'index.js': reexport('types'),
      'types.js': `${LEVEL} module.exports = { n: 7 };`,
    },
    'a chain': {
      'index.js': reexport('middle'),
      'middle.js': reexport('types'),
      'types.js': `${LEVEL} export const n = 7;`,
    },
    'a spread, and a type of the same name': {
      'index.js': `${LEVEL} export type * from './types'; module.exports = { ...require('./types') };`,
      'types.js': "export type Level = 'other'; export const n = 7;",
    },
  }),
)("Flow's `export type *` works beside %s", async (_, files) => {
  const cli = program({
    'cli.js': flow(`${IMPORT}import type { Level } from './index'; const { n } = require('./index');
      zeroarg(() => (level: Level, count = n) => {});`),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, flow(text)])),
  });
  expect(await cli.args('low 3')).toEqual(['low', 3]);
  expect(await cli.error('other')).toContain('one of low, high');
});
