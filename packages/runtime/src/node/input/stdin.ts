import {
  cannotRead,
  describeFileError,
  stdinOrigin,
  stdinUsedTwice,
} from '../../errors/source-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import type { Settings, StandardInput } from '../core/settings.js';
import { overSizeLimit } from './read-file.js';

/** The name of the param that has taken stdin. Each run has its own settings object to use as the key. */
const stdinOwners = /* @__PURE__ */ new WeakMap<Settings, string>();

export function getStdin({ stdin = process.stdin }: Settings): StandardInput {
  return stdin;
}

export function stdinIsTerminal({ stdin }: Settings): boolean {
  // Merely reading `process.stdin` would open the stream.
  if (stdin === undefined) return process.getBuiltinModule('node:tty').isatty(0);
  return typeof stdin === 'object' && 'isTTY' in stdin && !!stdin.isTTY;
}

async function* toChunks(stdin: StandardInput): AsyncGenerator<Uint8Array> {
  const isWhole = typeof stdin === 'string' || stdin instanceof Uint8Array;
  for await (const chunk of isWhole ? [stdin] : stdin)
    yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
}

/** Claims stdin for one param, and fails if another has it. Nothing is read until the result is iterated. */
export function takeStdin(settings: Settings, paramName: string): AsyncGenerator<Uint8Array> {
  const first = stdinOwners.get(settings);
  if (first !== undefined) fail(stdinUsedTwice({ first, second: paramName }));
  stdinOwners.set(settings, paramName);
  return toChunks(getStdin(settings));
}

/** It is not `async`, so that a second reader fails at once and does not wait for the first. */
export function readStdin(
  settings: Settings,
  paramName: string,
  limit = Infinity,
): Promise<Buffer> {
  return readAll(takeStdin(settings, paramName), stdinOrigin(paramName), limit);
}

async function readAll(
  input: AsyncIterable<Uint8Array>,
  origin: string,
  limit: number,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of input) {
      if ((size += chunk.length) > limit) break;
      chunks.push(chunk);
    }
    if (size <= limit) return Buffer.concat(chunks);
  } catch (error) {
    fail(cannotRead({ origin, reason: describeFileError(error) }));
  }
  return fail(overSizeLimit(origin, limit));
}
