// Callbacks that the engine calls before it touches the disk. They are the only reliable way to
// learn which paths it tried.
import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type FileSystemCallbacks, type FileSystemEntries, serverFS } from 'typescript/fs';
import { isFile, isFolder, readText } from '../support/files.js';
import type { FileQuery } from '../cache/file-dependency.js';
import { fromEnginePath, hasEscapedBackslash, isStandardLibrary, toEnginePath } from './paths.js';
import { isStub } from './stubs.js';

function listEntries(folder: string): FileSystemEntries {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  const filterNames = (test: (path: string) => boolean): string[] =>
    names.filter((name) => test(join(folder, name))).map(toEnginePath);
  return { files: filterNames(isFile), directories: filterNames(isFolder), symlinks: undefined };
}

function getRealPath(path: string): string {
  return toEnginePath(isFile(path) || isFolder(path) ? realpathSync(path) : path);
}

/**
 * The engine still does its own reading, except for a path with an escaped backslash (see
 * paths.ts).
 */
export function createTrackingFileSystem(
  track: (query: FileQuery, path: string) => void,
): FileSystemCallbacks {
  const tracked =
    <T>(query: FileQuery, answer: (path: string) => T) =>
    (name: string): T | typeof serverFS.useOS => {
      if (!isStub(name) && !isStandardLibrary(name)) track(query, fromEnginePath(name));
      return hasEscapedBackslash(name) ? answer(fromEnginePath(name)) : serverFS.useOS;
    };
  return {
    fileExists: tracked('kind', isFile),
    directoryExists: tracked('kind', isFolder),
    readFile: tracked('text', readText),
    realpath: tracked('link', getRealPath),
    getAccessibleEntries: tracked('list', listEntries),
    stat: serverFS.fakeStat,
    writeFile: serverFS.error,
    removeFile: serverFS.error,
  };
}
