// What the first word of a command names: a file, a package, or one of Node's modules.
import { realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  type CompilerOptions,
  DependencyTracker,
  ENTRY_NAME,
  findLibrary,
  isFile,
  isFolder,
  getPackageName,
  SOURCE_FILE,
} from '@zeroarg/compiler';
import { UsageError } from '@zeroarg/runtime';

export interface Target {
  /** A real path. For a library, that of the entry that is made for it in the working folder. */
  file: string;
  options: CompilerOptions;
  /** What decided that. */
  consulted: DependencyTracker;
}

function notFoundMessage(path: string): string {
  const name = getPackageName(path);
  const install = `install it: npm install ${name}`;
  if (path.startsWith('node:')) return `this version of Node has no module '${path}'`;
  if (isFile(path)) return `'${path}' is not named as a JavaScript or TypeScript file`;
  if (!name || isFolder(name) || /\.([cm]?tsx?|[cm]js|jsx)$/.test(path))
    return `cannot find the file '${path}'`;
  return SOURCE_FILE.test(path)
    ? `cannot find the file '${path}'; if it is a package, ${install}`
    : `cannot find the package '${name}'; ${install}`;
}

/** @param format Of a library's entry */
export function resolveTarget(word: string, options: CompilerOptions, format = 'mjs'): Target {
  const [, path = word, name] = (!isFile(word) && /^(.+)#([^#/\\]*)$/s.exec(word)) || [];
  if (name === '') throw new UsageError(`'${word}' needs the name of an export after the '#'`);
  const pick = name?.split('.');
  const consulted = new DependencyTracker();
  for (const each of [word, path]) consulted.track('kind', resolve(each));
  consulted.track('link', resolve(path));
  if (isFile(path) && SOURCE_FILE.test(path))
    return {
      file: realpathSync(path),
      options: { ...options, ...(pick && { moduleRequest: { pick } }) },
      consulted,
    };
  const file = join(realpathSync('.'), `${ENTRY_NAME}.${format}`);
  const library = findLibrary(path, file, consulted);
  if (!library) throw new UsageError(notFoundMessage(path));
  return { file, options: { ...options, moduleRequest: { library, pick } }, consulted };
}
