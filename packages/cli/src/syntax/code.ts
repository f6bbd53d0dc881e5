// A file's code on its way to Node, with the source maps that lead back to what was written.
import remapping from '@jridgewell/remapping';
import { type Engine, withSyntaxTree } from '@zeroarg/compiler';
import MagicString from 'magic-string';
import type { SourceFile } from 'typescript/ast';

export interface MappedCode {
  text: string;
  /** Latest first. Each is made only when it is asked for. */
  maps: (() => string)[];
}

/** Lets `read` look at the syntax, and gives the code with the edits that it made. */
export function editCode(
  engine: Engine,
  file: string,
  code: MappedCode,
  read: (root: SourceFile, edits: MagicString) => void,
): MappedCode {
  const edits = new MagicString(code.text);
  withSyntaxTree(engine, file, code.text, (root) => read(root, edits));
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
