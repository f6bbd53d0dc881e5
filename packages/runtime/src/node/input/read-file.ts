// Reads and decodes a file. Each function takes an `origin`, which names the file in errors.
import { cannotRead, describeFileError, NOT_UTF8 } from '../../errors/source-errors.js';
import { fail, type ParseError } from '../../pipeline/parse-error.js';
import { lineAt } from '../../values/data/json-parser.js';

/** The size limit for a config or JSON file: 10 MB. Parsed, it takes many times that much memory. */
export const MAX_DATA_BYTES = 10_485_760;

export function overSizeLimit(origin: string, limit: number): ParseError {
  return cannotRead({ origin, reason: `it is over ${limit / 2 ** 20} MB` });
}

/** Reads at most one byte more than the limit. The size cannot be checked first, since a pipe has none. */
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

export function readFile(path: string, origin: string, limit = Infinity): Buffer {
  let bytes: Buffer;
  try {
    bytes = readUpTo(path, limit);
  } catch (error) {
    fail(cannotRead({ origin, reason: describeFileError(error) }));
  }
  return bytes.length > limit ? fail(overSizeLimit(origin, limit)) : bytes;
}

/**
 * Decodes UTF-8, or UTF-16 that has a byte-order mark, and drops the mark.
 * @param startsWithAscii True for data such as JSON. A zero byte at the start then also indicates UTF-16.
 */
export function decodeText(bytes: Buffer, origin: string, startsWithAscii = false): string {
  const [first, second, third, fourth] = bytes;
  const isBigEndian = first === 0xfe || (startsWithAscii && first === 0);
  const isLittleEndian = first === 0xff || (startsWithAscii && second === 0);
  if (isBigEndian || isLittleEndian) {
    const isUtf32 = (third === 0 && fourth === 0) || (first === 0 && second === 0);
    const isLegacyEncoding = Math.max(first ?? 0, second ?? 0) >= 0xfe && !hasUtf16Bom(bytes);
    if (bytes.length % 2 || isUtf32 || isLegacyEncoding)
      fail(cannotRead({ origin, line: 1, reason: 'not UTF-8 or UTF-16; save it as UTF-8' }));
    return removeBom((isBigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le'));
  }
  const text = bytes.toString();
  if (process.getBuiltinModule('node:buffer').isUtf8(bytes)) return removeBom(text);
  return fail(cannotRead({ origin, line: lineAt(text, text.indexOf('\ufffd')), reason: NOT_UTF8 }));
}

function hasUtf16Bom([first = 0, second = 0]: Uint8Array): boolean {
  return (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
}

function removeBom(text: string): string {
  return text.replace(/^\ufeff/, '');
}
