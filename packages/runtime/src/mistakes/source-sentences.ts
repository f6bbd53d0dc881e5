// What a program says of values that come from elsewhere than its command line.
import type { Mistake } from './mistake.js';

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

export const stdinTwice = (first: string, second: string): Mistake => ({
  problem:
    first === second
      ? `${first} cannot read stdin twice`
      : `${first} and ${second} cannot both read stdin`,
});
