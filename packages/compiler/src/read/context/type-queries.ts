// Questions about what a function returns.
import { SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import type { Reader } from './reader.js';

export function getAwaitedType(type: Type, { checker }: Reader): Type {
  return type.flags & TypeFlags.Primitive ? type : (checker.getAwaitedType(type) ?? type);
}

export function getUnionMembers(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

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
