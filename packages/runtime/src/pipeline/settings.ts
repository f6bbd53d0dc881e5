import type { Backend } from './backend.js';

/** The interface that zod, valibot, arktype and other validators share. See standardschema.dev. */
export interface StandardSchema {
  readonly '~standard': { readonly version: 1; readonly validate: (value: unknown) => unknown };
}

/**
 * Turns one word of the command line into a value. It is a function, which may be async, or a schema
 * from a validator such as zod. An error that it throws or reports is shown as a usage error.
 */
export type WordParser = ((word: string) => unknown) | StandardSchema;

/** The settings that `parser()` and `zeroarg()` both take. */
export interface ParserSettings {
  /** The program's name in help and errors. */
  name?: string;
  /** What `--version` prints. */
  version?: string;
  /** The flags that print help. The default is `['-h', '--help']`. */
  helpFlags?: readonly string[];
  /** The flags that print the version. The default is `['--version']`. */
  versionFlags?: readonly string[];
  /** Adds `--completions bash|zsh|fish`, which prints the completion script for that shell. */
  completions?: boolean;
  /** Reads every option from an environment variable too. With `APP`, `--dry-run` reads `APP_DRY_RUN`. */
  envPrefix?: string;
  /** Your own parsers. Each key is the name of a parameter, an option or a type. */
  parse?: Readonly<Record<string, WordParser>>;
  /** Replaces the code that splits the command line into options and arguments. */
  backend?: Backend;
  /** The environment variables to read. `zeroarg()` defaults to `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
}
