export type Guessed = string | number | boolean;

interface Described<Alias extends string> {
  description: string;
  alias?: readonly Alias[];
}

/** Without a `type`, the value is guessed: a boolean, a number or text. */
export type OptionConfig<Alias extends string = string> = Described<Alias> &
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

type OneUse<Option> = Option extends { type: 'boolean' }
  ? boolean
  : Option extends { type: 'string' }
    ? string
    : Guessed;

/** An option that is repeated gives an array. */
type ValueOf<Option> =
  | OneUse<Option>
  | OneUse<Option>[]
  | (Option extends { type: string } | { default: Guessed } ? never : undefined);

type AliasesOf<Option> = Option extends { alias: readonly (infer Alias extends string)[] }
  ? Alias
  : never;

/** Each option under its name and its aliases, and the other words under `_`. */
export type ParsedOptions<Declared> = {
  -readonly [Key in keyof Declared as Key | AliasesOf<Declared[Key]>]: ValueOf<Declared[Key]>;
} & { _: string[] };

export interface DeclargsParser<Declared> {
  /** Takes words, or one string in which quotes group words. Throws `CliError`. */
  parse(argv: string | readonly string[]): ParsedOptions<Declared>;
  generateHelp(): string;
}
