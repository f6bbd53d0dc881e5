// The engine asks us before it touches the disk, which is the one sure way to learn what it tried.
import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type FileSystemCallbacks, type FileSystemEntries, serverFS } from 'typescript/fs';
import { isFile, isFolder, readText } from '../support/files.js';
import type { FileQuery } from '../cache/file-dependency.js';
import { fromEnginePath, hasEscapedBackslash, isStandardLibrary, toEnginePath } from './paths.js';
import { isStub } from './stubs.js';

function entriesOf(folder: string): FileSystemEntries {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  const those = (test: (path: string) => boolean): string[] =>
    names.filter((name) => test(join(folder, name))).map(toEnginePath);
  return { files: those(isFile), directories: those(isFolder), symlinks: undefined };
}

function realPathOf(path: string): string {
  return toEnginePath(isFile(path) || isFolder(path) ? realpathSync(path) : path);
}

/** The engine still reads for itself, but for a path that it cannot spell. */
export function createTrackingFileSystem(
  note: (question: FileQuery, path: string) => void,
): FileSystemCallbacks {
  const observed =
    <T>(question: FileQuery, answer: (path: string) => T) =>
    (name: string): T | typeof serverFS.useOS => {
      if (!isStub(name) && !isStandardLibrary(name)) note(question, fromEnginePath(name));
      return hasEscapedBackslash(name) ? answer(fromEnginePath(name)) : serverFS.useOS;
    };
  return {
    fileExists: observed('kind', isFile),
    directoryExists: observed('kind', isFolder),
    readFile: observed('text', readText),
    realpath: observed('link', realPathOf),
    getAccessibleEntries: observed('list', entriesOf),
    stat: serverFS.fakeStat,
    writeFile: serverFS.error,
    removeFile: serverFS.error,
  };
}
