import { isFile, readText } from '../support/files.js';
import { condense } from './condense.js';
import {
  areFresh,
  type FileDependency,
  type FileQuery,
  isAbsent,
  isLinked,
  observe,
  withDigest,
} from './file-dependency.js';

function toKey(query: FileQuery, path: string): string {
  return `${query} ${path}`;
}

/**
 * Records what a result depends on: files read, links followed, paths tried and folders listed.
 * Every cache and watcher asks a tracker whether its result is still fresh.
 */
export class DependencyTracker {
  private readonly dependencies = new Map<string, FileDependency>();
  private isInvalidated = false;

  /** @param serialized What `serialize` returned in another process */
  constructor(serialized: FileDependency[] = []) {
    for (const dependency of serialized) {
      const [query, path] = dependency;
      this.dependencies.set(toKey(query, path), dependency);
    }
  }

  /** If a query is repeated, the first answer is kept, since the result may be based on it. */
  track(query: FileQuery, path: string): void {
    const key = toKey(query, path);
    if (!this.dependencies.has(key)) this.dependencies.set(key, observe(query, path));
  }

  /** Tracks the file's contents too, so the caller may go on to read the file by any means. */
  fileExists(path: string): boolean {
    this.track('text', path);
    return isFile(path);
  }

  readFile(path: string): string | undefined {
    this.track('text', path);
    return readText(path);
  }

  merge(other: DependencyTracker): void {
    for (const [key, dependency] of other.dependencies)
      if (!this.dependencies.has(key)) this.dependencies.set(key, dependency);
  }

  /** The files that were read. */
  get files(): string[] {
    return this.filterPaths((dependency) => dependency[0] === 'text' && !isAbsent(dependency));
  }

  /** The paths that were tried and do not exist. */
  get missing(): string[] {
    return this.filterPaths(isAbsent);
  }

  /** The paths that lead through a symbolic link. */
  get linked(): string[] {
    return this.filterPaths(isLinked);
  }

  /** The folders that were listed. */
  get listed(): string[] {
    return this.filterPaths((dependency) => dependency[0] === 'list' && !isAbsent(dependency));
  }

  /**
   * Makes the result stale for good. Use it when an accident, such as a crash, caused the result.
   */
  invalidate(): void {
    this.isInvalidated = true;
  }

  isFresh(): boolean {
    return !this.isInvalidated && areFresh(this.dependencies.values());
  }

  /** Like `isFresh`, but it looks only at the contents of files, and not at links or listings. */
  areContentsFresh(): boolean {
    return areFresh([...this.dependencies.values()].filter(([query]) => query === 'text'));
  }

  /** Returns JSON data, which a later process can check with `areFresh`. */
  serialize(): FileDependency[] {
    // Checking a file's contents also checks that it is a file.
    const isRedundant = ([query, path, answer]: FileDependency): boolean =>
      query === 'kind' && answer === 'file' && this.dependencies.has(toKey('text', path));
    const needed = [...this.dependencies.values()].filter((each) => !isRedundant(each));
    return condense(needed).map(withDigest);
  }

  private filterPaths(test: (dependency: FileDependency) => boolean): string[] {
    return [...new Set([...this.dependencies.values()].filter(test).map(([, path]) => path))];
  }
}
