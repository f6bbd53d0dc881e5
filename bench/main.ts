// Usage: npm run bench [-- start build scale run libraries]
import { cpus } from 'node:os';
import { join } from 'node:path';
import { build } from './build.js';
import { libraries } from './libraries.js';
import { run } from './run.js';
import { scale } from './scale.js';
import { start } from './start.js';
import { OUT, prepareWorkspace } from './workspace.js';

// This variable makes Node read a bundle of certificates at its start, which would hide the differences.
delete process.env.NODE_EXTRA_CA_CERTS;
process.env.ZEROARG_CACHE_DIR = join(OUT, 'cache');

const SUITES = { start, build, scale, run, libraries };
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`no suite '${unknown}'; there are ${Object.keys(SUITES).join(', ')}`);

prepareWorkspace();
console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model}\n`);
for (const [name, suite] of Object.entries(SUITES))
  if (!chosen.length || chosen.includes(name)) await suite();
