import {
  cannotRead,
  describeFileError,
  stdinOrigin,
  stdinUsedTwice,
} from '../../errors/source-errors.js';
import { fail } from '../../pipeline/parse-error.js';
import { tryOrUndefined } from '../../utils/objects.js';
import type { Settings, StandardInput } from '../core/settings.js';
import { overSizeLimit } from './read-file.js';

/** The name of the param that has taken stdin. Each run has its own settings object to use as the key. */
const stdinOwners = /* @__PURE__ */ new WeakMap<Settings, string>();

/** Stdin with its first chunk read ahead, which tells whether it is empty. */
interface OpenStdin {
  readonly first: Promise<IteratorResult<Uint8Array>>;
  readonly rest: AsyncGenerator<Uint8Array>;
  isInUse?: boolean;
}

const openStdins = /* @__PURE__ */ new WeakMap<Settings, OpenStdin>();

export function getStdin({ stdin = process.stdin }: Settings): StandardInput {
  return stdin;
}

export function stdinIsTerminal({ stdin }: Settings): boolean {
  // Merely reading `process.stdin` would open the stream.
  if (stdin === undefined) return process.getBuiltinModule('node:tty').isatty(0);
  return typeof stdin === 'object' && 'isTTY' in stdin && !!stdin.isTTY;
}

/** Node presents a directory, as in `tool < folder`, as a stream with no data. */
function stdinIsDirectory({ stdin }: Settings): boolean {
  // Only a stream that is the process's own stdin has the descriptor 0.
  if (stdin !== undefined && Object(stdin).fd !== 0) return false;
  return !!tryOrUndefined(() => process.getBuiltinModule('node:fs').fstatSync(0).isDirectory());
}

async function* toChunks(stdin: StandardInput): AsyncGenerator<Uint8Array> {
  const isWhole = typeof stdin === 'string' || stdin instanceof Uint8Array;
  for await (const chunk of isWhole ? [stdin] : stdin)
    if (chunk.length) yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
}

function openStdin(settings: Settings): OpenStdin {
  let open = openStdins.get(settings);
  if (!open) {
    const rest = toChunks(getStdin(settings));
    openStdins.set(settings, (open = { first: rest.next(), rest }));
  }
  return open;
}

/** True once reading has begun. */
export function stdinIsOpen(settings: Settings): boolean {
  return openStdins.has(settings);
}

/** Waits for the first chunk or for the end. The chunk is kept for whoever takes stdin. */
export async function stdinIsEmpty(settings: Settings): Promise<boolean> {
  if (stdinIsDirectory(settings)) return false;
  const open = openStdin(settings);
  // Whoever takes stdin reports a failure to read it.
  const isEmpty = await open.first.then(
    ({ done }) => !!done,
    () => false,
  );
  // The function may never read its stream, and an open pipe must not keep the process alive then.
  if (!open.isInUse && settings.stdin === undefined) process.stdin.unref?.();
  return isEmpty;
}

async function* readChunks(settings: Settings): AsyncGenerator<Uint8Array> {
  const open = openStdin(settings);
  open.isInUse = true;
  // A file has neither `ref` nor `unref`.
  if (settings.stdin === undefined) process.stdin.ref?.();
  try {
    const first = await open.first;
    if (!first.done) yield first.value;
    yield* open.rest;
  } finally {
    await open.rest.return(undefined);
  }
}

/** Claims stdin for one param, and fails if another has it. Nothing is read until the result is iterated. */
export function takeStdin(settings: Settings, paramName: string): AsyncGenerator<Uint8Array> {
  const first = stdinOwners.get(settings);
  if (first !== undefined) fail(stdinUsedTwice({ first, second: paramName }));
  if (stdinIsDirectory(settings))
    fail(
      cannotRead({ origin: stdinOrigin(paramName), reason: describeFileError({ code: 'EISDIR' }) }),
    );
  stdinOwners.set(settings, paramName);
  return readChunks(settings);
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
