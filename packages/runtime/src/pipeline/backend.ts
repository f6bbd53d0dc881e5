/**
 * Splits a command line into options and positional arguments. A backend never converts a value or
 * reports an error: zeroarg does both afterwards.
 */
export interface Backend {
  /**
   * @param words The command line, without the names of the program and its subcommands
   * @param options Every known spelling, with its dashes: `-o`, `--output`, `--no-force`
   */
  split(words: readonly string[], options: KnownOptions): Token[];
}

/** The program's options, by spelling. */
export type KnownOptions = Readonly<Record<string, OptionSyntax | undefined>>;

export interface OptionSyntax {
  /** How many words the option takes. A flag takes none, but a value may be attached with `=`. */
  readonly words: number;
}

/** One option with its values, or one positional argument. */
export interface Token {
  /** The position in `words` where the token starts. */
  index: number;
  /** The option as it was spelled, with its dashes, even if it is unknown. Absent for an argument. */
  option?: string;
  /** The argument's word, or the values that followed the option. There may be too few. */
  values: string[];
}
