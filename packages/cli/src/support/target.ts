// Resolves a command's first argument, which names a file, a package or a built-in module. A suffix
// such as `#build` picks one export.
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
  /** The file's real path. For a library, the path of its generated entry in the working folder. */
  file: string;
  options: CompilerOptions;
  /** The paths that were looked up to find the target. */
  tracker: DependencyTracker;
}

function notFoundMessage(path: string): string {
  const name = getPackageName(path);
  const install = `install it: npm install ${name}`;
  if (path.startsWith('node:')) return `this version of Node has no module '${path}'`;
  if (isFile(path))
    return `'${path}' does not have the extension of a JavaScript or TypeScript file`;
  if (!name || isFolder(name) || /\.([cm]?tsx?|[cm]js|jsx)$/.test(path))
    return `cannot find the file '${path}'`;
  return SOURCE_FILE.test(path)
    ? `cannot find the file '${path}'; if it is a package, ${install}`
    : `cannot find the package '${name}'; ${install}`;
}

/** @param extension The extension of the entry that is generated for a library */
export function resolveTarget(arg: string, options: CompilerOptions, extension = 'mjs'): Target {
  // A `#` starts an export's name, unless it is part of the name of an existing file.
  const match = isFile(arg) ? null : /^(.+)#([^#/\\]*)$/s.exec(arg);
  const [, path = arg, name] = match ?? [];
  if (name === '') throw new UsageError(`'${arg}' needs the name of an export after the '#'`);
  const pick = name?.split('.');
  const tracker = new DependencyTracker();
  for (const candidate of [arg, path]) tracker.track('kind', resolve(candidate));
  tracker.track('link', resolve(path));
  // A link such as `bin/tool` needs no extension of its own.
  if (isFile(path) && (SOURCE_FILE.test(path) || SOURCE_FILE.test(realpathSync(path))))
    return {
      file: realpathSync(path),
      options: { ...options, ...(pick && { moduleRequest: { pick } }) },
      tracker,
    };
  const file = join(realpathSync('.'), `${ENTRY_NAME}.${extension}`);
  const library = findLibrary(path, file, tracker);
  if (!library) throw new UsageError(notFoundMessage(path));
  return { file, options: { ...options, moduleRequest: { library, pick } }, tracker };
}
