// Runs the recipes page with the real tsup, tsdown, unbuild, Node 26 and Bun.
// @module-tag slow
import { join } from 'node:path';
import { CONSUMERS, ROOT } from './support/folders.js';
import { playPage, RECIPES } from './support/manual.js';
import { testWith } from './support/project.js';

const RUNTIMES = join(ROOT, 'test/hosts/runtimes/node_modules/.bin');

testWith(join(RUNTIMES, 'node'), join(RUNTIMES, 'bun'))(
  `the transcripts of ${RECIPES}`,
  () => playPage(RECIPES, { consumer: join(CONSUMERS, 'recipes'), programs: [RUNTIMES] }),
  600_000,
);
