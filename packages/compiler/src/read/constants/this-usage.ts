// Decides whether calling a function as a method may change the object that it is called on:
//
//   function bump() { this.port++; }
//   const defaults = { port: 80, bump };
//   defaults.bump();
import {
  isBinaryExpression,
  isCallExpression,
  isConditionalExpression,
  isFunctionLike,
  isIdentifier,
  isShorthandPropertyAssignment,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { asMemberAccess, containsNode, getChild, unwrap } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { getValueSymbol } from '../context/references.js';

export function containsThis(node: Node): boolean {
  return containsNode(node, ({ kind }) => kind === SyntaxKind.ThisKeyword);
}

/** The expressions and declarations that an expression may get its function from. */
function findOrigins(node: Node, reader: Reader): readonly Node[] {
  if (isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (isBinaryExpression(node)) return [node.left, node.right];
  // A factory may return a function that it declares, or one that it is given.
  if (isCallExpression(node)) return [node.expression, ...node.arguments];
  if (!isIdentifier(node) && !asMemberAccess(node)) return [];
  const values = reader.getDeclarations(getValueSymbol(node, reader)).map((declaration) => {
    if (isShorthandPropertyAssignment(declaration)) return declaration.name;
    return getChild(declaration, 'initializer') ?? declaration;
  });
  // The type leads to the function if the name does not, as with a destructured name.
  const signatures = reader.checker.getTypeAtLocation(node).getCallSignatures();
  const handles = signatures.flatMap(({ declaration }) => declaration ?? []);
  return [...values, ...reader.resolveNodes(handles)];
}

/** Follows names to the code of the function. A dependency's code is not read. */
export function mayBeMethodUsingThis(expression: Node, reader: Reader): boolean {
  // The loop also visits the nodes that it adds, each of them once.
  const nodes = new Set([expression]);
  for (const written of nodes) {
    const node = unwrap(written);
    if (!isFunctionLike(node)) for (const origin of findOrigins(node, reader)) nodes.add(origin);
    else if (containsThis(node)) return true;
  }
  return containsThis(expression);
}
