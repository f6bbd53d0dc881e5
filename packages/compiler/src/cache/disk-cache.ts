// Stores what was compiled for a program that runs with no build, or under `zeroarg run`. Errors
// are swallowed here, since the worst outcome is that the program is compiled again.
//
// Each entry is one file: a digest of the JSON on the first line, and then the JSON.
// prune.ts recognises entries by this format and by their names.
import { areFresh, digest, type FileDependency } from './file-dependency.js';

// Every start runs this file, and an `import` of a Node module would load all of its exports.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/**
 * The build sets this to the versions of zeroarg and TypeScript, plus a digest of zeroarg's source.
 */
declare const ZEROARG_BUILD: string;

interface CacheEntry<Value> {
  build: string;
  key: string;
  dependencies: FileDependency[];
  value: Value;
}

function getCacheFolder(): string {
  const { ZEROARG_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (ZEROARG_CACHE_DIR) return ZEROARG_CACHE_DIR;
  const home = HOME || process.getBuiltinModule('node:os').homedir();
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(home, '.cache'), 'zeroarg');
}

/** Throws unless the current user owns the cache folder and nobody else can write to it. */
export function getPrivateCacheFolder(): string {
  const folder = getCacheFolder();
  const { uid, mode } = fs.statSync(folder);
  if (process.getuid && (uid !== process.getuid() || mode & 0o022))
    throw new Error('the cache is not private');
  return folder;
}

function getEntryPath(key: string): string {
  return path.join(getPrivateCacheFolder(), digest(Buffer.from(key)));
}

/** Writes a temporary file and renames it, so that another process never reads half an entry. */
function writeEntry(entry: CacheEntry<unknown>): void {
  let temporary: string | undefined;
  try {
    fs.mkdirSync(getCacheFolder(), { recursive: true, mode: 0o700 });
    const json = JSON.stringify(entry);
    temporary = `${getEntryPath(entry.key)}.${process.pid}.${Math.random().toString(36).slice(2)}`;
    fs.writeFileSync(temporary, `${digest(Buffer.from(json))}\n${json}`, {
      mode: 0o600,
      flag: 'wx',
    });
    fs.renameSync(temporary, getEntryPath(entry.key));
  } catch {
    if (temporary && fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}

/**
 * Returns the value stored under a key, if none of its dependencies has changed.
 *
 * @param isUsable Runs before the dependencies are checked, which spares that work for a rejected
 * value
 */
export function readCache<Value>(
  key: string,
  isUsable: (value: Value) => boolean = () => true,
): Value | undefined {
  try {
    const file = getEntryPath(key);
    if (!fs.existsSync(file)) return undefined;
    const bytes = fs.readFileSync(file);
    const endOfDigest = bytes.indexOf('\n');
    const json = bytes.subarray(endOfDigest + 1);
    if (bytes.toString('utf8', 0, endOfDigest) !== digest(json)) return undefined;
    const entry: CacheEntry<Value> = JSON.parse(json.toString());
    if (entry.build !== ZEROARG_BUILD || entry.key !== key || !isUsable(entry.value))
      return undefined;
    const { dependencies } = entry;
    const oldStamps = dependencies.map(([, , , stamp]) => stamp);
    if (!areFresh(dependencies)) return undefined;
    // `areFresh` updates the stamps of touched files. Storing them spares the next start from
    // reading those files.
    if (dependencies.some(([, , , stamp], index) => stamp !== oldStamps[index])) writeEntry(entry);
    return entry.value;
  } catch {
    return undefined;
  }
}

export function writeCache(key: string, value: unknown, dependencies: FileDependency[]): void {
  writeEntry({ build: ZEROARG_BUILD, key, dependencies, value });
}
