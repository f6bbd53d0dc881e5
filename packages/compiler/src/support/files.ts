// Small helpers for file names and the file system. None of them tracks what it reads.
import { readFileSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

export function isJavaScript(file: string): boolean {
  return /\.[cm]?jsx?$/.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/**
 * Even with `throwIfNoEntry` off, Node may throw for a path below a file or for a loop of links.
 */
function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return !!tryStat(path)?.isFile();
}

export function isFolder(path: string): boolean {
  return !!tryStat(path)?.isDirectory();
}

export function withoutBom(text: string): string {
  return text.replace(/^\ufeff/, '');
}

/** Returns undefined if there is no such file. */
export function readText(path: string): string | undefined {
  return isFile(path) ? withoutBom(readFileSync(path, 'utf8')) : undefined;
}

/** The folders that contain a file, nearest first. */
export function ancestorFolders(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [folder, ...ancestorFolders(folder)];
}
