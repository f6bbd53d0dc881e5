// Turns names in the code and in tags into names on the command line.
import { withDashes } from '@zeroarg/runtime';

/**
 * `dryRun` becomes `dry-run`, `baseURL` becomes `base-url`, and `userIDs` becomes `user-ids`.
 * The runtime's `Kebab` type must give the same results.
 */
export function kebabCase(name: string): string {
  if (Array.from(name).length === 1) return name;
  return name
    .replace(/(?<=[^\p{Lu}_-])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '-')
    .replace(/(?<=[^_])_+(?=[^_])/g, '-')
    .toLowerCase();
}

/** `dry-run` becomes `dryRun`. */
export function camelCase(name: string): string {
  return name.replace(/-(.)/gu, (_, letter: string) => letter.toUpperCase());
}

/** `['db', 'maxSize']` becomes `db.max-size`. */
export function kebabCasePath(path: string[]): string {
  return path.map(kebabCase).join('.');
}

/** Whether a user could type this as the name of an option or a command. */
export function isSpellable(name: string): boolean {
  return /^[^-\s=\p{Cc}][^\s=\p{Cc}]*$/u.test(name);
}

export function withoutDashes(name: string): string {
  return name.replace(/^--?/, '');
}

/** Splits the first line of a tag's text: `v, --loud` gives `v` and `--loud`. */
function splitWords(text: string): string[] {
  const [firstLine = ''] = text.split('\n');
  return firstLine.split(/[\s,]+/).filter(Boolean);
}

/** Reads a tag's list of names, without their dashes: `v, --loud` gives `v` and `loud`. */
export function parseNames(text: string): string[] {
  return splitWords(text).map(withoutDashes);
}

/**
 * Reads an option's name in a tag. A single dash is kept, as in `-ws`. Otherwise a letter gets one
 * dash and a longer name gets two.
 */
export function parseSpelling(word: string): string | undefined {
  const name = withoutDashes(word);
  if (!isSpellable(name)) return undefined;
  return word === `-${name}` ? word : withDashes(name);
}

/**
 * Reads a tag's list of option names. Returns `undefined` if it is empty or has an invalid name.
 */
export function parseSpellings(text: string): string[] | undefined {
  const spellings = splitWords(text).map(parseSpelling);
  return spellings.length && spellings.every((each) => each !== undefined) ? spellings : undefined;
}
