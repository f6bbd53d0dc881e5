import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface OutputFile {
  path: string;
  contents: string;
  mode?: number;
}

/** On Windows a virus scanner or an indexer holds a new file for a moment, and a rename then fails. */
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 500, 1000];
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];

function renameWithRetries(from: string, to: string): void {
  for (const wait of process.platform === 'win32' ? RETRY_DELAYS_MS : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!IN_USE.includes(Object(error).code)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** Writes all beside their places before moving any in, so that a failure leaves the earlier files. */
export function writeFiles(files: OutputFile[]): void {
  const temporaryFor = (path: string): string =>
    join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  const written: string[] = [];
  try {
    for (const { path, contents, mode } of files) {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile())
        throw new Error(`cannot write ${path}: it is not a regular file`);
      mkdirSync(dirname(path), { recursive: true });
      written.push(temporaryFor(path));
      writeFileSync(temporaryFor(path), contents, { mode: mode ?? existing?.mode });
    }
    for (const { path } of files) renameWithRetries(temporaryFor(path), path);
  } catch (error) {
    for (const temporary of written) rmSync(temporary, { force: true });
    throw error;
  }
}
