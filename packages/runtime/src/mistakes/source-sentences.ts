// What a program says of values that come from elsewhere than its command line.
import type { Given, Input } from '../stages.js';
import type { Mistake } from './mistake.js';
import { invalidValue, quote } from './sentences.js';

// Files and stdin.

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
};

export function isMissing(error: unknown): boolean {
  return CAUSES[Object(error).code] === CAUSES.ENOENT;
}

/** Why the system refused a file. */
export function causeOf(error: unknown): string {
  const { code, message }: Partial<NodeJS.ErrnoException> = Object(error);
  return CAUSES[code ?? ''] ?? code ?? message ?? 'unknown error';
}

export const overLimit = (bytes: number): string => `it is over ${bytes / 2 ** 20} MB`;

export const NOT_UNICODE = 'not UTF-8 or UTF-16; save it as UTF-8';
export const NOT_UTF8 = 'not valid UTF-8; save it as UTF-8';

export const stdinSource = (reader: string): string => `stdin for ${reader}`;

/** @param path False for a secret */
export const fileSource = (path: string | false, from: string): string =>
  `${path === false ? 'the file' : quote(path)} for ${from}`;

/** Completes "expected …". */
export const existing = (kind: string, fault: string): string => `a ${kind} that exists (${fault})`;

export const INTERRUPTED = 'interrupted';

export const stdinTwice = (first: string, second: string): Mistake => ({
  problem:
    first === second
      ? `${first} cannot read stdin twice`
      : `${first} and ${second} cannot both read stdin`,
});

// Config files.

export const configSource = (path: string): string => `config file ${quote(path)}`;

export const tooDeep = (most: number): string => `nested more than ${most} deep`;

export const tooManyCollections = (most: number): string => `more than ${most} arrays and objects`;

export const noBreakSpace = (line: number): string =>
  `line ${line} has a no-break space, which looks like a plain one`;

export const NOT_VALID = 'it is not valid in its format';

/** The author's messages often quote the user's text. */
const safeToShow = (line: string): string => quote(line).slice(1, -1);

export function firstLineOf(error: unknown): string {
  const [line = ''] = String(Object(error).message ?? error).split('\n');
  return safeToShow(line.replace(/:$/, ''));
}

export const asyncFormat = (ending: string): string =>
  `configFormats: the reader for ${quote(ending)} must give its data, not a promise`;

// Parsers.

/** A parser's own words may hold the secret, or a piece of it. */
export const parserRefused = (input: Input, given: Given, reasons: string[]): Mistake => ({
  problem: invalidValue(input, given, '').problem,
  detail: !given.param.secret && reasons.join('\n').split('\n').map(safeToShow).join('\n  '),
});

export const READ_AS_JSON = 'this program reads a file with that ending as JSON';

export const NOT_UNDERSTOOD = 'it is not in a form that this program reads';

export const noResult = (isDate: boolean): string => `expected a ${isDate ? 'date' : 'number'}`;

export const asyncParser = (key: string): string =>
  `parse: ${quote(key)} gave a promise, but parser() cannot wait; make it synchronous, or use zeroarg()`;

export const lostParser = (key: string): string =>
  `parse: ${quote(key)} was there when the program was built, but is missing now`;

export const unseenParser = (key: string): string =>
  `parse: the build did not see the key ${quote(key)}; write the parsers out in the settings`;
