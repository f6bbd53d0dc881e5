// Some faults show only where two features meet, or only where the built entries each have their own
// copy of the runtime. So one program runs many generated command lines, by every route.
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { buildScript } from './support/hosts.js';
import { project, tsconfig } from './support/project.js';
import { runs, timeout } from './support/property.js';
import { combinations, PROGRAM, TYPES } from './tables/combinations.js';

const FILES = {
  'types.d.ts': TYPES,
  'cli.mjs': `
    import fs from 'node:fs';
    import zeroarg, { UsageError } from 'zeroarg';
    import { parser } from 'zeroarg/core';
    import { yargsBackend } from 'zeroarg/yargs';
    ${PROGRAM}`,
  // Without the comment, this would be read as a program for zeroarg 1.0.
  'cli.cjs': `
    // @ts-check
    const fs = require('node:fs');
    const zeroarg = require('zeroarg');
    const { UsageError } = require('zeroarg');
    const { parser } = require('zeroarg/core');
    const { yargsBackend } = require('zeroarg/yargs');
    ${PROGRAM}`,
  'tsconfig.json': tsconfig({ allowJs: true, noCheck: true, outDir: 'emitted' }),
  ...buildScript('esbuild'),
};

/** The other routes must print the same text as this one, for errors and help too. */
const REFERENCE = 'the entries as ES modules';
const ROUTES = {
  [REFERENCE]: 'node emitted/cli.mjs',
  'the entries as CommonJS': 'node emitted/cli.cjs',
  'zeroarg build': 'zeroarg build cli.mjs -o built/cli.mjs --minify && node built/cli.mjs',
  'the esbuild plugin': 'ENTRY=cli.mjs node build.mjs && node out/cli.js',
  'zeroarg run': 'zeroarg run cli.mjs',
  'no build': 'node cli.mjs',
};

const { numRuns, seed = Date.now() } = runs(300);
// The shortest come first, so that the first failure is the easiest to read.
const samples = fc
  .sample(combinations, { numRuns, seed, unbiased: true })
  .toSorted((a, b) => JSON.stringify(a).length - JSON.stringify(b).length);

let folder;
let reference;

/** Maps each sample to its result. */
function runAll(route) {
  // `parser()` always needs a build.
  const batch = samples.filter(({ program }) => route !== 'no build' || program !== 'portable');
  folder.write({ 'runs.json': JSON.stringify(batch), 'results.json': '[]' });
  folder.ok(ROUTES[route], { timeout: timeout ?? 90_000 });
  const results = JSON.parse(folder.read('results.json'));
  expect(results).toHaveLength(batch.length);
  return new Map(batch.map((sample, index) => [sample, results[index]]));
}

beforeAll(() => {
  folder = project(FILES);
  folder.ok('zeroarg tsc');
  reference = runAll(REFERENCE);
}, timeout);

test.for(Object.keys(ROUTES))('a mix of features through %s', { timeout }, (route) => {
  for (const [sample, result] of route === REFERENCE ? reference : runAll(route)) {
    const { expected, ...run } = sample;
    const { output, ...outcome } = result;
    const context = `seed ${seed}: ${JSON.stringify(run)}\n${output}\n`;
    expect([0, 2], context).toContain(outcome.code);
    if (expected) expect(outcome, context).toEqual(expected);
    expect(result, context).toEqual(reference.get(sample));
  }
});

test('many of the samples are valid, and have an expected value', () => {
  const accepted = samples.filter(({ expected }) => expected?.code === 0);
  expect(accepted.length / numRuns).toBeGreaterThan(0.5);
});
