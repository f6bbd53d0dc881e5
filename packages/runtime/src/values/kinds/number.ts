// The `i` flag is avoided on purpose. Compiling a pattern that has it loads Unicode's case tables,
// which would slow the start of every program.
export const NUMBER_PATTERN =
  /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)([eE][-+]?\d+)?|0[xX][\da-fA-F]+|0[oO]([0-7]+)|0[bB]([01]+))$/;

/** `-1.50e20` gives `15`. */
function significantDigits(text: string): string {
  return text.replace(/^[-+0.]+|[0.]*[eE].*|\./g, '');
}

/** Returns `undefined` for a malformed word, and for a number from 2^53 up that would be rounded. */
export function toNumber(word: string): number | undefined {
  const [match, exponent, octal, binary] = NUMBER_PATTERN.exec(word) ?? [];
  // `Number` rejects a sign before `0x`. In ES5 engines it also rejects `0o` and `0b`.
  const digits = octal ?? binary;
  const magnitude = digits ? parseInt(digits, octal ? 8 : 2) : Number(word.replace(/^[-+]/, ''));
  const isExact =
    magnitude < 2 ** 53 ||
    (exponent && significantDigits(word) === significantDigits(magnitude.toExponential()));
  if (!match || !isExact) return undefined;
  return word[0] === '-' ? -magnitude : magnitude;
}
