// Adapts the parameters of a function that is declared in a dependency, as in
// `zeroarg run node:fs readFileSync`. Such a function was not written for a shell, so its types are
// often too wide: in `string | Buffer | URL | number`, a word should simply be a string.
import type { Signature } from 'typescript/sync';
import { isClassKind } from '../../schema/values/kinds.js';
import type { Field, FunctionNode, ObjectShape, Shape, Union } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType, isScalarType } from '../context/type-queries.js';
import { ANY_OBJECT } from '../types/shapes.js';
import type { CommandValue } from './function.js';

/** False for the user's own function, even if its type comes from a library. */
export function isLibraryFunction(
  signatures: readonly Signature[],
  member: CommandValue,
  reader: Reader,
): boolean {
  return (
    signatures.every(
      ({ declaration }) => !!declaration && reader.isLibraryFile(declaration.path),
    ) && member.findDefinitions().every(({ node }) => !reader.isUserCode(node))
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

const PRIMITIVE_KINDS: Shape['kind'][] = ['number', 'bigint', 'boolean', 'template'];

/** Whether a shape is dropped from a union that has `string`, so that the word stays text. */
function yieldsToString(shape: Shape): boolean {
  // In `'utf8' | string`, the literal is kept as a suggestion.
  if (shape.kind === 'literal') return typeof shape.value !== 'string';
  return PRIMITIVE_KINDS.includes(shape.kind) || isClassKind(shape.kind);
}

const BYTE_VIEWS = ['Buffer', 'Uint8Array', 'ArrayBufferView'];

/** If a union accepts bytes, the form in which stdin is passed when the word is `-`. */
function findStdinForm(union: Union): 'view' | 'buffer' | undefined {
  const classes = union.flatMap((shape) => (shape.kind === 'unsupported' && shape.className) || []);
  if (classes.some((name) => BYTE_VIEWS.includes(name))) return 'view';
  return classes.includes('ArrayBuffer') ? 'buffer' : undefined;
}

/** True for a type such as `Record<K, V>` or `Partial<T>`, whose keys the caller chooses. */
function isGeneric({ origin, size, index }: ObjectShape): boolean {
  return origin === undefined && !index && size?.() === 0;
}

function isUndefined({ kind }: Shape): boolean {
  return kind === 'undefined';
}

/**
 * The first collection in a union receives the words. If that is a record, an array is put before
 * it: either the union's own array, or one that stands for `{ [index: number]: T }`.
 */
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
  const hasString = union.some(({ kind }) => kind === 'string');
  const adapt = (each: Union): Union => adaptUnion(each, hasStdin);

  return preferList(union).flatMap((shape): Shape | [] => {
    switch (shape.kind) {
      case 'any':
      case 'untyped':
        return hasString ? [] : { kind: 'any', guesses: true };
      case 'string':
        return { ...shape, stdinAs: hasStdin ? findStdinForm(union) : undefined };
      case 'array':
      case 'set':
        return { ...shape, item: () => adapt(shape.item()), yieldsToOne: true };
      case 'record':
      case 'map':
        return { ...shape, item: () => adapt(shape.item()) };
      case 'object':
        return isGeneric(shape) && !union.some(isUndefined) ? ANY_OBJECT : shape;
      case 'tuple':
        return { ...shape, items: () => shape.items().map(adapt) };
      default:
        return hasString && yieldsToString(shape) ? [] : shape;
    }
  });
}
