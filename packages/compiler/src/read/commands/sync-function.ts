import type { Node } from 'typescript/ast';
import type { Reader } from '../context/reader.js';
import { isScalarType } from '../context/type-queries.js';

/** Whether a thunk surely gives a bare function that returns no promise. */
export function returnsSyncFunction(thunk: Node, { checker }: Reader): boolean {
  const [given] = checker.getTypeAtLocation(thunk).getCallSignatures();
  const type = given?.getReturnType();
  const [signature, overload] = type?.getCallSignatures() ?? [];
  if (!signature || overload || type?.getProperties().length) return false;
  // A type that says `void` may stand for an async function; a body cannot.
  const declaration = signature.declaration?.resolve();
  if (!declaration || !Reflect.get(declaration, 'body')) return false;
  // The type lacks a disposer where the project's `lib` lacks its symbol.
  const mayDispose = [thunk, declaration].some((node) =>
    /dispose/i.test(node.getSourceFile().text),
  );
  return !mayDispose && isScalarType(signature.getReturnType());
}
