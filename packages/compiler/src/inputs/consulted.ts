import { isFile, readText } from '../files.js';
import { condensed } from './condense.js';
import { areFresh, completed, type Fact, isAbsent, observe, type Question } from './facts.js';

/**
 * The record of what a result depends on: files read, links followed, paths tried and folders listed.
 * Every cache and watcher asks it whether the result still holds.
 */
export class Consulted {
  private readonly facts = new Map<string, Fact>();
  private isSpoilt = false;

  /** @param saved What `save` gave in another process */
  constructor(saved: Fact[] = []) {
    for (const fact of saved) this.facts.set(`${fact[0]} ${fact[1]}`, fact);
  }

  /** The first answer is kept, since the result may rest on it. */
  note(question: Question, path: string): void {
    const key = `${question} ${path}`;
    if (!this.facts.has(key)) this.facts.set(key, observe(question, path));
  }

  /** Whether there is a file, whose text then counts too. */
  probe(path: string): boolean {
    this.note('text', path);
    return isFile(path);
  }

  read(path: string): string | undefined {
    this.note('text', path);
    return readText(path);
  }

  addAll({ facts }: Consulted): void {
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
  spoil(): void {
    this.isSpoilt = true;
  }

  isFresh(): boolean {
    return !this.isSpoilt && areFresh(this.facts.values());
  }

  /** Whether the files that were read are as they were, whatever has come beside them. */
  hasSameTexts(): boolean {
    return areFresh([...this.facts.values()].filter(([question]) => question === 'text'));
  }

  /** As JSON, for `areFresh` in a later process. */
  save(): Fact[] {
    const isImplied = ([question, path, answer]: Fact): boolean =>
      question === 'kind' && answer === 'file' && this.facts.has(`text ${path}`);
    return condensed([...this.facts.values()].filter((fact) => !isImplied(fact))).map(completed);
  }

  private pathsOf(test: (fact: Fact) => boolean): string[] {
    return [...new Set([...this.facts.values()].filter(test).map(([, path]) => path))];
  }
}
