import { closestMatch } from '../utils/suggest.js';

const MAX_SHOWN_LENGTH = 200;

/** Shortens the user's text, and escapes the characters that could control or reorder a terminal. */
export function sanitize(text: string): string {
  const shown = text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}...` : text;
  return shown.replace(
    // oxlint-disable-next-line no-control-regex -- these are the characters to escape
    /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function quote(text: string): string {
  return `'${sanitize(text)}'`;
}

export function didYouMean(word: string, candidates: readonly string[]): string | undefined {
  const match = closestMatch(word, candidates);
  return match && `did you mean ${quote(match)}?`;
}
