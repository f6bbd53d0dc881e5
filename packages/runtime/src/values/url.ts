import type { Part } from '../stages.js';
import { constructed, converter } from './converters.js';

/** Beside `string`, only `scheme://…` is a URL: `C:\temp` and `host:80` would parse as one too. */
export const url: Part = /* @__PURE__ */ converter('url', (word, { exact }) =>
  exact && !word.includes('://') ? undefined : constructed(() => new URL(word)),
);
