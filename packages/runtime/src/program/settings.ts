import type { Backend } from '../scan/backend.js';

export interface ParserSettings {
  /** The program's name in help and errors. */
  name?: string;
  /** What `--version` prints. */
  version?: string;
  /** The spellings that print help, in place of `-h` and `--help`. */
  helpFlags?: readonly string[];
  /** The spellings that print the version, in place of `--version`. */
  versionFlags?: readonly string[];
  /** Binds every option to a variable: with `APP`, `--dry-run` is `APP_DRY_RUN`. */
  envPrefix?: string;
  /** Splits the command line into options and positionals. */
  backend?: Backend;
  /** The environment variables to read. */
  env?: Readonly<Record<string, string | undefined>>;
}
