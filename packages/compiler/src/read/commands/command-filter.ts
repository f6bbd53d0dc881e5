// Which commands a known command line can reach, so that the others need not be read.
import { kebabCase } from '../../schema/support/names.js';

/** The lines that a partly read program serves: those that start so, and name none of `unread`. */
export interface SchemaCoverage {
  start: string[];
  unread: string[];
  /** Commands that were read, but that a line which named one would have read alone. */
  others: string[];
}

/** A group's place on the line. */
export class CommandFilter {
  /** @param index Of the word that chooses in this group. Absent where an option came before it */
  private constructor(
    private readonly words: readonly string[],
    readonly scope: SchemaCoverage,
    private readonly index?: number,
  ) {}

  static forArgv(words: readonly string[]): CommandFilter {
    return new CommandFilter(words, { start: [], unread: [], others: [] }, 0);
  }

  /** Whether the line is sure to choose the member of this key, should that be a command. */
  selects(key: string): boolean {
    const word = this.index === undefined ? undefined : this.words[this.index];
    return key !== 'default' && kebabCase(key) === word;
  }

  mentions(key: string): boolean {
    return this.words.includes(kebabCase(key)) || this.words.includes(key);
  }

  enter(key: string): CommandFilter {
    const { words, scope, index = 0 } = this;
    return new CommandFilter(words, scope, this.selects(key) ? index + 1 : undefined);
  }

  /** Notes that only the chosen members of this group were read. */
  markSelectedOnly(): void {
    const { words, scope, index = 0 } = this;
    if (index >= scope.start.length) scope.start = words.slice(0, index + 1);
  }

  /** Notes that all the members of a module were read. */
  markAllRead(keys: string[]): void {
    this.scope.others.push(...keys.map(kebabCase));
  }

  /** Notes that a member is only listed. */
  markSkipped(key: string): void {
    this.scope.unread.push(...new Set([kebabCase(key), key]));
  }
}
