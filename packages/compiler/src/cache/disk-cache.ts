// What was compiled for a program that runs with no build, or under `run`.
// Any fault here only means compiling again.
import { areFresh, digest, type FileDependency } from './file-dependency.js';

// An `import` of a Node module loads every one of its exports, and this is on the way to each start.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** Set by the build to the versions of zeroarg and TypeScript, and a digest of our source. */
declare const ZEROARG_BUILD: string;

interface Entry<Value> {
  build: string;
  key: string;
  facts: FileDependency[];
  value: Value;
}

function folder(): string {
  const { ZEROARG_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (ZEROARG_CACHE_DIR) return ZEROARG_CACHE_DIR;
  const home = HOME || process.getBuiltinModule('node:os').homedir();
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(home, '.cache'), 'zeroarg');
}

/** Throws unless the folder is this user's, and nobody else can write to it. */
function entryPath(key: string): string {
  const { uid, mode } = fs.statSync(folder());
  if (process.getuid && (uid !== process.getuid() || mode & 0o022))
    throw new Error('the cache is not private');
  return path.join(folder(), digest(Buffer.from(key)));
}

function write(entry: Entry<unknown>): void {
  let temporary: string | undefined;
  try {
    fs.mkdirSync(folder(), { recursive: true, mode: 0o700 });
    const json = JSON.stringify(entry);
    temporary = `${entryPath(entry.key)}.${process.pid}.${Math.random().toString(36).slice(2)}`;
    fs.writeFileSync(temporary, `${digest(Buffer.from(json))}\n${json}`, {
      mode: 0o600,
      flag: 'wx',
    });
    fs.renameSync(temporary, entryPath(entry.key));
  } catch {
    if (temporary && fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}

/** @param serves Is asked first, which saves checking the facts of a value that is of no use */
export function readCache<Value>(
  key: string,
  serves: (value: Value) => boolean = () => true,
): Value | undefined {
  try {
    const file = entryPath(key);
    if (!fs.existsSync(file)) return undefined;
    const bytes = fs.readFileSync(file);
    const json = bytes.subarray(bytes.indexOf('\n') + 1);
    if (bytes.toString('utf8', 0, bytes.indexOf('\n')) !== digest(json)) return undefined;
    const entry: Entry<Value> = JSON.parse(json.toString());
    if (entry.build !== ZEROARG_BUILD || entry.key !== key || !serves(entry.value))
      return undefined;
    const stamps = entry.facts.map(([, , , stamp]) => stamp);
    if (!areFresh(entry.facts)) return undefined;
    // Renewed stamps save the next start from reading those files.
    if (entry.facts.some(([, , , stamp], index) => stamp !== stamps[index])) write(entry);
    return entry.value;
  } catch {
    return undefined;
  }
}

export function writeCache(key: string, value: unknown, facts: FileDependency[]): void {
  write({ build: ZEROARG_BUILD, key, facts, value });
}
