// Removes old entries from the disk cache. Only code that has just run the compiler imports this
// file, so a cached start neither loads nor runs it.
//
// No lock is needed. A process that has opened an entry can still read it after its removal, and a
// process that finds an entry gone compiles again.
import { closeSync, lstatSync, openSync, readdirSync, readSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { getPrivateCacheFolder } from './disk-cache.js';

const DAY_MS = 24 * 60 * 60 * 1000;
const MAX_UNUSED_MS = 30 * DAY_MS;
const MAX_ENTRIES = 500;
const MAX_BYTES = 100 * 1024 * 1024;

const DIGEST = String.raw`[0-9a-z]{1,7}-[0-9a-z]{1,7}-\d+`;
const ENTRY_NAME = new RegExp(`^${DIGEST}$`);
const TEMPORARY_NAME = new RegExp(String.raw`^${DIGEST}\.\d+\.[0-9a-z]*$`);
const ENTRY_START = new RegExp(String.raw`^${DIGEST}\n\{"build":`);
const ENTRY_START_BYTES = 64;

interface CachedFile {
  path: string;
  size: number;
  usedAt: number;
}

/**
 * The access time records a use at no cost to the start. On a file system that does not keep it, an
 * entry's age counts from when it was written.
 */
function listFiles(folder: string, names: string[]): CachedFile[] {
  return names.flatMap((name) => {
    const path = join(folder, name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return [];
    return { path, size: stats.size, usedAt: Math.max(stats.atimeMs, stats.mtimeMs) };
  });
}

/** The folder may hold the user's files too, and `notes-may-2024` is named like an entry. */
function startsLikeEntry(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.alloc(ENTRY_START_BYTES);
    readSync(descriptor, bytes);
    return ENTRY_START.test(bytes.toString());
  } finally {
    closeSync(descriptor);
  }
}

function removeEntry({ path }: CachedFile): void {
  try {
    if (startsLikeEntry(path)) unlinkSync(path);
  } catch {
    // Another process has removed the file first, or it cannot be removed.
  }
}

/** Call this before writing an entry, so that the new entry stays whatever its size. */
export function pruneCache(): void {
  try {
    const folder = getPrivateCacheFolder();
    const names = readdirSync(folder);
    const list = (pattern: RegExp): CachedFile[] =>
      listFiles(
        folder,
        names.filter((name) => pattern.test(name)),
      );
    const now = Date.now();
    const newestFirst = list(ENTRY_NAME).toSorted((a, b) => b.usedAt - a.usedAt);
    let bytes = 0;
    for (const [index, entry] of newestFirst.entries()) {
      bytes += entry.size;
      if (index >= MAX_ENTRIES || bytes > MAX_BYTES || now - entry.usedAt > MAX_UNUSED_MS)
        removeEntry(entry);
    }
    // An old temporary file was left by a process that was killed. A new one is still being written.
    for (const file of list(TEMPORARY_NAME)) if (now - file.usedAt > DAY_MS) removeEntry(file);
  } catch {
    // There is no cache yet, or it is not ours to change.
  }
}
