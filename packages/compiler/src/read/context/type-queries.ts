// Small questions about the checker's types.
import {
  type ElementFlags,
  type IndexInfo,
  type Symbol,
  SymbolFlags,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import type { Reader } from './reader.js';

export function getAwaitedType(type: Type, { checker }: Reader): Type {
  return type.flags & TypeFlags.Primitive ? type : (checker.getAwaitedType(type) ?? type);
}

/** A type that is not a union is its own only member. */
export function getUnionMembers(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

/** True if every member is a primitive other than a symbol. */
export function isScalarType(type: Type): boolean {
  return getUnionMembers(type).every(
    ({ flags }) => flags & TypeFlags.Primitive && !(flags & TypeFlags.ESSymbolLike),
  );
}

export function isModuleType(type: Type): boolean {
  return !!((type.getSymbol()?.flags ?? 0) & SymbolFlags.ValueModule);
}

export function isModuleOfFunctions(type: Type, { checker }: Reader): boolean {
  const isModule = type.isObjectType() && isModuleType(type);
  return (
    isModule &&
    checker
      .getTypeOfSymbol(type.getProperties())
      .some((member) => member.getCallSignatures().length)
  );
}

export function getTupleElements(
  type: TupleTypeReference,
  { checker }: Reader,
): { type: Type; flags: ElementFlags }[] {
  const types = checker.getTypeArguments(type);
  return type
    .getTarget()
    .elementFlags.flatMap((flags, index) =>
      types.slice(index, index + 1).map((each) => ({ type: each, flags })),
    );
}

/**
 * True for a class, or an interface with a constructor of the same name, as built-in classes have.
 */
export function isClassInstance(symbol: Symbol | undefined, reader: Reader): boolean {
  if (!symbol || symbol.flags & SymbolFlags.Class) return !!symbol;
  const hasValue = !!(symbol.flags & SymbolFlags.Interface && symbol.flags & SymbolFlags.Variable);
  return (
    hasValue &&
    reader.isFromLibrary(symbol) &&
    !!reader.checker.getTypeOfSymbol(symbol).getConstructSignatures().length
  );
}

/** The first index signature that allows a value, which `[key: string]: never` does not. */
export function getIndexSignature(type: Type): IndexInfo | undefined {
  return type.getIndexInfos().find(({ valueType }) => !(valueType.flags & TypeFlags.Never));
}
