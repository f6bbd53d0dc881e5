import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface OutputFile {
  path: string;
  contents: string;
  mode?: number;
}

/** On Windows, a rename fails while a virus scanner or an indexer has the new file open. */
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 500, 1000];
const IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];

function renameWithRetries(from: string, to: string): void {
  for (const delay of process.platform === 'win32' ? RETRY_DELAYS_MS : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!IN_USE_CODES.includes(Object(error).code)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  renameSync(from, to);
}

/**
 * Writes every file to a temporary name before renaming any, so a failure leaves the old files
 * intact.
 */
export function writeFiles(files: OutputFile[]): void {
  const temporaryPath = (path: string): string =>
    join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
  const written: string[] = [];
  try {
    for (const { path, contents, mode } of files) {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile())
        throw new Error(`cannot write ${path}: it is not a regular file`);
      mkdirSync(dirname(path), { recursive: true });
      written.push(temporaryPath(path));
      writeFileSync(temporaryPath(path), contents, { mode: mode ?? existing?.mode });
    }
    for (const { path } of files) renameWithRetries(temporaryPath(path), path);
  } catch (error) {
    for (const temporary of written) rmSync(temporary, { force: true });
    throw error;
  }
}
