// A translation is a list of pieces, which remember where in the Flow source they came from.
import type { FlowNode } from './ast.js';

/** Text, with the offset in the Flow source that it starts at, where it has one. */
export type Piece = string | { text: string; origin: number };

/** Starts the name that stands for a Flow form with no TypeScript twin. It resolves to nothing. */
export const UNSUPPORTED_PREFIX = '__flow_has_';

/** A template whose holes are pieces. */
export function ts(texts: TemplateStringsArray, ...holes: (string | Piece[])[]): Piece[] {
  return texts.flatMap((text, index) => [text, holes[index] ?? []].flat());
}

export function joinPieces(parts: Piece[][], separator: string): Piece[] {
  return parts.flatMap((part, index) => (index ? [separator, ...part] : part));
}

/** `ConditionalTypeAnnotation` becomes a name that reads back as "conditional type". */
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

export interface Assembled {
  text: string;
  toOriginal(offset: number): number;
}

export function assemble(pieces: Piece[]): Assembled {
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
