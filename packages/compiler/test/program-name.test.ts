import { expect, test } from 'vitest';
import { IMPORT } from '../../../test/support/folders.js';
import { schemaOf } from '../../../test/support/program.js';

test.each([
  ['src/app.ts', { 'bin/run.js': "import './check.js'; import '../dist/app.js';" }, 'tool'],
  [
    'src/app.ts',
    { 'bin/run.js': "import { UsageError } from 'zeroarg'; await import('../dist/app.js');" },
    'tool',
  ],
  [
    'src/app.ts',
    { 'bin/run.js': "import '../dist/start.js';", 'src/start.ts': "import './app.js';" },
    'tool',
  ],
  ['src/index.ts', { 'bin/run.js': "require('./check'); require('../dist');" }, 'tool'],
  ['src/main.ts', { 'bin/run.js': "require('./check'); require(join(root, 'main'));" }, 'tool'],
  ['src/app.ts', { 'bin/run.js': "import './check.js'; import '../dist/other.js';" }, 'app'],
])('%s with %j is named %s', (file, files, name) => {
  const manifest = JSON.stringify({ bin: { tool: 'bin/run.js' } });
  const source = `${IMPORT}zeroarg(() => () => {});`;
  expect(schemaOf({ [file]: source, 'package.json': manifest, ...files }).name).toBe(name);
});

test('of several bins, the one that imports the file names it', () => {
  const { name } = schemaOf({
    'src/app.ts': `${IMPORT}zeroarg(() => () => {});`,
    'package.json': JSON.stringify({ bin: { first: 'bin/a.js', second: 'bin/b.js' } }),
    'bin/a.js': "import '../dist/other.js';",
    'bin/b.js': "import '../dist/app.js';",
  });
  expect(name).toBe('second');
});
