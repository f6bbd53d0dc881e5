import type { ParserSettings } from '../../pipeline/settings.js';

/** A writable stream, or any object that has its `write` method. */
export interface Output {
  /** Receives text, or a `Uint8Array` if the function returns bytes. */
  write(chunk: string | Uint8Array): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** A readable stream, or the whole input as text or bytes. */
export type StandardInput =
  string | Uint8Array | (AsyncIterable<string | Uint8Array> & { isTTY?: boolean });

type Completions = readonly (string | number)[] | ReadonlySet<string | number>;

/**
 * Returns the values to offer when Tab is pressed. The shell drops those that do not match.
 * @param prefix What the user has typed of the value so far
 */
export type Completer = (prefix: string) => Completions | PromiseLike<Completions>;

/** The second argument of `zeroarg()`. */
export interface Settings extends ParserSettings {
  /**
   * The command line to parse instead of `process.argv`, which is useful in tests. It is an array of
   * words, or one string that is quoted as in a shell. With it, `process.exitCode` is not changed.
   */
  argv?: string | readonly string[];
  /**
   * The config files to search for, from the working folder upward, when the user names none.
   * `package.json#tool` means the key `tool` in that file.
   */
  configFiles?: readonly string[];
  /** Parsers for config files that are not JSON, by file name ending: `{ '.yaml': parse }`. */
  configFormats?: Readonly<Record<string, (text: string) => unknown>>;
  /** Functions that compute shell completions. Each key is the name of a parameter or an option. */
  complete?: Readonly<Record<string, Completer>>;
  /** What to read instead of `process.stdin`. */
  stdin?: StandardInput;
  /** Where to write the result and help, instead of `process.stdout`. */
  stdout?: Output;
  /** Where to write errors, warnings and prompts, instead of `process.stderr`. */
  stderr?: Output;
}

/**
 * Runs a function as a command-line program, and resolves to the exit code.
 * @param thunk A function that returns your function or an object of subcommands, as in `() => greet`.
 * It may be async. If it has a parameter, that declares the global options. It is not called for
 * `--help` or after a usage error.
 * @param schema Added by the compiler. Do not pass it yourself.
 */
export type Zeroarg = (
  thunk: CallableFunction,
  settings?: Settings,
  schema?: unknown,
) => Promise<number>;
