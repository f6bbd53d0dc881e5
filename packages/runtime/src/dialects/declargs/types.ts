export interface OptionConfig {
  description: string;
  alias?: readonly string[];
  default?: string | number | boolean;
  /** Without it, the value is guessed: a boolean, a number or text. */
  type?: 'boolean' | 'string';
}

export type Options = Record<string, OptionConfig>;

export interface DeclargsConfig<Declared extends Options> {
  /** The program's name in help. */
  name: string;
  options: Declared & { [Key in keyof Declared]: { default?: Given<Declared[Key]> } };
}

type Given<Option> = Option extends { type: 'boolean' }
  ? boolean
  : Option extends { type: 'string' }
    ? string
    : string | number | boolean;

type ValueOf<Option> =
  | Given<Option>
  | (Option extends { type: 'boolean' } | { default: string | number | boolean }
      ? never
      : undefined);

type AliasesOf<Option> = Option extends { alias: readonly (infer Alias extends string)[] }
  ? Alias
  : never;

/** Each option under its name and its aliases, and the other words under `_`. */
export type ParsedOptions<Declared> = {
  -readonly [Key in keyof Declared as Key | AliasesOf<Declared[Key]>]: ValueOf<Declared[Key]>;
} & { _: string[] };

export interface DeclargsParser<Declared> {
  /** Takes words, or one string with a shell's quoting. Throws `CliError`. */
  parse(argv: string | readonly string[]): ParsedOptions<Declared>;
  generateHelp(): string;
}
