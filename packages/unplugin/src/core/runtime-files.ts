// Where a bundle's runtime comes from. It is built into the same folder as the plugins and the command.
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

/** A file that imports it is a program, though it has nothing to compile. */
export const DECLARGS_IMPORT = /^(zeroarg|@zeroarg\/runtime)\/declargs$/;

export function isZeroargFile(file: string): boolean {
  return !!paths.relativeInside(DIST_FOLDER, file);
}

/** With forward slashes, which every host takes in a specifier. */
export function partFile(name: string): string {
  const path = join(DIST_FOLDER, 'trimmed', `part-${name}.js`);
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}

export interface RuntimeImport {
  specifier: string;
  /** `require('zeroarg')` must give the function itself, which takes a CommonJS file. */
  isRequired: boolean;
  /** The importer is compiled here, so its calls bring their own parts. */
  isTrimmed: boolean;
}

/** Our own copy of what an import names. */
export function runtimeFile({ specifier, isRequired, isTrimmed }: RuntimeImport): string {
  const name = RUNTIME_IMPORT.exec(specifier)?.[1] ?? 'index';
  const folder = isTrimmed && name !== 'declargs' ? 'trimmed' : '';
  return join(DIST_FOLDER, folder, name + (isRequired ? '.cjs' : '.js'));
}

/** False for what an alias of the user's leads to, such as a mock. */
export function isRuntimeFile(resolved: string): boolean {
  return /[\\/]dist[\\/](index|core|yargs|declargs)\.c?js$/.test(resolved);
}
