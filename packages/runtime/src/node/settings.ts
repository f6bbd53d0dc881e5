import type { ParserSettings } from '../program/settings.js';

/** A writable stream, or anything with its `write`. */
export interface Output {
  /** Gets text, and a `Uint8Array` where the function returns bytes. */
  write(chunk: string | Uint8Array): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** A readable stream, or all that it would give. */
export type StandardInput =
  string | Uint8Array | (AsyncIterable<string | Uint8Array> & { isTTY?: boolean });

type Offered = readonly (string | number)[] | ReadonlySet<string | number>;

/** Gets what has been typed of the value. The shell drops the values that do not match it. */
export type Completer = (prefix: string) => Offered | PromiseLike<Offered>;

export interface Settings extends ParserSettings {
  /**
   * The words to parse in place of the process's, or one string with a shell's quoting.
   * `process.exitCode` is then left alone.
   */
  argv?: string | readonly string[];
  /**
   * Looked for from the working folder upward, where no config path is given.
   * `package.json#tool` is one key of a file.
   */
  configFiles?: readonly string[];
  /** Readers of a config file's text, by how its name ends: `{ '.yaml': parse }`. */
  configFormats?: Readonly<Record<string, (text: string) => unknown>>;
  /** Gives the values to offer when Tab is pressed, by the name of a parameter or an option. */
  complete?: Readonly<Record<string, Completer>>;
  stdin?: StandardInput;
  stdout?: Output;
  stderr?: Output;
}

/**
 * Runs a function as a command-line program, and resolves to the exit code.
 * @param thunk Gives the function, an object of commands, or a promise of either. Its own
 * parameter holds the global options. It is not called for help or a usage error.
 * @param schema Added by the compiler.
 */
export type Zeroarg = (
  thunk: CallableFunction,
  settings?: Settings,
  schema?: unknown,
) => Promise<number>;
