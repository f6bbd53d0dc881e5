// The engine writes every path with forward slashes, and takes a backslash for one. Where that is
// an ordinary character in a name, it gets a stand-in, and we serve those files to it ourselves.
import { resolve } from 'node:path';

const STAND_IN = '\ue001';

export function toEnginePath(path: string): string {
  return path.replaceAll('\\', process.platform === 'win32' ? '/' : STAND_IN);
}

export function fromEnginePath(name: string): string {
  return resolve(name.replaceAll(STAND_IN, '\\'));
}

export function hasEscapedBackslash(name: string): boolean {
  return name.includes(STAND_IN);
}

/** The library lies beside the engine's executable, in a package for each platform. */
export function isStandardLibrary(name: string): boolean {
  return /\/@typescript\/typescript-\w+-\w+\/lib\/lib(\.[\w.]+)?\.d\.ts$/.test(name);
}
