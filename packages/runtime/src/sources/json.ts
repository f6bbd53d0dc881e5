import { tooDeep } from '../mistakes/source-sentences.js';
import { setOwn } from '../portable/objects.js';
import { Numeral } from './data.js';

export const MAX_DEPTH = 100;

/** Its message names the cause and never quotes the text, which may hold a secret. */
export class JsonError {
  constructor(
    readonly message: string,
    readonly line: number,
  ) {}
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

/** Reads JSON that may have comments and trailing commas. Text with no value gives `undefined`. */
export function parseJson(text: string): unknown {
  let at = 0;

  const stop = (cause: string): never => {
    throw new JsonError(cause, lineAt(text, at));
  };
  const expected = (what: string): never => {
    const found = text[at];
    if (found === undefined) stop(`expected ${what}, but the text ends`);
    const wrongQuote = /['\u2018-\u201f]/.test(found ?? '');
    return stop(`expected ${what}${wrongQuote ? '; JSON needs straight double quotes (")' : ''}`);
  };
  const skipWhile = (pattern: RegExp): string => {
    const start = at;
    while (at < text.length && pattern.test(text.charAt(at))) at++;
    return text.slice(start, at);
  };
  /** Skips blanks and comments, and gives the character after them. */
  const peek = (): string | undefined => {
    for (;;) {
      skipWhile(/\s/);
      if (text.startsWith('//', at)) {
        skipWhile(/[^\r\n]/);
      } else if (text.startsWith('/*', at)) {
        const end = text.indexOf('*/', at + 2);
        at = end < 0 ? stop('a comment is never closed') : end + 2;
      } else {
        return text[at];
      }
    }
  };

  const readString = (): string => {
    const start = at++;
    for (; text[at] !== '"'; at += text[at] === '\\' ? 2 : 1) {
      if (at >= text.length || text[at] === '\n' || text[at] === '\r')
        stop('a string is never closed');
    }
    try {
      return String(JSON.parse(text.slice(start, ++at)));
    } catch {
      return stop('a string has a control character or a bad escape; write a backslash as \\\\');
    }
  };
  const readItems = (close: string, depth: number, readItem: () => void): void => {
    if (depth > MAX_DEPTH) stop(tooDeep(MAX_DEPTH));
    for (at++; peek() !== close;) {
      readItem();
      if (peek() === ',') at++;
      else if (peek() !== close) expected(`',' or '${close}'`);
    }
    at++;
  };
  const readValue = (depth: number): unknown => {
    const first = peek();
    if (first === '"') return readString();
    if (first === '[') {
      const list: unknown[] = [];
      readItems(']', depth, () => list.push(readValue(depth + 1)));
      return list;
    }
    if (first === '{') {
      const object = {};
      readItems('}', depth, () => {
        const key = peek() === '"' ? readString() : expected('a key in double quotes');
        if (peek() !== ':') expected(`':'`);
        at++;
        setOwn(object, key, readValue(depth + 1));
      });
      return object;
    }
    const word = skipWhile(/[-+.\w]/);
    if (/^(true|false|null)$/.test(word)) return JSON.parse(word);
    if (/^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i.test(word)) return new Numeral(word);
    at -= word.length;
    return expected('a value: text in double quotes, a number, true, false or null');
  };

  const value = peek() === undefined ? undefined : readValue(1);
  if (peek() !== undefined) expected('the end of the text');
  return value;
}
