/** Splits a command line into options and positionals. It converts and refuses nothing. */
export interface Backend {
  /**
   * @param words The command line, without the names of the program and its commands
   * @param options Every known spelling, with its dashes: `-o`, `--output`, `--no-force`
   */
  split(words: readonly string[], options: KnownOptions): Token[];
}

export type KnownOptions = Readonly<Record<string, OptionSyntax | undefined>>;

export interface OptionSyntax {
  /** How many words the option takes. A flag takes none, but may have one attached by `=`. */
  readonly words: number;
}

/** One option with its values, or one positional. */
export interface Token {
  /** The position in `words` where it starts. */
  index: number;
  /** The option's spelling, known or not, with its dashes. A positional has none. */
  option?: string;
  /** The positional's word, or the option's values: as many as were there. */
  values: string[];
}
