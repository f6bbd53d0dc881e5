import type { Part } from '../stages.js';
import { constructed, converter } from './converters.js';

/** Beside `string`, only `/…/flags` is a pattern: nearly any word would parse as one. */
export const regexp: Part = /* @__PURE__ */ converter('regexp', (word, { exact }) => {
  const [, source, flags] = exact ? (/^\/(.+)\/([a-z]*)$/.exec(word) ?? []) : [word, word];
  return source === undefined ? undefined : constructed(() => new RegExp(source, flags));
});
