// Values that are made from a word: by one of the author's parsers, or by reading the file it names.
import { isDeepStrictEqual } from 'node:util';
import { type Accept, typesOf, type Value, type WordType } from '@zeroarg/runtime';
import {
  constantValue,
  type Initializer,
  type Shape,
  type Union,
} from '../../signature/signature.js';

export function acceptsOf(value: Value): Accept[] {
  return typesOf(value).flatMap(({ accepts }) => accepts);
}

export function hasParser(value: Value): boolean {
  return acceptsOf(value).some(({ parser }) => parser);
}

export function isInput(value: Value): boolean {
  return acceptsOf(value).some(({ input }) => input);
}

export function isListOfInputs(shape: Shape): boolean {
  return (
    shape.kind === 'array' &&
    shape.item().some((item) => item.kind === 'derived' && item.marks.input)
  );
}

/** Plain kinds come before the parsers, but for text, which takes anything. */
export function derivedWordType(union: Union, plainType: (scalars: Union) => WordType): WordType {
  const plain = plainType(union.filter(({ kind }) => kind !== 'derived'));
  const derived = union.flatMap((shape) => {
    if (shape.kind !== 'derived') return [];
    const { accepts, expected } = plainType(shape.takes);
    return {
      accepts: accepts.map((accept) => ({ ...accept, ...shape.marks })),
      expected: shape.expected ?? expected,
    };
  });
  const accepts = [
    ...plain.accepts.filter(({ kind }) => kind !== 'string'),
    ...derived.flatMap((type) => type.accepts),
    ...plain.accepts.filter(({ kind }) => kind === 'string'),
  ];
  const expected = new Set([plain, ...derived].map((type) => type.expected).filter(Boolean));
  return { accepts, expected: [...expected].join(', or ') };
}

/** A default in the code is a result and no word, so it is supplied as JSON, past the parser. */
export function readyDefault(code: Initializer, value: Value): string | undefined {
  const constant = hasParser(value) ? constantValue(code)?.value : undefined;
  if (constant === undefined || constant === null) return undefined;
  const json = JSON.stringify(constant, (_, part: unknown) =>
    typeof part === 'bigint' ? null : part,
  );
  return isDeepStrictEqual(JSON.parse(json), constant) ? json : undefined;
}
