// Gives the unit tests one temporary folder, and removes it when they end.
import { mkdtempSync, realpathSync, symlinkSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './folders.js';

export default function setup(project) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'zeroarg-unit-')));
  symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'));
  project.provide('scratch', scratch);
  // Vitest stops its workers meanwhile, and reports a timeout if this blocks for long.
  return () => rm(scratch, { recursive: true });
}
