// Aligns and wraps help that has CJK text, emoji or combining marks. The patterns use ranges, since
// ES5 engines have no Unicode property escapes.
// oxlint-disable no-misleading-character-class -- marks and surrogates are matched one by one
import type { Feature } from '../pipeline/stages.js';

/** What modifies the emoji before it: a joined emoji, or a skin tone. */
const JOINED = /\u200d(?:[\ud800-\udbff][\udc00-\udfff]|[\s\S])\ufe0f?|\ud83c[\udffb-\udfff]/g;
const ZERO_WIDTH =
  /[\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u064b-\u065f\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u1ab0-\u1aff\u1dc0-\u1dff\u200b-\u200f\u20d0-\u20ff\u3099\u309a\ufe00-\ufe0e\ufe20-\ufe2f]/g;
const WIDE =
  /[\u1100-\u115f\u231a\u231b\u23f0\u23f3\u26a1\u2705\u2728\u274c\u2753\u2757\u2b50\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6]/g;

/** Most emoji need no rule: they are surrogate pairs, so their length is already their width of 2. */
export function textWidth(text: string): number {
  return text
    .replace(JOINED, '')
    .replace(ZERO_WIDTH, '')
    .replace(/\ud83c[\udde6-\uddff]/g, ' ')
    .replace(WIDE, '  ').length;
}

/** A word, or an ideograph with the punctuation after it. */
const UNBREAKABLE = / *([\u2e80-\u9fff][\u3001\u3002\uff0c]?|[^ \u2e80-\u9fff]+)/g;

/** False if every character is one column wide, as Latin letters and common punctuation are. */
export function needsWideText(text: string): boolean {
  return /[\u0300-\u200f\u2028-\uffff]/.test(text);
}

export const wideText: Feature = () => ({
  textWidth,
  splitAtBreaks: (paragraph) => paragraph.match(UNBREAKABLE) ?? [],
});
