// `zeroarg run` knows the command line before it compiles, so it reads only the commands that the
// line can reach. For `zeroarg run lodash chunk …`, it reads one function instead of three hundred.
import { kebabCase } from '../../schema/support/names.js';

/** Says which other command lines a partial schema can serve, so that it can be cached. */
export interface SchemaCoverage {
  /** The line must start with these words. */
  start: string[];
  /** The line must not mention these groups, which were listed but not read. */
  unread: string[];
  /** Commands that were read along with their siblings. A line that selects one reads it alone. */
  others: string[];
}

/** The command line, as seen from one group in the tree of commands. */
export class CommandFilter {
  /**
   * @param index The position of the word that selects a command in this group. Undefined if that
   * is not known, as when an option comes first
   */
  private constructor(
    private readonly words: readonly string[],
    readonly coverage: SchemaCoverage,
    private readonly index?: number,
  ) {}

  static forArgv(words: readonly string[]): CommandFilter {
    return new CommandFilter(words, { start: [], unread: [], others: [] }, 0);
  }

  /** Whether the line is certain to select this member, provided that the member is a command. */
  selects(key: string): boolean {
    const word = this.index === undefined ? undefined : this.words[this.index];
    return key !== 'default' && kebabCase(key) === word;
  }

  mentions(key: string): boolean {
    return this.words.includes(kebabCase(key)) || this.words.includes(key);
  }

  enter(key: string): CommandFilter {
    const { words, coverage, index = 0 } = this;
    return new CommandFilter(words, coverage, this.selects(key) ? index + 1 : undefined);
  }

  /** Records that only the selected members of this group were read. */
  markSelectedOnly(): void {
    const { words, coverage, index = 0 } = this;
    if (index >= coverage.start.length) coverage.start = words.slice(0, index + 1);
  }

  /** Records that all the members of a module were read. */
  markAllRead(keys: string[]): void {
    this.coverage.others.push(...keys.map(kebabCase));
  }

  /** Records that a group was listed but not read. */
  markSkipped(key: string): void {
    this.coverage.unread.push(...new Set([kebabCase(key), key]));
  }
}
