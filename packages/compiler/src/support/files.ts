import { readFileSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { withoutBom } from '../diagnostics/diagnostic.js';

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

export function isJavaScript(file: string): boolean {
  return /\.[cm]?jsx?$/.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/** A path below a file, or a loop of links, leads to nothing too. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return !!statOf(path)?.isFile();
}

export function isFolder(path: string): boolean {
  return !!statOf(path)?.isDirectory();
}

export function readText(path: string): string | undefined {
  return isFile(path) ? withoutBom(readFileSync(path, 'utf8')) : undefined;
}

/** The folders that hold a file, nearest first. */
export function ancestorFolders(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [folder, ...ancestorFolders(folder)];
}
