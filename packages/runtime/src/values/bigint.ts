import type { Part } from '../stages.js';
import { converter } from './converters.js';

export const bigint: Part = /* @__PURE__ */ converter('bigint', (word, { values, exact }) => {
  if (!/^[-+]?(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(word)) return undefined;
  const size = BigInt(word.replace(/^[-+]/, ''));
  const value = word[0] === '-' ? -size : size;
  const printed = String(value);
  return (exact && printed !== word) || (values && !values.includes(printed)) ? undefined : value;
});
