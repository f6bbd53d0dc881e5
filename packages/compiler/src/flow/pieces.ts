// A translation is built as a list of pieces of text. The pieces remember where in the Flow source
// they came from, so that a diagnostic can point at what the author wrote.
import type { FlowNode } from './ast.js';

/** Either generated text, or text that starts at the offset `origin` in the Flow source. */
export type Piece = string | { text: string; origin: number };

/**
 * Flow syntax that TypeScript cannot express is translated to an undeclared name with this prefix.
 * It causes an error only if a command's types reach that name.
 */
const UNSUPPORTED_PREFIX = '__flow_has_';

/** The generated type that wraps the argument of a spread in an object type. See globals.ts. */
export const SPREADABLE_TYPE = '__flow.Spreadable';

/** A template tag whose substitutions are strings or lists of pieces. */
export function ts(texts: TemplateStringsArray, ...substitutions: (string | Piece[])[]): Piece[] {
  return texts.flatMap((text, index) => [text, substitutions[index] ?? []].flat());
}

export function joinPieces(lists: Piece[][], separator: string): Piece[] {
  return lists.flatMap((list, index) => (index ? [separator, ...list] : list));
}

/** For example, `ConditionalTypeAnnotation` becomes `__flow_has_conditional_type`. */
export function unsupported(node: FlowNode, form = node.type): Piece[] {
  const words = form
    .replace(/Annotation$|Declaration$|^Declare/g, '')
    .replace(/(?<=.)[A-Z]/g, '_$&');
  return [
    {
      text: UNSUPPORTED_PREFIX + words.toLowerCase().replace('exists', 'existential'),
      origin: node.range[0],
    },
  ];
}

/**
 * The reverse of `unsupported`: "conditional type" for that name, and undefined for an ordinary
 * name.
 */
export function getUnsupportedForm(name: string): string | undefined {
  return name.startsWith(UNSUPPORTED_PREFIX)
    ? name.slice(UNSUPPORTED_PREFIX.length).replaceAll('_', ' ')
    : undefined;
}

export interface MappedText {
  text: string;
  /** Maps an offset in `text` to an offset in the Flow source. */
  toOriginal(offset: number): number;
}

export function assemble(pieces: Piece[]): MappedText {
  let text = '';
  const anchors: { at: number; origin: number; length: number }[] = [];
  for (const piece of pieces) {
    if (typeof piece !== 'string')
      anchors.push({ at: text.length, origin: piece.origin, length: piece.text.length });
    text += typeof piece === 'string' ? piece : piece.text;
  }
  return {
    text,
    toOriginal(offset): number {
      const {
        at = 0,
        origin = 0,
        length = 0,
      } = anchors.findLast((anchor) => anchor.at <= offset) ?? {};
      return origin + Math.min(offset - at, length);
    },
  };
}
