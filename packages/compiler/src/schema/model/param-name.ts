// What a param is on the command line, and what a user calls it.

/**
 * `after-dashes` is the property named `--`, in which the yargs dialect puts the words after `--`.
 */
export type ParamKind = 'positional' | 'option' | 'after-dashes';

export interface ParamName {
  kind: ParamKind;
  /** An option's main spelling, like `--dry-run`, or a positional's bare name, like `file`. */
  mainName: string;
}

export function isAfterDashesPath(path: string[]): boolean {
  return path.length === 1 && path[0] === '--';
}

export function isOption({ kind }: ParamName): boolean {
  return kind !== 'positional';
}

/** A key for maps, which two params share exactly if a user would call them the same. */
export function getNameKey({ kind, mainName }: ParamName): string {
  return `${kind} ${mainName}`;
}

/** The name as messages and the stored schema show it: `--dry-run` or `<file>`. */
export function displayName({ kind, mainName }: ParamName): string {
  return kind === 'positional' ? `<${mainName}>` : mainName;
}
