import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface OutputFile {
  path: string;
  contents: string;
  mode?: number;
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
    for (const { path } of files) renameSync(temporaryFor(path), path);
  } catch (error) {
    for (const temporary of written) rmSync(temporary, { force: true });
    throw error;
  }
}
