/** `dryRun` is `dry-run`, `baseURL` is `base-url`, `userIDs` is `user-ids`.
 * The `Kebab` type of the runtime is its twin. */
export function kebabCase(name: string): string {
  if (Array.from(name).length === 1) return name;
  return name
    .replace(/(?<=[^\p{Lu}_-])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '-')
    .replace(/(?<=[^_])_+(?=[^_])/g, '-')
    .toLowerCase();
}

/** Whether a person could type this as an option or a command. */
export function isSpellable(name: string): boolean {
  return /^[^-\s=\p{Cc}][^\s=\p{Cc}]*$/u.test(name);
}

/** The words of a tag such as `@alias v, --loud`. */
export function wordsIn(text: string): string[] {
  const [firstLine = ''] = text.split('\n');
  return firstLine.split(/[\s,]+/).filter(Boolean);
}

export function withoutDashes(name: string): string {
  return name.replace(/^--?/, '');
}

/** The words of such a tag, without their dashes. */
export function namesIn(text: string): string[] {
  return wordsIn(text).map(withoutDashes);
}

export const MOST_NAMED = 8;

/** For a message: the first few, and how many more there are. */
export function firstFew(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
