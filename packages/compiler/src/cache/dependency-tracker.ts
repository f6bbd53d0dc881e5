import { isFile, readText } from '../support/files.js';
import { condense } from './condense.js';
import {
  areFresh,
  withDigest,
  type FileDependency,
  isAbsent,
  observe,
  type FileQuery,
} from './file-dependency.js';

/**
 * The record of what a result depends on: files read, links followed, paths tried and folders listed.
 * Every cache and watcher asks it whether the result still holds.
 */
export class DependencyTracker {
  private readonly facts = new Map<string, FileDependency>();
  private isSpoilt = false;

  /** @param saved What `save` gave in another process */
  constructor(saved: FileDependency[] = []) {
    for (const fact of saved) this.facts.set(`${fact[0]} ${fact[1]}`, fact);
  }

  /** The first answer is kept, since the result may rest on it. */
  track(question: FileQuery, path: string): void {
    const key = `${question} ${path}`;
    if (!this.facts.has(key)) this.facts.set(key, observe(question, path));
  }

  /** Whether there is a file, whose text then counts too. */
  fileExists(path: string): boolean {
    this.track('text', path);
    return isFile(path);
  }

  readFile(path: string): string | undefined {
    this.track('text', path);
    return readText(path);
  }

  merge({ facts }: DependencyTracker): void {
    for (const [key, fact] of facts) if (!this.facts.has(key)) this.facts.set(key, fact);
  }

  /** The files that were read. */
  get files(): string[] {
    return this.pathsOf((fact) => fact[0] === 'text' && !isAbsent(fact));
  }

  /** The paths at which something was looked for, and nothing was. */
  get missing(): string[] {
    return this.pathsOf(isAbsent);
  }

  /** The paths that lead through a link. */
  get linked(): string[] {
    return this.pathsOf((fact) => fact[0] === 'link' && fact[2] !== '.' && !isAbsent(fact));
  }

  /** The folders that were listed. */
  get listed(): string[] {
    return this.pathsOf((fact) => fact[0] === 'list' && !isAbsent(fact));
  }

  /** The result came of an accident, and not of its inputs. */
  invalidate(): void {
    this.isSpoilt = true;
  }

  isFresh(): boolean {
    return !this.isSpoilt && areFresh(this.facts.values());
  }

  /** Whether the files that were read are as they were, whatever has come beside them. */
  areContentsFresh(): boolean {
    return areFresh([...this.facts.values()].filter(([question]) => question === 'text'));
  }

  /** As JSON, for `areFresh` in a later process. */
  serialize(): FileDependency[] {
    const isImplied = ([question, path, answer]: FileDependency): boolean =>
      question === 'kind' && answer === 'file' && this.facts.has(`text ${path}`);
    return condense([...this.facts.values()].filter((fact) => !isImplied(fact))).map(withDigest);
  }

  private pathsOf(test: (fact: FileDependency) => boolean): string[] {
    return [...new Set([...this.facts.values()].filter(test).map(([, path]) => path))];
  }
}
