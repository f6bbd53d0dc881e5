// Imports of a file's contents: `import text from './a.md' with { type: 'text' }`, or `'bytes'`.
import { readFileSync } from 'node:fs';

export type ContentsType = 'text' | 'bytes';

export function isContentsType(type: string | undefined): type is ContentsType {
  return type === 'text' || type === 'bytes';
}

export function readContents(file: string, type: ContentsType): string | Uint8Array {
  const bytes = readFileSync(file);
  // The decoder drops a byte order mark, as a bundler does.
  return type === 'text' ? new TextDecoder().decode(bytes) : new Uint8Array(bytes);
}

/** The source of the ES module that such an import loads. */
export function printContentsModule(file: string, type: ContentsType): string {
  const value =
    type === 'text'
      ? JSON.stringify(readContents(file, type))
      : `new Uint8Array(Buffer.from('${readFileSync(file, 'base64')}', 'base64'))`;
  return `export default ${value};`;
}

/**
 * The planner puts the type at the end of an import statement's specifier, and of the path that it
 * resolves to. The attribute is not enough: it is lost in a conversion to CommonJS, and Node 20 gives
 * one value to all of a file's imports of the same specifier.
 */
export function withContentsType(path: string, type: ContentsType): string {
  return `${path}?zeroarg-${type}`;
}

export function splitContentsType(path: string): { file: string; type: ContentsType } | undefined {
  const [, file = '', type] = /^(.*)\?zeroarg-(\w+)$/s.exec(path) ?? [];
  return isContentsType(type) ? { file, type } : undefined;
}
