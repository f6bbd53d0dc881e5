// Questions about what a function returns.
import { SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import type { Reader } from './reader.js';

export function awaitedType(type: Type, { checker }: Reader): Type {
  return type.flags & TypeFlags.Primitive ? type : (checker.getAwaitedType(type) ?? type);
}

export function isScalar(type: Type): boolean {
  return (type.isUnionType() ? type.getTypes() : [type]).every(
    ({ flags }) => flags & TypeFlags.Primitive && !(flags & TypeFlags.ESSymbolLike),
  );
}

export function isModuleOfFunctions(type: Type, { checker }: Reader): boolean {
  const isModule =
    type.isObjectType() && !!((type.getSymbol()?.flags ?? 0) & SymbolFlags.ValueModule);
  return (
    isModule &&
    checker
      .getTypeOfSymbol(type.getProperties())
      .some((member) => member.getCallSignatures().length)
  );
}
