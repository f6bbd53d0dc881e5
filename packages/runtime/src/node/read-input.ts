// Reads a file or all of stdin. What goes wrong is a mistake that names the source.
import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import {
  causeOf,
  NOT_UNICODE,
  NOT_UTF8,
  overLimit,
  stdinSource,
  stdinTwice,
} from '../mistakes/source-sentences.js';
import { lineAt } from '../sources/json.js';
import type { Program } from '../stages.js';
import type { Settings, StandardInput } from './settings.js';

/** The most bytes of a config file, or of other data that becomes many small objects. */
export const DATA_LIMIT = 10_485_760;

/** Who has taken stdin, by the settings of a run. */
const readers = /* @__PURE__ */ new WeakMap<Settings, string>();

export function stdinOf({ settings }: Program): StandardInput {
  const { stdin = process.stdin }: Settings = settings;
  return stdin;
}

export function isTerminal({ settings }: Program): boolean {
  const { stdin }: Settings = settings;
  // To touch `process.stdin` would open it.
  if (stdin === undefined) return process.getBuiltinModule('node:tty').isatty(0);
  return typeof stdin === 'object' && 'isTTY' in stdin && !!stdin.isTTY;
}

function stdinReader({ settings }: Program): string | undefined {
  return readers.get(settings);
}

async function* chunksOf(stdin: StandardInput): AsyncGenerator<Uint8Array> {
  const isWhole = typeof stdin === 'string' || stdin instanceof Uint8Array;
  for await (const chunk of isWhole ? [stdin] : stdin)
    yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
}

/**
 * Takes stdin, which a run can do once. Nothing is read until it is asked for.
 * @param reader Names the option or argument
 */
export function takeStdin(program: Program, reader: string): AsyncGenerator<Uint8Array> {
  const first = stdinReader(program);
  if (first !== undefined) refuse(stdinTwice(first, reader));
  readers.set(program.settings, reader);
  return chunksOf(stdinOf(program));
}

export function readStdin(program: Program, reader: string, limit = Infinity): Promise<Buffer> {
  // Outside the promise, so that a second reader is refused before the first has waited.
  return collect(takeStdin(program, reader), stdinSource(reader), limit);
}

async function collect(
  input: AsyncIterable<Uint8Array>,
  source: string,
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
    refuse(cannotRead(source, causeOf(error)));
  }
  return refuse(cannotRead(source, overLimit(limit)));
}

/** Reads one byte past the limit at most, since a pipe or a device has no size to ask for. */
function readUpTo(path: string, limit: number): Buffer {
  const fs = process.getBuiltinModule('node:fs');
  if (limit === Infinity) return fs.readFileSync(path);
  const bytes = Buffer.allocUnsafeSlow(limit + 1);
  const file = fs.openSync(path, 'r');
  try {
    let size = 0;
    for (let read = 1; read && size < bytes.length; size += read) {
      read = fs.readSync(file, bytes, size, bytes.length - size, null);
    }
    return bytes.subarray(0, size);
  } finally {
    fs.closeSync(file);
  }
}

/** @param source Names the file in a mistake */
export function readFile(path: string, source: string, limit = Infinity): Buffer {
  let bytes: Buffer;
  try {
    bytes = readUpTo(path, limit);
  } catch (error) {
    refuse(cannotRead(source, causeOf(error)));
  }
  return bytes.length > limit ? refuse(cannotRead(source, overLimit(limit))) : bytes;
}

/**
 * UTF-8, or UTF-16 that has a byte-order mark. The mark is dropped.
 * @param isData It starts with an ASCII character, so a zero byte beside that marks UTF-16 too
 */
export function decodeText(bytes: Buffer, source: string, isData = false): string {
  const [first, second, third, fourth] = bytes;
  const bigEndian = first === 0xfe || (isData && first === 0);
  if (bigEndian || first === 0xff || (isData && second === 0)) {
    const isUtf32 = (third === 0 && fourth === 0) || (first === 0 && second === 0);
    const isOtherCode = Math.max(first ?? 0, second ?? 0) >= 0xfe && !hasUtf16Mark(bytes);
    if (bytes.length % 2 || isUtf32 || isOtherCode)
      refuse(cannotRead(`${source}, line 1`, NOT_UNICODE));
    return withoutMark((bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le'));
  }
  const text = bytes.toString();
  if (process.getBuiltinModule('node:buffer').isUtf8(bytes)) return withoutMark(text);
  return refuse(cannotRead(`${source}, line ${lineAt(text, text.indexOf('\ufffd'))}`, NOT_UTF8));
}

function hasUtf16Mark([first = 0, second = 0]: Uint8Array): boolean {
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

function withoutMark(text: string): string {
  return text.replace(/^\ufeff/, '');
}
