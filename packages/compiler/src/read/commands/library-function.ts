// A function that is declared in a dependency was not written for a shell, so it has rules of its own.
import type { Signature } from 'typescript/sync';
import type { Field, FunctionNode, ObjectShape, Shape, Union } from '../../signature/signature.js';
import type { CommandValue } from './function.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, isScalarType } from '../context/type-queries.js';
import { ANY_OBJECT } from '../types/shapes.js';

/** False for the author's own function, even where a library gave it its type. */
export function isLibraryFunction(
  signatures: readonly Signature[],
  member: CommandValue,
  reader: Reader,
): boolean {
  return (
    signatures.every(
      ({ declaration }) => !!declaration && reader.isLibraryFile(declaration.path),
    ) && member.origins().every(({ node }) => !reader.isUserCode(node))
  );
}

export function applyLibraryRules(
  node: FunctionNode,
  signatures: readonly Signature[],
  reader: Reader,
): FunctionNode {
  const results = signatures.map((each) => getAwaitedType(each.getReturnType(), reader));
  return {
    ...node,
    warning: undefined,
    signatures: node.signatures.map((each) => ({
      ...each,
      parameters: each.parameters.map((field) => adaptField(field, reader.runsInProcess)),
    })),
    library: { mayGiveInstance: !results.every(isScalarType) },
  };
}

function adaptField(field: Field, hasStdin: boolean): Field {
  let union: Union | undefined;
  return { ...field, library: true, type: () => (union ??= adaptUnion(field.type(), hasStdin)) };
}

const YIELD_TO_TEXT = /^(number|bigint|boolean|date|url|regexp|literal|template)$/;

/** The form of bytes that a union takes, of those that stdin can be given as. */
function findStdinForm(union: Union): 'view' | 'buffer' | undefined {
  const reasons = union.map((shape) => (shape.kind === 'unsupported' ? shape.reason : ''));
  const has = (pattern: RegExp): boolean => reasons.some((reason) => pattern.test(reason));
  if (has(/^an instance of (Buffer|Uint8Array|ArrayBufferView)$/)) return 'view';
  return has(/^an instance of ArrayBuffer$/) ? 'buffer' : undefined;
}

/** `Record<K, V>` or `Partial<T>`, whose keys the caller chooses. */
function isGeneric({ origin, size, index }: ObjectShape): boolean {
  return origin === undefined && !index && size?.() === 0;
}

function isUndefined({ kind }: Shape): boolean {
  return kind === 'undefined';
}

/** The first collection takes the words, and an array is what `{ [index: number]: T }` stands for. */
function preferList(union: Union): Union {
  const first = union.find(({ kind }) => /^(array|set|record|map|tuple)$/.test(kind));
  if (first?.kind !== 'record') return union;
  const list = union.find(({ kind }) => kind === 'array');
  if (list) return [list, ...union.filter((shape) => shape !== list)];
  const byIndex = union.find(
    (shape) => shape.kind === 'record' && shape.key().every(({ kind }) => kind === 'number'),
  );
  const isOneOfSeveral = union.filter(({ kind }) => kind === 'record').length > 1;
  return byIndex?.kind === 'record' && isOneOfSeveral
    ? [{ kind: 'array', atLeast: 0, item: byIndex.item }, ...union]
    : union;
}

function adaptUnion(union: Union, hasStdin: boolean): Union {
  const hasText = union.some(({ kind }) => kind === 'string');
  const inner = (each: Union): Union => adaptUnion(each, hasStdin);
  const isSuggestion = (shape: Shape): boolean =>
    shape.kind === 'literal' && typeof shape.value === 'string';
  return preferList(union).flatMap((shape): Shape | [] => {
    switch (shape.kind) {
      case 'any':
      case 'untyped':
        return hasText ? [] : { kind: 'any', guesses: true };
      case 'string':
        return { ...shape, stdinAs: hasStdin ? findStdinForm(union) : undefined };
      case 'array':
      case 'set':
        return { ...shape, item: () => inner(shape.item()), yieldsToOne: true };
      case 'record':
      case 'map':
        return { ...shape, item: () => inner(shape.item()) };
      case 'object':
        return isGeneric(shape) && !union.some(isUndefined) ? ANY_OBJECT : shape;
      case 'tuple':
        return { ...shape, items: () => shape.items().map(inner) };
      default:
        return hasText && YIELD_TO_TEXT.test(shape.kind) && !isSuggestion(shape) ? [] : shape;
    }
  });
}
