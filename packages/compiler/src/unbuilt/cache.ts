// The schemas of files that run with no build. Any fault here only means compiling again.
import { areFresh, digest, type Fact } from '../inputs/facts.js';
import type { CompiledCall } from './call-site.js';

// An `import` of a Node module loads every one of its exports, and this is on the way to each start.
const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');

/** Set by the build to the versions of zeroarg and TypeScript, and a digest of the compiler. */
declare const ZEROARG_BUILD: string;

export interface Compiled {
  calls: CompiledCall[];
  warnings: string[];
}

interface Entry extends Compiled {
  build: string;
  file: string;
  facts: Fact[];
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
    if (!areFresh(entry.facts)) return undefined;
    // Renewed stamps save the next start from reading those files.
    if (JSON.stringify(entry) !== json) write(entry);
    return entry;
  } catch {
    return undefined;
  }
}

export function writeCache(file: string, compiled: Compiled, facts: Fact[]): void {
  write({ ...compiled, build: ZEROARG_BUILD, file, facts });
}
