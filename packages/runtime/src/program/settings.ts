import type { Backend } from '../scan/backend.js';

/** What zod, valibot, arktype and others have in common: see standardschema.dev. */
export interface StandardSchema {
  readonly '~standard': { readonly version: 1; readonly validate: (value: unknown) => unknown };
}

/** Gives the value of a word, or a promise of it. What it throws or reports is a usage error. */
export type WordParser = ((word: string) => unknown) | StandardSchema;

export interface ParserSettings {
  /** The program's name in help and errors. */
  name?: string;
  /** What `--version` prints. */
  version?: string;
  /** The spellings that print help, in place of `-h` and `--help`. */
  helpFlags?: readonly string[];
  /** The spellings that print the version, in place of `--version`. */
  versionFlags?: readonly string[];
  /** Adds `--completions bash|zsh|fish`, which prints that shell's completion script. */
  completions?: boolean;
  /** Binds every option to a variable: with `APP`, `--dry-run` is `APP_DRY_RUN`. */
  envPrefix?: string;
  /** Your own reading of a word, by the name of a parameter, an option or a type. */
  parse?: Readonly<Record<string, WordParser>>;
  /** Splits the command line into options and positionals. */
  backend?: Backend;
  /** The environment variables to read. */
  env?: Readonly<Record<string, string | undefined>>;
}
