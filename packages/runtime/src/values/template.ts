import type { Part } from '../stages.js';
import { converter } from './converters.js';

export const template: Part = /* @__PURE__ */ converter(
  'template',
  (word, { pattern = '', flags }) => (new RegExp(pattern, flags).test(word) ? word : undefined),
);
