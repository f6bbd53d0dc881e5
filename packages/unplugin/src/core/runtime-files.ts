// The paths of the runtime files that go into a bundle. They are in the same dist/ folder as the
// plugins and the command.
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAIN_SPECIFIERS, paths } from '@zeroarg/compiler';

const DIST_FOLDER = dirname(fileURLToPath(import.meta.url));

const SUBPATHS = ['core', 'yargs', 'declargs'];

export const RUNTIME_SPECIFIERS = MAIN_SPECIFIERS.flatMap((name) => [
  name,
  ...SUBPATHS.map((subpath) => `${name}/${subpath}`),
]);
export const RUNTIME_IMPORT = new RegExp(
  `^(?:${MAIN_SPECIFIERS.join('|')})(?:/(${SUBPATHS.join('|')}))?$`,
);

/** A file that imports declargs is a program, although it has no call to compile. */
export const DECLARGS_IMPORT = /^(zeroarg|@zeroarg\/runtime)\/declargs$/;

export function isZeroargFile(file: string): boolean {
  return !!paths.relativeInside(DIST_FOLDER, file);
}

/** The path has forward slashes, which every host accepts in a specifier. */
export function featureFile(name: string): string {
  const path = join(DIST_FOLDER, 'trimmed', `feature-${name}.js`);
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

export interface RuntimeImport {
  specifier: string;
  /** `require('zeroarg')` must return the function itself, which needs a CommonJS file. */
  isRequired: boolean;
  /** The importer is compiled in this build, so its calls import the features that they need. */
  isTrimmed: boolean;
}

/** The file in our own copy of the runtime that an import refers to. */
export function runtimeFile({ specifier, isRequired, isTrimmed }: RuntimeImport): string {
  const name = RUNTIME_IMPORT.exec(specifier)?.[1] ?? 'index';
  const folder = isTrimmed && name !== 'declargs' ? 'trimmed' : '';
  return join(DIST_FOLDER, folder, name + (isRequired ? '.cjs' : '.js'));
}

/** False if the user has aliased zeroarg to something else, such as a mock. */
export function isRuntimeFile(resolved: string): boolean {
  return /[\\/]dist[\\/](index|core|yargs|declargs)\.c?js$/.test(resolved);
}
