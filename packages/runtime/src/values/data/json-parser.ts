// `JSON.parse` is not enough here. It rounds large numbers, rejects comments, and its errors quote the
// text, which may hold a secret.
import { nestedTooDeep } from '../../errors/json-errors.js';
import { setOwn } from '../../utils/objects.js';
import { JsonNumber, SHARED_NUMBER_LENGTH } from './config-value.js';

export const MAX_DEPTH = 100;
/** Each array or object takes a few hundred bytes of memory while it is checked and converted. */
const MAX_COLLECTIONS = 1_000_000;

const SPACE = 32;
const SLASH = 47;
const DELETE = 127;
const NOT_BLANK = /\S/g;
const LINE_END = /[\r\n]/g;
const WORD_END = /[^-+.\w]/g;

/** A syntax error. Its message never quotes the text. */
export class JsonSyntaxError {
  constructor(
    readonly message: string,
    readonly line: number,
  ) {}
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

/** Reads JSON that may have comments and trailing commas. Returns `undefined` for empty text. */
export function parseJson(text: string): unknown {
  let at = 0;
  let collections = 0;
  const sharedNumbers: Record<string, JsonNumber | undefined> = Object.create(null);

  const stop = (reason: string): never => {
    throw new JsonSyntaxError(reason, lineAt(text, at));
  };
  const expected = (what: string): never => {
    const found = text[at];
    if (found === undefined) stop(`expected ${what}, but the text ends`);
    const wrongQuote = /['\u2018-\u201f]/.test(found ?? '');
    return stop(`expected ${what}${wrongQuote ? '; JSON needs straight double quotes (")' : ''}`);
  };
  /** @param end Must have the `g` flag, and match a single character */
  const skipTo = (end: RegExp): void => {
    end.lastIndex = at;
    at = end.test(text) ? end.lastIndex - 1 : text.length;
  };
  /** Skips white space and comments, and returns the next character. */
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
    if (depth > MAX_DEPTH) stop(nestedTooDeep(MAX_DEPTH));
    if (++collections > MAX_COLLECTIONS) stop(`more than ${MAX_COLLECTIONS} arrays and objects`);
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
      // Copying drops the array's spare capacity, which is most of a short array's memory.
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
    const shared = word.length <= SHARED_NUMBER_LENGTH && sharedNumbers[word];
    if (shared) return shared;
    if (/^(true|false|null)$/.test(word)) return JSON.parse(word);
    if (/^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i.test(word)) {
      const number = new JsonNumber(word);
      if (word.length <= SHARED_NUMBER_LENGTH) sharedNumbers[word] = number;
      return number;
    }
    at = start;
    return expected('a value: text in double quotes, a number, true, false or null');
  };

  const value = peek() === undefined ? undefined : readValue(1);
  if (peek() !== undefined) expected('the end of the text');
  return value;
}

/** Returns the data or a `JsonSyntaxError`. Empty text is an error too. */
export function tryParseJson(text: string): unknown {
  try {
    const data = parseJson(text);
    return data === undefined ? new JsonSyntaxError('it is empty', 1) : data;
  } catch (error) {
    if (error instanceof JsonSyntaxError) return error;
    throw error;
  }
}
