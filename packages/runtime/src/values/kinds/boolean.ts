/** The first half means false, and the second half means true. */
export const BOOLEAN_WORDS = ['false', 'no', 'off', '0', 'true', 'yes', 'on', '1'];

export function toBoolean(word: string): boolean | undefined {
  const index = BOOLEAN_WORDS.indexOf(word.toLowerCase());
  return index < 0 ? undefined : index >= BOOLEAN_WORDS.length / 2;
}
