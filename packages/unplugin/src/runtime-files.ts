import { fileURLToPath } from 'node:url';

/** The runtime is built into the same folder as the plugins and the command. */
export function runtimeFile(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

export const MAIN_IMPORT = /^(zeroarg|@zeroarg\/runtime)$/;

/** `require('zeroarg')` must give the function itself, which takes a CommonJS file. */
export function standaloneFile(isRequired: boolean): string {
  return runtimeFile(isRequired ? 'standalone.cjs' : 'standalone.js');
}
