import { cannotRead, NOT_UTF8 } from '../../errors/source-errors.js';
import { UsageError } from '../../errors/usage-error.js';
import { errorMessage } from '../../pipeline/parse-error.js';

type Chunks = AsyncIterable<Uint8Array>;

function createDecoder([first, second]: Uint8Array): InstanceType<typeof TextDecoder> {
  const isLittleEndian = first === 0xff && second === 0xfe;
  const isBigEndian = first === 0xfe && second === 0xff;
  const encoding = isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true });
}

/** Decodes UTF-8, or UTF-16 that has a byte-order mark. */
async function* decodeChunks(chunks: Chunks): AsyncGenerator<string> {
  let decoder: ReturnType<typeof createDecoder> | undefined;
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = held.length ? Buffer.concat([held, chunk]) : chunk;
    // A first chunk of one byte may be half of a byte-order mark, so it is held until more arrives.
    const isUndecided = !decoder && bytes.length < 2 && (bytes[0] ?? 0xff) >= 0xfe;
    held = isUndecided ? bytes : new Uint8Array();
    if (!isUndecided) yield (decoder ??= createDecoder(bytes)).decode(bytes, { stream: true });
  }
  yield (decoder ?? createDecoder(held)).decode(held);
}

/** Yields each line without its LF or CRLF. Only one chunk and one line are in memory at a time. */
export async function* readLines(chunks: Chunks, origin: string): AsyncGenerator<string> {
  let unfinished = '';
  try {
    for await (const text of decodeChunks(chunks)) {
      const pieces = text.split('\n');
      const rest = pieces.pop() ?? '';
      for (const piece of pieces) {
        const line = unfinished + piece;
        unfinished = '';
        yield line.endsWith('\r') ? line.slice(0, -1) : line;
      }
      unfinished += rest;
    }
  } catch (error) {
    if (Object(error).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    // The author's function is running by now and may catch this, so it must be a real Error.
    throw new UsageError(errorMessage(cannotRead({ origin, reason: NOT_UTF8 })));
  }
  if (unfinished) yield unfinished;
}
