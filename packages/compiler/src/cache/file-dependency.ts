// What the disk said, and whether it still says so. A cached start runs this, so it loads nothing:
// an `import` of a Node module would load every one of its exports.
const fs = process.getBuiltinModule('node:fs');

/** What is at a path, where its links lead, a file's text, or the names in a folder. */
export type FileQuery = 'kind' | 'link' | 'text' | 'list';

/**
 * Plain data. For `text` and `list` the answer is a digest, which an equal stamp saves taking again.
 * Where the stamp can be trusted, the digest is null until the fact is saved.
 */
export type FileDependency = [
  question: FileQuery,
  path: string,
  answer: string | null,
  stamp?: string,
];

const ABSENT = '';
const UNSETTLED = '?';
/** Two writes closer than this may leave the same timestamps on a coarse file system. */
const SETTLED_MS = 2000;

/**
 * Two multiplicative hashes, four bytes at a step. Loading node:crypto would cost more than all the
 * rest of a cached start.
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

/** Whether a file of this name shows in its folder's listing. */
export function isListedFile(name: string): boolean {
  return /^[^.].*\.[cm]?[jt]sx?$/s.test(name);
}

/** The names that a tsconfig's `include` can match. A log or an editor's swap file is none. */
function listing(folder: string): string {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.isFile() || isListedFile(entry.name))
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .toSorted()
    .join('/');
}

const ANSWERS: Record<FileQuery, (path: string) => string> = {
  kind(path) {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return 'folder';
    return stats?.isFile() ? 'file' : ABSENT;
  },
  link(path) {
    const target = fs.realpathSync.native(path);
    return target === path ? '.' : target;
  },
  text: (path) => digest(fs.readFileSync(path)),
  list: (path) => digest(Buffer.from(listing(path))),
};

function ask(question: FileQuery, path: string): string {
  try {
    return ANSWERS[question](path);
  } catch {
    return ABSENT;
  }
}

/** No edit leaves the change time as it was. */
function stampOf(question: FileQuery, path: string): string {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!(question === 'text' ? stats?.isFile() : stats?.isDirectory()) || !stats) return ABSENT;
    return Date.now() - stats.ctimeMs < SETTLED_MS
      ? UNSETTLED
      : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return ABSENT;
  }
}

/** Call it before the path is used, so that a change in between shows as one. */
export function observe(question: FileQuery, path: string): FileDependency {
  if (question === 'kind' || question === 'link') return [question, path, ask(question, path)];
  const stamp = stampOf(question, path);
  if (stamp === ABSENT) return [question, path, ABSENT, stamp];
  return [question, path, stamp === UNSETTLED ? ask(question, path) : null, stamp];
}

export function isAbsent([, , answer]: FileDependency): boolean {
  return answer === ABSENT;
}

/** With its digest, so that it outlives a touch or a checkout. */
export function withDigest(fact: FileDependency): FileDependency {
  const [question, path, known, stamp] = fact;
  if (known !== null) return fact;
  const answer = ask(question, path);
  return stampOf(question, path) === stamp ? [question, path, answer, stamp] : fact;
}

function holds(fact: FileDependency): boolean {
  const [question, path, answer, known] = fact;
  if (known === undefined) return ask(question, path) === answer;
  const stamp = stampOf(question, path);
  if (stamp === known && stamp !== UNSETTLED) return true;
  if (stamp === ABSENT || answer === null || ask(question, path) !== answer) return false;
  fact[3] = stamp;
  return true;
}

/** Whether the disk still says the same. It renews the stamps of what was only touched. */
export function areFresh(facts: Iterable<FileDependency>): boolean {
  for (const fact of facts) if (!holds(fact)) return false;
  return true;
}
