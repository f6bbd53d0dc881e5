// The schemas of files that run with no build. Any fault here only means compiling again.
import type { Schema } from '@zeroarg/runtime';

// An `import` of a Node module loads every one of its exports, and this is on the way to each start.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** Set by the build to the versions of zeroarg and TypeScript, and a digest of the compiler. */
declare const ZEROARG_BUILD: string;

export interface Compiled {
  calls: { line: number; column: number; schema: Schema }[];
  warnings: string[];
}

/** A consulted file. Both parts are empty for one that must stay absent. */
type Dependency = [file: string, stamp: string, digest: string];

interface Entry extends Compiled {
  build: string;
  file: string;
  dependencies: Dependency[];
}

/** Two writes closer than this may leave the same timestamps on a coarse file system. */
const SETTLED_MS = 2000;
const UNSETTLED = '?';

function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return '';
  return Date.now() - stats.ctimeMs < SETTLED_MS
    ? UNSETTLED
    : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** FNV-1a twice over, with different primes. Loading node:crypto would cost more than all the rest. */
function digest(bytes: Uint8Array): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    a = Math.imul(a ^ byte, 0x01000193);
    b = Math.imul((b >>> 15) ^ b ^ byte, 0x85ebca6b);
  }
  return `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}-${bytes.length}`;
}

function folder(): string {
  const { ZEROARG_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (ZEROARG_CACHE_DIR) return ZEROARG_CACHE_DIR;
  const home = HOME || process.getBuiltinModule('node:os').homedir();
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(home, '.cache'), 'zeroarg');
}

/** Throws unless the folder is this user's, and nobody else can write to it. */
function entryPath(file: string): string {
  const { uid, mode } = fs.statSync(folder());
  if (process.getuid && (uid !== process.getuid() || mode & 0o022))
    throw new Error('the cache is not private');
  return path.join(folder(), digest(Buffer.from(file)));
}

function write(entry: Entry): void {
  let temporary: string | undefined;
  try {
    fs.mkdirSync(folder(), { recursive: true, mode: 0o700 });
    const json = JSON.stringify(entry);
    temporary = `${entryPath(entry.file)}.${process.pid}.${Math.random().toString(36).slice(2)}`;
    fs.writeFileSync(temporary, `${digest(Buffer.from(json))}\n${json}`, {
      mode: 0o600,
      flag: 'wx',
    });
    fs.renameSync(temporary, entryPath(entry.file));
  } catch {
    if (temporary && fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}

export function readCache(file: string): Compiled | undefined {
  try {
    const [checksum, json = ''] = fs.readFileSync(entryPath(file), 'utf8').split('\n');
    if (checksum !== digest(Buffer.from(json))) return undefined;
    const entry: Entry = JSON.parse(json);
    if (entry.build !== ZEROARG_BUILD || entry.file !== file) return undefined;
    let restamped = false;
    for (const dependency of entry.dependencies) {
      const [name, known, content] = dependency;
      // No edit leaves the change time as it was, so an equal stamp saves reading the content.
      const stamp = stampOf(name);
      if (stamp === known && stamp !== UNSETTLED) continue;
      if (!stamp || digest(fs.readFileSync(name)) !== content) return undefined;
      restamped ||= stamp !== UNSETTLED;
      dependency[1] = stamp;
    }
    if (restamped) write(entry);
    return entry;
  } catch {
    return undefined;
  }
}

/** @param started When the compiler began. A file that changed since may not be what it read */
export function writeCache(
  file: string,
  compiled: Compiled,
  consulted: string[],
  started: number,
): void {
  try {
    const dependencies = consulted.map((name): Dependency => {
      const stamp = stampOf(name);
      if (!stamp) return [name, '', ''];
      const content = digest(fs.readFileSync(name));
      if (fs.statSync(name).ctimeMs > started) throw new Error('changed while compiling');
      return [name, stamp, content];
    });
    write({ ...compiled, build: ZEROARG_BUILD, file, dependencies });
  } catch {
    // The next run compiles again.
  }
}
