// The type of a parser's result, computed from the type of the thunk.

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true;
type IsLower<C extends string> = C extends Uppercase<C> ? false : true;
type First<S extends string> = S extends `${infer C}${string}` ? C : '';

/**
 * Whether the letter C starts a new word. A capital does so after a small letter or a digit (`dryRun`),
 * and as the last of several capitals (`parseURLList`), unless only a plural `s` follows (`listURLs`).
 */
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

/** Objects whose methods are not offered as commands. */
type DataObject =
  readonly unknown[] | Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type Calls<Node, Path extends string, Depth extends unknown[]> = Node extends (
  ...args: infer Args
) => unknown
  ? { command: Path; args: Args }
  : Depth['length'] extends 8
    ? never
    : Node extends DataObject
      ? never
      : Node extends object
        ? {
            [Key in keyof Node & string]: Calls<Awaited<Node[Key]>, Join<Path, Key>, [...Depth, 0]>;
          }[keyof Node & string]
        : never;

/**
 * What `parse()` returns. `command` is the subcommand's path, such as `'remote add'`. Checking it narrows
 * `args` to the parameters of that subcommand's function.
 */
export type Parsed<Thunk> = Thunk extends (...globals: infer Globals) => infer Result
  ? Calls<Awaited<Result>, '', []> & {
      /** The global options: the argument for the function that you passed to `parser()`. */
      globals: Globals extends [] ? undefined : Globals[0];
      /** One message for each deprecated command, argument or option that was used. */
      warnings: string[];
    }
  : never;

export interface Parser<Result> {
  /**
   * Parses a command line, and throws a `UsageError` if it is invalid. For `--help` and `--version` it
   * throws one too, whose message is the text to show and whose `exitCode` is 0.
   * @param argv An array of words, or one string that is quoted as in a shell
   */
  parse(argv: string | readonly string[]): Result;
  /** Returns the help text for the program, or for a subcommand such as `'remote add'`. */
  help(command?: string | readonly string[]): string;
}
