/** The value of an option that has no `type`. */
export type Guessed = string | number | boolean;

interface BaseOptionConfig<Alias extends string> {
  description: string;
  alias?: readonly Alias[];
}

/** Without a `type`, the value is guessed: a boolean, a number or text. */
export type OptionConfig<Alias extends string = string> = BaseOptionConfig<Alias> &
  (
    | { type: 'boolean'; default?: boolean }
    | { type: 'string'; default?: string }
    | { type?: undefined; default?: Guessed }
  );

export type Options = Record<string, OptionConfig>;

export interface DeclargsConfig<Declared extends Options> {
  /** The program's name in help. */
  name: string;
  options: Declared;
}

type SingleValue<Option> = Option extends { type: 'boolean' }
  ? boolean
  : Option extends { type: 'string' }
    ? string
    : Guessed;

/** An option that is repeated gives an array. */
type OptionValue<Option> =
  | SingleValue<Option>
  | SingleValue<Option>[]
  | (Option extends { type: string } | { default: Guessed } ? never : undefined);

type AliasNames<Option> = Option extends { alias: readonly (infer Alias extends string)[] }
  ? Alias
  : never;

/** Holds each option under its name and its aliases, and the positional arguments under `_`. */
export type ParsedOptions<Declared> = {
  -readonly [Key in keyof Declared as Key | AliasNames<Declared[Key]>]: OptionValue<Declared[Key]>;
} & { _: string[] };

export interface DeclargsParser<Declared> {
  /** Takes an array of words, or one string with quoted words. Throws a `CliError` if it is invalid. */
  parse(argv: string | readonly string[]): ParsedOptions<Declared>;
  generateHelp(): string;
}
