// The engine writes every path with forward slashes, and takes a backslash for one. Where that is
// an ordinary character in a name, it gets a stand-in, and we serve those files to it ourselves.
import { readdirSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type FileSystemCallbacks, serverFS } from 'typescript/fs';
import { isFile, isFolder, readText } from '../files.js';

const STAND_IN = '\ue001';

export function toEngine(path: string): string {
  return path.replaceAll('\\', process.platform === 'win32' ? '/' : STAND_IN);
}

export function fromEngine(path: string): string {
  return resolve(path.replaceAll(STAND_IN, '\\'));
}

export function needsStandIn(path: string): boolean {
  return toEngine(path).includes(STAND_IN);
}

function served<T>(answer: (path: string) => T): (path: string) => T | typeof serverFS.useOS {
  return (path) => (path.includes(STAND_IN) ? answer(fromEngine(path)) : serverFS.useOS);
}

export const STAND_IN_FILES: FileSystemCallbacks = {
  fileExists: served(isFile),
  directoryExists: served(isFolder),
  readFile: served(readText),
  realpath: served((path) => toEngine(isFile(path) || isFolder(path) ? realpathSync(path) : path)),
  getAccessibleEntries: served((folder) => {
    const names = isFolder(folder) ? readdirSync(folder) : [];
    const those = (test: (path: string) => boolean): string[] =>
      names.filter((name) => test(join(folder, name))).map(toEngine);
    return { files: those(isFile), directories: those(isFolder), symlinks: undefined };
  }),
  stat: serverFS.fakeStat,
  writeFile: serverFS.error,
  removeFile: serverFS.error,
};
