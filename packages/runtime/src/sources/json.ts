import { tooDeep, tooManyCollections } from '../mistakes/source-sentences.js';
import { setOwn } from '../portable/objects.js';
import { Numeral, SHORT_NUMERAL } from './data.js';

export const MAX_DEPTH = 100;
/** Each costs some hundred bytes on its way to the function. */
const MAX_COLLECTIONS = 1_000_000;

const SPACE = 32;
const SLASH = 47;
const DELETE = 127;
const NOT_BLANK = /\S/g;
const LINE_END = /[\r\n]/g;
const WORD_END = /[^-+.\w]/g;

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
  let collections = 0;
  const numerals: Record<string, Numeral | undefined> = Object.create(null);

  const stop = (cause: string): never => {
    throw new JsonError(cause, lineAt(text, at));
  };
  const expected = (what: string): never => {
    const found = text[at];
    if (found === undefined) stop(`expected ${what}, but the text ends`);
    const wrongQuote = /['\u2018-\u201f]/.test(found ?? '');
    return stop(`expected ${what}${wrongQuote ? '; JSON needs straight double quotes (")' : ''}`);
  };
  /** @param end Global, and matches one character */
  const skipTo = (end: RegExp): void => {
    end.lastIndex = at;
    at = end.test(text) ? end.lastIndex - 1 : text.length;
  };
  /** Skips blanks and comments, and gives the character after them. */
  const peek = (): string | undefined => {
    for (;;) {
      const code = text.charCodeAt(at);
      if (code > SPACE && code < DELETE && code !== SLASH) return text[at];
      skipTo(NOT_BLANK);
      if (text.startsWith('//', at)) {
        skipTo(LINE_END);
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
    if (++collections > MAX_COLLECTIONS) stop(tooManyCollections(MAX_COLLECTIONS));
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
      // A copy has no room to grow, which for a short list is most of its size.
      return list.slice();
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
    const start = at;
    skipTo(WORD_END);
    const word = text.slice(start, at);
    const known = word.length <= SHORT_NUMERAL && numerals[word];
    if (known) return known;
    if (/^(true|false|null)$/.test(word)) return JSON.parse(word);
    if (/^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i.test(word)) {
      const numeral = new Numeral(word);
      if (word.length <= SHORT_NUMERAL) numerals[word] = numeral;
      return numeral;
    }
    at = start;
    return expected('a value: text in double quotes, a number, true, false or null');
  };

  const value = peek() === undefined ? undefined : readValue(1);
  if (peek() !== undefined) expected('the end of the text');
  return value;
}
