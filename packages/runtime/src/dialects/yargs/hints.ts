/** yargs-parser's `configuration`. Each setting has the same default as in yargs-parser. */
export interface YargsConfiguration {
  'boolean-negation'?: boolean;
  'camel-case-expansion'?: boolean;
  'combine-arrays'?: boolean;
  'dot-notation'?: boolean;
  'duplicate-arguments-array'?: boolean;
  /** The option's type decides, except for a config's flat list under `combine-arrays`. */
  'flatten-duplicate-arrays'?: boolean;
  'greedy-arrays'?: boolean;
  'halt-at-non-option'?: boolean;
  'nargs-eats-options'?: boolean;
  'negation-prefix'?: string;
  'populate--'?: boolean;
  'short-option-groups'?: boolean;
  'unknown-options-as-args'?: boolean;
  /** No effect: the option's type decides. */
  'parse-numbers'?: boolean;
  /** No effect: the parameter's type decides. */
  'parse-positional-numbers'?: boolean;
  /** No effect: the function gets its declared properties. */
  'set-placeholder-key'?: boolean;
  /** No effect: the function gets its declared properties. */
  'strip-aliased'?: boolean;
  /** No effect: the function gets its declared properties. */
  'strip-dashed'?: boolean;
}

type Keys = string | readonly string[];

/** yargs-parser's hints. A key is any of an option's names, without dashes. */
export interface YargsHints {
  configuration?: YargsConfiguration;
  alias?: Record<string, Keys>;
  // oxlint-disable-next-line no-explicit-any -- as in yargs, the author declares the value's type
  coerce?: Record<string, (value: any) => unknown>;
  config?: Keys | Record<string, boolean | ((path: string) => unknown)>;
  configObjects?: readonly object[];
  count?: Keys;
  default?: Record<string, unknown>;
  /** As in yargs-parser, `null` is an empty prefix. */
  envPrefix?: string | null;
  narg?: Record<string, number>;
  normalize?: Keys;
  /** No effect: the option's type decides. */
  array?: unknown;
  /** No effect: the option's type decides. */
  boolean?: unknown;
  /** No effect: the option's type decides. */
  number?: unknown;
  /** No effect: the option's type decides. */
  string?: unknown;
}

/** yargs-parser treats any `envPrefix` that is not a string, except `undefined`, as an empty prefix. */
export function variablePrefix({ envPrefix }: YargsHints): string | undefined {
  return envPrefix === undefined || typeof envPrefix === 'string' ? envPrefix : '';
}
