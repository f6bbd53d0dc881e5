// The `i` flag is avoided on purpose. Compiling a pattern that has it loads Unicode's case tables,
// which would slow the start of every program.
export const NUMBER_PATTERN =
  /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)([eE][-+]?\d+)?|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/;

/** `-1.50e20` gives `15`. */
function significantDigits(text: string): string {
  return text.replace(/^[-+0.]+|[0.]*[eE].*|\./g, '');
}

/** Returns `undefined` for a malformed word, and for a number from 2^53 up that would be rounded. */
export function toNumber(word: string): number | undefined {
  const [match, exponent] = NUMBER_PATTERN.exec(word) ?? [];
  // `Number` rejects a sign before `0x`.
  const magnitude = Number(word.replace(/^[-+]/, ''));
  const isExact =
    magnitude < 2 ** 53 ||
    (exponent && significantDigits(word) === significantDigits(magnitude.toExponential()));
  if (!match || !isExact) return undefined;
  return word[0] === '-' ? -magnitude : magnitude;
}

/** `toNumber` for ES5 engines, whose `Number` reads `0x` but not `0o755` or `0b11`. */
export function toNumberInEs5(word: string): number | undefined {
  const [, sign, octal, binary] = /^([-+]?)0(?:[oO]([0-7]+)|[bB]([01]+))$/.exec(word) ?? [];
  const digits = octal ?? binary;
  return toNumber(digits ? `${sign}0x${parseInt(digits, octal ? 8 : 2).toString(16)}` : word);
}
