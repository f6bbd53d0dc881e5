import type { Backend } from '../scan/backend.js';
import type { Param, Schema } from '../schema.js';
import type { Context, Dialect, Features } from '../stages.js';

export interface ParserSettings {
  /** The program's name in help and errors. */
  name?: string;
  /** What `--version` prints. */
  version?: string;
  /** Binds every option to a variable: with `APP`, `--dry-run` is `APP_DRY_RUN`. */
  envPrefix?: string;
  /** Splits the command line into options and positionals. */
  backend?: Backend;
  /** The environment variables to read. */
  env?: Readonly<Record<string, string | undefined>>;
}

function builtin(key: string, spellings: string[]): Param {
  return {
    key,
    name: `--${key}`,
    label: '',
    about: `Print ${key}`,
    spellings,
    flag: true,
    words: [],
  };
}

/** Joins a call's schema and settings. Throws where this runtime cannot use the schema. */
export function createContext(
  inlined: unknown,
  settings: ParserSettings,
  defaultBackend: Backend,
  features: Features,
): Context {
  // Only the compiler writes this argument, and the version vouches for the rest of it.
  let schema = inlined as Schema | undefined;
  if (!schema?.version)
    throw new Error(
      'this call was not compiled: use `zeroarg build FILE -o OUT`, a zeroarg plugin or zeroarg/transformer',
    );
  features.checkVersion?.(schema);
  const backend: Dialect = settings.backend ?? defaultBackend;
  schema = {
    ...schema,
    name: settings.name ?? schema.name,
    programVersion: settings.version ?? schema.programVersion,
  };
  if (settings.envPrefix) schema = features.envPrefix?.(schema, settings.envPrefix) ?? schema;
  const builtins = [builtin('help', ['-h', '--help'])];
  if (schema.programVersion) builtins.push(builtin('version', ['--version']));
  return {
    schema: backend.adapt?.(schema) ?? schema,
    backend,
    features,
    builtins,
    env: settings.env ?? {},
  };
}
