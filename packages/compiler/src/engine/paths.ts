// Converts between file system paths and the engine's names for them. The engine uses forward
// slashes and treats a backslash as a separator too. Outside Windows a backslash is an ordinary
// character, so it is escaped as a private-use character, and file-system.ts reads such files for
// the engine.
import { resolve } from 'node:path';

const ESCAPED_BACKSLASH = '\ue001';

export function toEnginePath(path: string): string {
  return path.replaceAll('\\', process.platform === 'win32' ? '/' : ESCAPED_BACKSLASH);
}

export function fromEnginePath(name: string): string {
  return resolve(name.replaceAll(ESCAPED_BACKSLASH, '\\'));
}

export function hasEscapedBackslash(name: string): boolean {
  return name.includes(ESCAPED_BACKSLASH);
}

/**
 * TypeScript's `lib.*.d.ts` files are beside the engine's executable, in a package for each
 * platform.
 */
export function isStandardLibrary(name: string): boolean {
  return /\/@typescript\/typescript-\w+-\w+\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(name);
}
