import {
  isIdentifier,
  isNoSubstitutionTemplateLiteral,
  isStringLiteral,
  type Node,
  type SourceFile,
} from 'typescript/ast';
import { containsNode, getChild } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { isScalarType } from '../context/type-queries.js';

/** Matches `Symbol.dispose`, `Symbol.asyncDispose` and `Symbol.for('nodejs.dispose')`. */
const DISPOSE = /dispose/i;

function mentionsDispose(file: SourceFile): boolean {
  const isMention = (node: Node): boolean =>
    (isIdentifier(node) || isStringLiteral(node) || isNoSubstitutionTemplateLiteral(node)) &&
    DISPOSE.test(node.text);
  // The text test only saves walking a file that cannot have such a name.
  return DISPOSE.test(file.text) && containsNode(file, isMention);
}

/**
 * True if a thunk certainly returns a plain function whose result is a scalar. Such a program needs
 * no code for awaiting or disposing.
 */
export function returnsSyncFunction(thunk: Node, { checker }: Reader): boolean {
  const [thunkSignature] = checker.getTypeAtLocation(thunk).getCallSignatures();
  const type = thunkSignature?.getReturnType();
  const [signature, overload] = type?.getCallSignatures() ?? [];
  if (!signature || overload || type?.getProperties().length) return false;
  // A function type that returns `void` may describe an async function, so only code is trusted.
  const declaration = signature.declaration?.resolve();
  if (!declaration || !getChild(declaration, 'body')) return false;
  // If the project's `lib` lacks `Symbol.dispose`, the type does not show a dispose method.
  const mayDispose = [thunk, declaration].some((node) => mentionsDispose(node.getSourceFile()));
  return !mayDispose && isScalarType(signature.getReturnType());
}
