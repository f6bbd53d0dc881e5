// Gives each of Node's functions and each global one name, however the code reaches it. For example,
// `require('node:path').posix.join` is `path.join`, and `globalThis.URL` is `URL`.
import { isBuiltin } from 'node:module';

/** Packages that export the functions of one of Node's modules under the same names. */
const REPLACEMENTS = new Map([
  ['fs-extra', 'fs'],
  ['graceful-fs', 'fs'],
  ['path-browserify', 'path'],
  ['pathe', 'path'],
  ['upath', 'path'],
]);

/** These properties lead to an object with the same functions as their owner. */
const SAME_API = new Set(['default', 'posix', 'win32', 'promises', 'Module']);

const SYNONYMS = new Map([
  ['url.URL', 'URL'],
  ['module.require', 'require'],
  ['fs.realpath.native', 'fs.realpath'],
  ['fs.realpathSync.native', 'fs.realpathSync'],
]);

/** Returns `fs` for `node:fs/promises`, and undefined for a module that is not built in. */
export function builtinModuleName(specifier: string): string | undefined {
  return isBuiltin(specifier) ? specifier.replace(/^node:|\/.*/g, '') : REPLACEMENTS.get(specifier);
}

/** @param root A global or a built-in module, from which `keys` are read in turn */
export function builtinName(root: string, keys: string[]): string {
  const name = [root, ...keys.filter((key) => !SAME_API.has(key))]
    .join('.')
    .replace(/^(globalThis|global)\./, '');
  return SYNONYMS.get(name) ?? name;
}
