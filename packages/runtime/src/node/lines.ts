import { cannotRead } from '../mistakes/sentences.js';
import { NOT_UTF8 } from '../mistakes/source-sentences.js';
import { UsageError } from '../mistakes/usage-error.js';

type Chunks = AsyncIterable<Uint8Array>;

function decoderFor([first, second]: Uint8Array): InstanceType<typeof TextDecoder> {
  const isLittle = first === 0xff && second === 0xfe;
  const isBig = first === 0xfe && second === 0xff;
  const encoding = isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true });
}

/** UTF-8, or UTF-16 that has a byte-order mark. */
async function* textsOf(chunks: Chunks): AsyncGenerator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = held.length ? Buffer.concat([held, chunk]) : chunk;
    // One byte may be half of a mark.
    const isUndecided = !decoder && bytes.length < 2 && (bytes[0] ?? 0xff) >= 0xfe;
    held = isUndecided ? bytes : new Uint8Array();
    if (!isUndecided) yield (decoder ??= decoderFor(bytes)).decode(bytes, { stream: true });
  }
  yield (decoder ?? decoderFor(held)).decode(held);
}

/** Lines that end with LF or CRLF, without their ends. It holds one chunk and one line at most. */
export async function* linesOf(chunks: Chunks, source: string): AsyncGenerator<string> {
  let open = '';
  try {
    for await (const text of textsOf(chunks)) {
      const pieces = text.split('\n');
      const rest = pieces.pop() ?? '';
      for (const piece of pieces) {
        const line = open + piece;
        open = '';
        yield line.endsWith('\r') ? line.slice(0, -1) : line;
      }
      open += rest;
    }
  } catch (error) {
    if (Object(error).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    // The function is running by now, and may catch it.
    throw new UsageError(cannotRead(source, NOT_UTF8).problem);
  }
  if (open) yield open;
}
