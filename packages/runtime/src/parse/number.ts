export const NUMBER = /^[-+]?((\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

/** Nothing for a malformed word, or for digits that a number would round. */
export function toNumber(word: string): number | undefined {
  // Number() takes no sign before 0x, and in old engines no 0o or 0b.
  const digits = word.replace(/^[-+]/, '');
  const radix = /^0o/i.test(digits) ? 8 : /^0b/i.test(digits) && 2;
  const size = radix ? parseInt(digits.slice(2), radix) : Number(digits);
  const approximate = /^[^x]*e/i.test(word);
  if (!NUMBER.test(word) || size > (approximate ? Number.MAX_VALUE : 2 ** 53 - 1)) {
    return undefined;
  }
  return word[0] === '-' ? -size : size;
}
