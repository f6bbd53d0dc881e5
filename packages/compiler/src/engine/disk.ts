// The engine asks us before it touches the disk, which is the one sure way to learn what it tried.
import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type FileSystemCallbacks, type FileSystemEntries, serverFS } from 'typescript/fs';
import { isFile, isFolder, readText } from '../files.js';
import type { Question } from '../inputs/facts.js';
import { fromEngine, hasStandIn, isStandardLibrary, toEngine } from './paths.js';
import { isStub } from './stubs.js';

function entriesOf(folder: string): FileSystemEntries {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  const those = (test: (path: string) => boolean): string[] =>
    names.filter((name) => test(join(folder, name))).map(toEngine);
  return { files: those(isFile), directories: those(isFolder), symlinks: undefined };
}

function realPathOf(path: string): string {
  return toEngine(isFile(path) || isFolder(path) ? realpathSync(path) : path);
}

/** The engine still reads for itself, but for a path that it cannot spell. */
export function observedDisk(
  note: (question: Question, path: string) => void,
): FileSystemCallbacks {
  const observed =
    <T>(question: Question, answer: (path: string) => T) =>
    (name: string): T | typeof serverFS.useOS => {
      if (!isStub(name) && !isStandardLibrary(name)) note(question, fromEngine(name));
      return hasStandIn(name) ? answer(fromEngine(name)) : serverFS.useOS;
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
