// Released schemas store `name`, `label`, `notes` and `usage` as finished text, and sometimes the
// runtime needs a piece of that text. This is the only module that takes it apart.
import type { Param } from './schema.js';

// Names

/** `--dry-run` gives `dry-run`. The option named `--` gives an empty string. */
export function undashedName({ name }: Param): string {
  return name.replace(/^-+/, '');
}

/** `--dry-run` gives `dry-run`, and `<file>` gives `file`. The option named `--` keeps its name. */
export function bareName({ name }: Param): string {
  return name.replace(/^--?(?=[^-])|^[<[]|[>\]]$/g, '');
}

// Labels

/** Whether a label starts with a short flag (`-p, --port`), a long flag (`--port`), or neither. */
export function labelStart(label: string): 'short' | 'long' | undefined {
  if (label[1] === '-') return 'long';
  return /^-./.test(label) ? 'short' : undefined;
}

/** Splits `-p, --port <number>` into its leading flags and the rest, ` <number>`. */
export function splitLabel(label: string): { flags: string[]; rest: string } {
  const [, flags = '', rest = ''] = /^((?:[^ [,]+, )*[^ [,]+)(.*)$/.exec(label) ?? [];
  return { flags: flags.split(', '), rest };
}

/** Every flag that a label shows: `-c, --color [when], --no-color` gives all three. */
export function labelFlags(label: string): string[] {
  return label.split(', ').map((entry) => entry.replace(/[ [].*/, ''));
}

/** `--port <number>` with `-p` gives `-p, --port <number>`. */
export function prependLabelFlags(label: string, flags: readonly string[]): string {
  return [...flags, label].join(', ');
}

/** `-n, --dry-run` with `--dry-run` replaced by `--dryRun` gives `-n, --dryRun`. */
export function replaceLabelFlag(label: string, flag: string, replacement: string): string {
  // With a function, a `$` in the replacement has no special meaning.
  return label.replace(flag, () => replacement);
}

/**
 * Rewrites each `--no-…` flag in a label, such as the second flag in `--color, --no-color`.
 * @param change Receives `--no-color` and `color`. Returns the new flag, or `undefined` to remove it
 */
export function mapLabelNegations(
  label: string,
  change: (negation: string, name: string) => string | undefined,
): string {
  return label.replace(/(, |^)--no-(\S+)/g, (_, comma: string, name: string) => {
    const flag = change(`--no-${name}`, name);
    return flag === undefined ? '' : comma + flag;
  });
}

/** `-v, --verbose <number>` gives `-v, --verbose`. */
export function labelWithoutValue(label: string): string {
  return label.replace(/ <.*/, '');
}

// Notes

const ENV_NOTE = 'env: ';

export function envNote(variable: string): string {
  return ENV_NOTE + variable;
}

export function isEnvNote(note: string): boolean {
  return note.startsWith(ENV_NOTE);
}

const DEFAULT_NOTE = 'default: ';

export function isDefaultNote(note: string): boolean {
  return note.startsWith(DEFAULT_NOTE);
}

/** The note `default: 8` gives `8`. It may be quoted text, or the source of an expression. */
export function shownDefault({ notes }: Param): string | undefined {
  return notes?.find(isDefaultNote)?.slice(DEFAULT_NOTE.length);
}

// Usage lines

/** `[options] <file>` gives `<file>`. */
export function usageWithoutOptions(usage: string): string {
  return usage.replace('[options]', '').trim();
}
