// Some faults show only where two features meet, or only where the built entries each have their own
// copy of the runtime. So one program runs many generated command lines, by every route.
import fc from 'fast-check';
import { expect, test } from 'vitest';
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

const ROUTES = {
  'the entries as ES modules': 'zeroarg tsc && node emitted/cli.mjs',
  'the entries as CommonJS': 'node emitted/cli.cjs',
  'zeroarg build': 'zeroarg build cli.mjs -o built/cli.mjs --minify && node built/cli.mjs',
  'the esbuild plugin': 'ENTRY=cli.mjs node build.mjs && node out/cli.js',
  'zeroarg run': 'zeroarg run cli.mjs',
  'no build': 'node cli.mjs',
};

test('every route gives the expected result for a mix of features', { timeout }, () => {
  const { numRuns, seed = Date.now() } = runs(300);
  // The shortest come first, so that the first failure is the easiest to read.
  const samples = fc
    .sample(combinations, { numRuns, seed, unbiased: true })
    .toSorted((a, b) => JSON.stringify(a).length - JSON.stringify(b).length);
  const { ok, read, write } = project(FILES);

  const firstResults = new Map();
  for (const [route, command] of Object.entries(ROUTES)) {
    // `parser()` always needs a build.
    const batch = samples.filter(({ program }) => route !== 'no build' || program !== 'portable');
    write({ 'runs.json': JSON.stringify(batch), 'results.json': '[]' });
    ok(command, { timeout: timeout ?? 90_000 });
    const results = JSON.parse(read('results.json'));
    expect(results).toHaveLength(batch.length);
    batch.forEach((sample, index) => {
      const { expected, ...run } = sample;
      const { output, ...outcome } = results[index];
      const context = `${route}, seed ${seed}: ${JSON.stringify(run)}\n${output}\n`;
      expect([0, 2], context).toContain(outcome.code);
      if (expected) expect(outcome, context).toEqual(expected);
      if (!firstResults.has(sample)) firstResults.set(sample, results[index]);
      expect(results[index], context).toEqual(firstResults.get(sample));
    });
  }
  const accepted = samples.filter(({ expected }) => expected?.code === 0);
  expect(accepted.length / numRuns).toBeGreaterThan(0.5);
});
