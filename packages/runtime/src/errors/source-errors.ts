// The wording of errors in reading files, stdin and configs.
import { defineError } from '../pipeline/parse-error.js';
import { didYouMean, quote } from './quote.js';

export const cannotRead = /* @__PURE__ */ defineError(
  'cannot-read',
  ({ origin, line, reason, tip }) => ({
    problem: `cannot read ${origin}${line === undefined ? '' : `, line ${line}`}: ${reason}`,
    tip,
  }),
);

export const stdinUsedTwice = /* @__PURE__ */ defineError(
  'stdin-used-twice',
  ({ first, second }) => ({
    problem:
      first === second
        ? `${first} cannot read stdin twice`
        : `${first} and ${second} cannot both read stdin`,
  }),
);

export const configNotObject = /* @__PURE__ */ defineError('config-not-object', ({ origin }) => ({
  problem: `${origin} must hold an object whose keys are options`,
}));

export const configInConfig = /* @__PURE__ */ defineError('config-in-config', ({ origin }) => ({
  problem: `${origin} cannot name another config file`,
}));

export const unknownConfigKey = /* @__PURE__ */ defineError(
  'unknown-config-key',
  ({ key, origin, typed, known }) => ({
    problem: `unknown key ${quote(key)} in ${origin}`,
    tip: didYouMean(typed, known),
  }),
);

// Origins: how an error names the place that a value was read from.

export const stdinOrigin = (paramName: string): string => `stdin for ${paramName}`;

/** @param path Leave it out for a secret, whose path may be the secret itself */
export const fileOrigin = (path: string | undefined, origin: string): string =>
  `${path === undefined ? 'the file' : quote(path)} for ${origin}`;

export const configOrigin = (path: string): string => `config file ${quote(path)}`;

export const keyOrigin = (key: string, origin: string): string => `key ${quote(key)} in ${origin}`;

// Reasons for `cannotRead`.

export const NOT_UTF8 = 'not valid UTF-8; save it as UTF-8';

/** True if a file system call failed because nothing is at that path. */
export function isNotFound(error: unknown): boolean {
  const { code }: { code?: unknown } = Object(error);
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** Says why a file system call failed. */
export function describeFileError(error: unknown): string {
  const { code, message }: Partial<NodeJS.ErrnoException> = Object(error);
  if (isNotFound(error)) return 'no such file';
  if (code === 'EISDIR') return 'it is a directory';
  if (code === 'EACCES') return 'permission denied';
  return code ?? message ?? 'unknown error';
}
