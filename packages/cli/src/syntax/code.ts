// Code that is being edited, together with the source maps that lead back to the original.
import remapping from '@jridgewell/remapping';
import { type Engine, withSyntaxTree } from '@zeroarg/compiler';
import MagicString from 'magic-string';
import type { SourceFile } from 'typescript/ast';

export interface MappedCode {
  text: string;
  /**
   * One map for each edit, the latest first. They are functions because most builds need no map.
   */
  maps: (() => string)[];
}

/**
 * Parses the code, lets `edit` change it, and returns the result. Returns `code` itself if nothing
 * changed.
 */
export function editCode(
  engine: Engine,
  file: string,
  code: MappedCode,
  edit: (root: SourceFile, edits: MagicString) => void,
): MappedCode {
  const edits = new MagicString(code.text);
  withSyntaxTree(engine, file, code.text, (root) => edit(root, edits));
  if (!edits.hasChanged()) return code;
  const map = (): string =>
    edits.generateMap({ source: file, includeContent: true, hires: 'boundary' }).toString();
  return { text: edits.toString(), maps: [map, ...code.maps] };
}

export function composeSourceMap({ maps }: MappedCode): ReturnType<typeof remapping> {
  return remapping(
    maps.map((map) => map()),
    () => null,
  );
}
