// The type of a parser's result, worked out from the thunk's type.

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true;
type IsLower<C extends string> = C extends Uppercase<C> ? false : true;
type First<S extends string> = S extends `${infer C}${string}` ? C : '';

/** A capital starts a word after a small letter or digit, and at the end of a run of capitals that is no plural. */
type StartsWord<Before extends string, C extends string, After extends string> = Before extends
  '' | '-' | '_'
  ? false
  : IsUpper<C> extends false
    ? false
    : IsUpper<Before> extends false
      ? true
      : After extends `s${infer Rest}`
        ? IsLower<First<Rest>>
        : IsLower<First<After>>;

type Kebab<S extends string, Before extends string = ''> = S extends `${infer C}${infer After}`
  ? `${StartsWord<Before, C, After> extends true ? '-' : ''}${C extends '_' ? '-' : Lowercase<C>}${Kebab<After, C>}`
  : S;

type Join<Path extends string, Key extends string> = Key extends 'default'
  ? Path
  : Path extends ''
    ? Kebab<Key>
    : `${Path} ${Kebab<Key>}`;

type NoCommand =
  readonly unknown[] | Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type Calls<Node, Path extends string, Depth extends unknown[]> = Node extends (
  ...args: infer Args
) => unknown
  ? { command: Path; args: Args }
  : Depth['length'] extends 8
    ? never
    : Node extends NoCommand
      ? never
      : Node extends object
        ? {
            [Key in keyof Node & string]: Calls<Awaited<Node[Key]>, Join<Path, Key>, [...Depth, 0]>;
          }[keyof Node & string]
        : never;

/** `command` is the commands' names joined by spaces, so testing it narrows `args`. */
export type Parsed<Thunk> = Thunk extends (...globals: infer Globals) => infer Result
  ? Calls<Awaited<Result>, '', []> & {
      /** The argument for the thunk's own parameter. */
      globals: Globals extends [] ? undefined : Globals[0];
      /** One for each deprecated thing that was used. */
      warnings: string[];
    }
  : never;

export interface Parser<Result> {
  /**
   * Throws `UsageError`. For `--help` and `--version` its message is the text to show, and its
   * `exitCode` is 0.
   * @param argv Words, or one string with a shell's quoting
   */
  parse(argv: string | readonly string[]): Result;
  /** The help of the program, or of a command such as `'remote add'`. */
  help(command?: string | readonly string[]): string;
}
