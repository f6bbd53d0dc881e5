import type { Part } from '../stages.js';

/** `0o755` and `0b11` for engines whose `Number` does not know them. */
export const radix: Part = (inner) => ({
  convert(word, accept): unknown {
    const [, sign, octal, binary] = /^([-+]?)0(?:[oO]([0-7]+)|[bB]([01]+))$/.exec(word) ?? [];
    const digits = accept.kind === 'number' && !accept.exact && (octal ?? binary);
    return inner.convert(
      digits ? `${sign}0x${parseInt(digits, octal ? 8 : 2).toString(16)}` : word,
      accept,
    );
  },
});
