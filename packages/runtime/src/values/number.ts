// No pattern on the way to a normal start has the `i` flag: compiling one loads Unicode's case tables.
export const NUMBER =
  /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)([eE][-+]?\d+)?|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/;

/** The significant digits of a number that has an exponent. */
function digitsOf(text: string): string {
  return text.replace(/^[-+0.]+|[0.]*[eE].*|\./g, '');
}

/** Nothing for a malformed word, or for a number from 2^53 up that would be rounded. */
export function toNumber(word: string): number | undefined {
  const [whole, exponent] = NUMBER.exec(word) ?? [];
  // Number() takes no sign before 0x.
  const size = Number(word.replace(/^[-+]/, ''));
  const isExact = size < 2 ** 53 || (exponent && digitsOf(word) === digitsOf(size.toExponential()));
  if (!whole || !isExact) return undefined;
  return word[0] === '-' ? -size : size;
}
