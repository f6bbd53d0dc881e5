// Records what the file system answered to a query, and checks whether it still gives that answer.
// Every cached start runs this file, so it imports nothing: an `import` of a Node module would load
// all of that module's exports.
const fs = process.getBuiltinModule('node:fs');

/**
 * What can be asked about a path:
 * - `kind`: whether it is a file, a folder or nothing
 * - `link`: its real path, after symbolic links
 * - `text`: the contents of the file
 * - `list`: the names in the folder
 */
export type FileQuery = 'kind' | 'link' | 'text' | 'list';

/**
 * A query with its answer, as a tuple that is stored as JSON.
 *
 * For `text` and `list`, the answer is a digest and there is also a stamp, which is made of the
 * inode, size and timestamps. While the stamp is unchanged, the file need not be read again. If the
 * stamp can be trusted, the answer stays null until `withDigest` computes it.
 */
export type FileDependency = [
  query: FileQuery,
  path: string,
  answer: string | null,
  stamp?: string,
];

/** The answer, and the stamp, of a path at which there is nothing. */
const ABSENT = '';
/** The answer to `link` for a path that is already its real path. */
const NOT_A_LINK = '.';
/** The stamp of a file that changed too recently for its timestamps to be trusted. */
const TOO_RECENT = '?';
/** On a coarse file system, two writes closer together than this may leave the same timestamps. */
const TIMESTAMP_RESOLUTION_MS = 2000;

/**
 * Computes two multiplicative hashes, four bytes at a time. Loading node:crypto would cost more
 * than all the rest of a cached start.
 */
export function digest(bytes: Uint8Array): string {
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  let a = 0x811c9dc5;
  let b = 0x9e3779b9;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? 0;
    a = Math.imul((a >>> 13) ^ a ^ word, 0xc2b2ae35);
    b = Math.imul((b >>> 15) ^ b ^ word, 0x85ebca6b);
  }
  return `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}-${bytes.length}`;
}

/** Whether a file with this name counts towards the answer to `list`. */
export function isListedFile(name: string): boolean {
  return /^[^.].*\.[cm]?[jt]sx?$/s.test(name);
}

/**
 * Lists only the names that a tsconfig's `include` can match, so that a new log or an editor's swap
 * file does not invalidate anything.
 */
function listFolder(folder: string): string {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isFile() || isListedFile(entry.name))
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .toSorted()
    .join('/');
}

const QUERIES: Record<FileQuery, (path: string) => string> = {
  kind(path) {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return 'folder';
    return stats?.isFile() ? 'file' : ABSENT;
  },
  link(path) {
    const target = fs.realpathSync.native(path);
    return target === path ? NOT_A_LINK : target;
  },
  text: (path) => digest(fs.readFileSync(path)),
  list: (path) => digest(Buffer.from(listFolder(path))),
};

function runQuery(query: FileQuery, path: string): string {
  try {
    return QUERIES[query](path);
  } catch {
    return ABSENT;
  }
}

/**
 * The stamp includes ctime, because a tool can restore a file's mtime after an edit but not its
 * ctime.
 */
function readStamp(query: FileQuery, path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats || !(query === 'text' ? stats.isFile() : stats.isDirectory())) return ABSENT;
    return Date.now() - stats.ctimeMs < TIMESTAMP_RESOLUTION_MS
      ? TOO_RECENT
      : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return ABSENT;
  }
}

/** Call this before using the path. An edit between the two steps then makes the record stale. */
export function observe(query: FileQuery, path: string): FileDependency {
  if (query === 'kind' || query === 'link') return [query, path, runQuery(query, path)];
  const stamp = readStamp(query, path);
  if (stamp === ABSENT) return [query, path, ABSENT, stamp];
  return [query, path, stamp === TOO_RECENT ? runQuery(query, path) : null, stamp];
}

export function isAbsent([, , answer]: FileDependency): boolean {
  return answer === ABSENT;
}

/** Whether the path was found to lead through a symbolic link. */
export function isLinked([query, , answer]: FileDependency): boolean {
  return query === 'link' && answer !== NOT_A_LINK && answer !== ABSENT;
}

/**
 * Adds the digest that `observe` put off, so that the dependency stays fresh after a `touch` or a
 * checkout that leaves the contents alone. A file that has changed since then gets no digest.
 */
export function withDigest(dependency: FileDependency): FileDependency {
  const [query, path, knownAnswer, stamp] = dependency;
  if (knownAnswer !== null) return dependency;
  const answer = runQuery(query, path);
  return readStamp(query, path) === stamp ? [query, path, answer, stamp] : dependency;
}

function isFresh(dependency: FileDependency): boolean {
  const [query, path, answer, knownStamp] = dependency;
  if (knownStamp === undefined) return runQuery(query, path) === answer;
  const stamp = readStamp(query, path);
  if (stamp === knownStamp && stamp !== TOO_RECENT) return true;
  if (stamp === ABSENT || answer === null || runQuery(query, path) !== answer) return false;
  dependency[3] = stamp;
  return true;
}

/**
 * Whether the file system still gives the same answers. If a file has a new stamp but the same
 * contents, its stamp is updated in place.
 */
export function areFresh(dependencies: Iterable<FileDependency>): boolean {
  for (const dependency of dependencies) if (!isFresh(dependency)) return false;
  return true;
}
