// Turns the checker's types into the language-neutral shapes of a `Signature`. For example,
// `'auto' | number[]` becomes a union of a `literal` shape and an `array` shape. What lies inside a
// shape is read lazily, because a type can be recursive.
import type { Node } from 'typescript/ast';
import {
  ElementFlags,
  type MappedType,
  type Symbol,
  SymbolFlags,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import { shapeForBuiltinClass } from '../../schema/values/kinds.js';
import type { Field, Shape, Union } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import { isBuiltIn } from '../context/built-ins.js';
import { once } from '../context/once.js';
import type { Reader } from '../context/reader.js';
import { getIndexSignature, getTupleElements, isClassInstance } from '../context/type-queries.js';
import { readInputType } from './input-shapes.js';
import { findMappedBuiltIn, isMappedFunction, isWrittenAsPartial } from './mapped-built-ins.js';
import { sortBySourceOrder } from './source-order.js';
import { readTemplate } from './template.js';
import { reportUnresolved } from './unresolved.js';

/** The parameter or property whose type is being read. */
export interface TypeContext {
  reader: Reader;
  name: string;
  /** The syntax that spells out the type, nearest first. It gives a union's members their order. */
  typeSyntax: Node[];
  /** The shape for `any`, which depends on whether `any` was written or is implicit. */
  anyShape: Shape;
  readFields(type: Type): Field[];
}

export const ANY_OBJECT: Shape = {
  kind: 'unsupported',
  reason: 'an object with no known properties',
  asJson: { kind: 'any-object' },
};

const PRIMITIVES: [TypeFlags, Shape][] = [
  [TypeFlags.String, { kind: 'string' }],
  [TypeFlags.Number, { kind: 'number' }],
  [TypeFlags.BigInt, { kind: 'bigint' }],
  [TypeFlags.Null, { kind: 'null' }],
  [TypeFlags.Undefined | TypeFlags.Void, { kind: 'undefined' }],
  [TypeFlags.ESSymbolLike, { kind: 'unsupported', reason: 'a symbol' }],
  [TypeFlags.NonPrimitive, ANY_OBJECT],
  [TypeFlags.Enum, { kind: 'unsupported', reason: 'an enum with computed members' }],
];

const FUNCTION: Shape = { kind: 'unsupported', reason: 'a function' };

export function readUnion(type: Type, context: TypeContext): Union {
  if (type.flags & TypeFlags.Never)
    return context.anyShape.kind === 'any' ? [] : [context.anyShape];
  if (type.flags & TypeFlags.InstantiableNonPrimitive || type.flags & TypeFlags.Index) {
    const constraint = context.reader.checker.getBaseConstraintOfType(type);
    return constraint && constraint.id !== type.id
      ? readUnion(constraint, context)
      : [{ kind: 'any' }];
  }
  if (!type.isUnionType()) return [readShape(type, context)];
  // The builder rejects a union that is over the limit. It only needs to see one member too many,
  // not counting `null` and `undefined`.
  const members = type.getTypes().slice(0, LIMITS.union + 3);
  const alias = context.reader.getDeclarations(type.getAliasSymbol());
  return sortBySourceOrder(
    members.flatMap((member) => readUnion(member, context)),
    [...context.typeSyntax, ...alias],
    context.reader,
  );
}

function readLazily(type: Type, context: TypeContext): () => Union {
  return once(() => readUnion(type, context));
}

function readShape(type: Type, context: TypeContext): Shape {
  if (type.isErrorType()) return reportUnresolved(undefined, context.name, context.reader);
  if (type.flags & TypeFlags.AnyOrUnknown) {
    context.reader.needsWholeProgram = true;
    return context.anyShape;
  }
  if (type.isLiteralType()) {
    const name = type.flags & TypeFlags.EnumLiteral ? type.getSymbol()?.name : undefined;
    return { kind: 'literal', value: type.value, name };
  }
  const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
  if (primitive) return primitive[1];
  if (type.isTemplateLiteralType() || type.isStringMappingType()) return readTemplate(type);
  if (type.isIntersectionType()) {
    // In a branded type such as `string & { brand: 'Id' }`, the object is ignored.
    const parts = type.getTypes().map((part) => readUnion(part, context)[0]);
    const base = parts.find(
      (part) => part && part.kind !== 'object' && part.kind !== 'record' && part.kind !== 'any',
    );
    const templates = parts.flatMap((part) => (part?.kind === 'template' ? [part] : []));
    if (base?.kind === 'template')
      return { ...base, others: templates.slice(1).map((other) => other.parts) };
    if (base) return base;
  }
  return readObject(type, context);
}

function readTuple(type: TupleTypeReference, context: TypeContext): Shape {
  const elements = getTupleElements(type, context.reader);
  const required = elements.filter(({ flags }) => flags & ElementFlags.Required);
  const rest = elements.find(({ flags }) => flags & ElementFlags.Rest);
  const { id } = type;
  const readItems = (selected: typeof elements): (() => Union[]) =>
    once(() => selected.map((each) => readUnion(each.type, context)));
  if (required.length === elements.length) return { kind: 'tuple', id, items: readItems(elements) };
  const { checker } = context.reader;
  // `[string, ...string[]]` is an array with a minimum length.
  if (rest && elements.every((each) => checker.isTypeAssignableTo(rest.type, each.type))) {
    return { kind: 'array', id, atLeast: required.length, item: readLazily(rest.type, context) };
  }
  const reason = 'a tuple of no fixed length';
  if (rest && rest !== elements.at(-1)) return { kind: 'unsupported', reason };
  const items = readItems(elements.filter((each) => each !== rest));
  const atLeast = required.length;
  return {
    kind: 'unsupported',
    reason,
    asJson: {
      kind: 'open-tuple',
      id,
      items,
      atLeast,
      rest: rest && readLazily(rest.type, context),
    },
  };
}

function readBuiltin(name: string, type: Type, context: TypeContext): Shape | undefined {
  const { id } = type;
  const argument = (index: number): (() => Union) =>
    once(() => {
      const found = type.isTypeReference()
        ? context.reader.checker.getTypeArguments(type)[index]
        : undefined;
      return found ? readUnion(found, context) : [];
    });
  if (/^((Readonly)?Array|Iterable|ArrayLike)$/.test(name))
    return { kind: 'array', id, atLeast: 0, item: argument(0) };
  if (/^(Readonly)?Set$/.test(name)) return { kind: 'set', id, atLeast: 0, item: argument(0) };
  if (/^(Readonly)?Map$/.test(name))
    return { kind: 'map', id, key: argument(0), item: argument(1) };
  if (name === 'Object')
    return {
      kind: 'object',
      id: type.id,
      origin: undefined,
      fields: () => context.readFields(context.reader.checker.getNonPrimitiveType()),
    };
  if (name === 'Function') return FUNCTION;
  return shapeForBuiltinClass(name) ?? readInputType(name, type, context.reader);
}

function isCallable(type: Type, symbol: Symbol | undefined): boolean {
  // A type literal's members are fetched once for all its instantiations. Checking them first saves
  // two round trips to the engine for each instantiation.
  const members =
    symbol && symbol.flags === SymbolFlags.TypeLiteral
      ? [...symbol.getMembers().values()]
      : undefined;
  if (members && !members.some(({ flags }) => flags & SymbolFlags.Signature)) return false;
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/**
 * In a library, `{ valueOf(): number }` asks for a number and `{ toString(): string }` for text.
 */
function readCoercible(type: Type, symbol: Symbol, { checker }: Reader): Shape | undefined {
  const [only, other] = symbol.getMembers().values();
  if (other || !only || symbol.flags & SymbolFlags.Class) return undefined;
  if (only.name === 'valueOf' && checker.isTypeAssignableTo(checker.getNumberType(), type))
    return { kind: 'number' };
  const isText =
    only.name === 'toString' && checker.isTypeAssignableTo(checker.getStringType(), type);
  return isText ? { kind: 'string' } : undefined;
}

/** Reads `DeepPartial<Date>` as `Date`. */
function readMappedBuiltIn(type: MappedType, context: TypeContext): Shape | undefined {
  const { reader, typeSyntax } = context;
  const builtIn = findMappedBuiltIn(type, typeSyntax[0], reader);
  if (!builtIn) return isMappedFunction(type, typeSyntax[0], reader) ? FUNCTION : undefined;
  const shape: Shape = builtIn.instance
    ? readObject(builtIn.instance, context)
    : { kind: 'unsupported', reason: `a type that is mapped from ${builtIn.name}` };
  // An author who writes `Partial<URL>` or `Partial<Stats>` asks for its properties as options.
  const hasUsefulProperties = shape.kind === 'url' || shape.kind === 'unsupported';
  return hasUsefulProperties && isWrittenAsPartial(typeSyntax[0], reader) ? undefined : shape;
}

function readObject(type: Type, context: TypeContext): Shape {
  const { reader } = context;
  if (type.isTupleType()) return readTuple(type, context);
  const symbol = type.getSymbol();
  const builtInName = isBuiltIn(symbol) ? symbol?.name : undefined;
  const known =
    (type.isMappedType() ? readMappedBuiltIn(type, context) : undefined) ??
    (builtInName ? readBuiltin(builtInName, type, context) : undefined) ??
    (symbol && reader.isFromLibrary(symbol) ? readCoercible(type, symbol, reader) : undefined);
  if (known) return known;
  if (isCallable(type, symbol)) return FUNCTION;
  if (symbol && isClassInstance(symbol, reader)) {
    return {
      kind: 'unsupported',
      reason: `an instance of ${symbol.name}`,
      className: builtInName,
      isSignal: reader.runsInProcess && builtInName === 'AbortSignal',
    };
  }

  const index = getIndexSignature(type);
  const entries = index && {
    key: readLazily(index.keyType, context),
    item: readLazily(index.valueType, context),
  };
  if (entries && !type.getProperties().length) return { kind: 'record', id: type.id, ...entries };
  // All instantiations of a mapped type such as `Partial` share one symbol, so that symbol says
  // nothing about where the type comes from.
  const origin = symbol && !type.isMappedType() ? symbol.id : undefined;
  return {
    kind: 'object',
    id: type.id,
    origin,
    fields: once(() => context.readFields(type)),
    size: () => type.getProperties().length,
    index: entries,
  };
}
