import { refuse } from '../mistakes/mistake.js';
import { cannotRead } from '../mistakes/sentences.js';
import { JsonError, lineAt, parseJson } from '../sources/json.js';

const MAX_BYTES = 10_485_760;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
};

/** Reads one byte past the limit at most, since a pipe or a device has no size to ask for. */
function readLimited(path: string): Buffer {
  const fs = process.getBuiltinModule('node:fs');
  const bytes = Buffer.allocUnsafeSlow(MAX_BYTES + 1);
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

/** JSON starts with an ASCII character, so a zero byte beside it marks UTF-16 as a BOM does. */
function decode(bytes: Buffer): string {
  const bigEndian = bytes[0] === 0 || bytes[0] === 0xfe;
  if (bigEndian || bytes[1] === 0 || bytes[0] === 0xff) {
    const isUtf32 = bytes[2] === 0 && bytes[3] === 0 ? true : bytes[0] === 0 && bytes[1] === 0;
    if (bytes.length % 2 || isUtf32)
      throw new JsonError('not UTF-8 or UTF-16; save it as UTF-8', 1);
    return (bigEndian ? bytes.swap16() : bytes).toString('utf16le');
  }
  const text = bytes.toString();
  if (Buffer.from(text).equals(bytes)) return text;
  throw new JsonError('not valid UTF-8; save it as UTF-8', lineAt(text, text.indexOf('\ufffd')));
}

/** The data in a config file. An empty file, or a missing optional one, sets nothing. */
export function readConfigFile(path: string, source: string, optional: boolean): unknown {
  let bytes: Buffer;
  try {
    bytes = readLimited(path);
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : 'unknown error';
    if (optional && CAUSES[code] === CAUSES.ENOENT) return {};
    refuse(cannotRead(source, CAUSES[code] ?? code));
  }
  if (bytes.length > MAX_BYTES) refuse(cannotRead(source, `it is over ${MAX_BYTES / 2 ** 20} MB`));
  try {
    const data = parseJson(decode(bytes));
    return data === undefined ? {} : data;
  } catch (error) {
    if (error instanceof JsonError)
      refuse(cannotRead(`${source}, line ${error.line}`, error.message));
    throw error;
  }
}
