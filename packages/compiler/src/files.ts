import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { withoutBom } from './diagnostic.js';

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

export function isJavaScript(file: string): boolean {
  return /\.[cm]?jsx?$/.test(file);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function isFolder(path: string): boolean {
  return !!statSync(path, { throwIfNoEntry: false })?.isDirectory();
}

export function readText(path: string): string | undefined {
  return isFile(path) ? withoutBom(readFileSync(path, 'utf8')) : undefined;
}

/** The folders that hold a file, nearest first. */
export function ancestors(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [folder, ...ancestors(folder)];
}

/** What a result depends on: files that were read, and paths where a new file would change it. */
export class Consulted {
  readonly files = new Set<string>();
  readonly missing = new Set<string>();

  probe(path: string): boolean {
    const exists = isFile(path);
    (exists ? this.files : this.missing).add(path);
    return exists;
  }

  addAll({ files, missing }: Consulted): void {
    for (const file of files) this.files.add(file);
    for (const path of missing) this.missing.add(path);
  }
}
