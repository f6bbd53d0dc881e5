// Finds the calls to `zeroarg` and `parser` by what the callee is bound to.
import {
  type CallExpression,
  isCallExpression,
  isElementAccessExpression,
  isIdentifier,
  isPropertyAccessExpression,
  isStringLiteral,
  isVariableDeclaration,
  isBinaryExpression,
  type Node,
} from 'typescript/ast';
import { SymbolFlags, TypeFlags } from 'typescript/sync';
import { CORE_STUB, isStub, MAIN_SPECIFIERS, MAIN_STUB } from '../engine/stubs.js';
import type { Reader } from '../read/context/reader.js';
import { getChild, unwrap, walk } from '../syntax/nodes.js';

export interface FoundCall {
  kind: 'zeroarg' | 'parser';
  node: CallExpression;
}

export function isRequireOfZeroarg(node: Node): boolean {
  if (
    !isCallExpression(node) ||
    !isIdentifier(node.expression) ||
    node.expression.text !== 'require'
  )
    return false;
  const [specifier] = node.arguments;
  return !!specifier && isStringLiteral(specifier) && MAIN_SPECIFIERS.includes(specifier.text);
}

/** Only a name, perhaps with properties, can be ours. Asking the type of more would check code. */
function isNameChain(node: Node): boolean {
  if (isPropertyAccessExpression(node) || isElementAccessExpression(node))
    return isNameChain(unwrap(node.expression));
  return (
    isIdentifier(node) || isRequireOfZeroarg(node) || node.getText().startsWith('await import(')
  );
}

/** In TypeScript `require` gives `any`, and in compiled CommonJS a helper hides it. */
function isBoundToRequire(callee: Node, reader: Reader): boolean {
  const isMember =
    isPropertyAccessExpression(callee) && /^(default|zeroarg)$/.test(callee.name.text);
  const name = isMember ? callee.expression : callee;
  const [declaration] = isIdentifier(name)
    ? reader.resolveNodes(reader.checker.getSymbolAtLocation(name)?.declarations ?? [])
    : [];
  const isDestructured =
    /^(default|zeroarg)\b/.test(declaration?.getText() ?? '') &&
    declaration &&
    !isVariableDeclaration(declaration);
  const value = unwrap(
    getChild(isDestructured ? declaration.parent.parent : declaration, 'initializer') ?? name,
  );
  const isHelper =
    isCallExpression(value) && /^_+\w*(import|interop|toESM)/i.test(value.expression.getText());
  return isRequireOfZeroarg((isHelper && value.arguments[0]) || value);
}

function getCallee({ expression }: CallExpression): Node {
  const callee = unwrap(expression);
  // Compiled CommonJS writes `(0, module.name)(…)`.
  return isBinaryExpression(callee) && callee.left.getText() === '0' ? callee.right : callee;
}

export function findCalls(reader: Reader): FoundCall[] {
  const candidates: CallExpression[] = [];
  walk(reader.sourceFile, (node) => {
    if (isCallExpression(node) && isNameChain(getCallee(node))) candidates.push(node);
  });
  const types = reader.checker.getTypeAtLocation(candidates.map(getCallee));
  const mayRequire = reader.sourceFile.text.includes('require');
  return candidates.flatMap((node, index): FoundCall[] => {
    const type = types[index];
    const symbol = type?.getSymbol();
    const home = symbol?.declarations.map(({ path }) => path).find(isStub) ?? '';
    if (home.endsWith(CORE_STUB) && symbol && symbol.flags & SymbolFlags.Function)
      return [{ kind: 'parser', node }];
    const isOurs =
      home.endsWith(MAIN_STUB) ||
      (mayRequire &&
        !!type &&
        !!(type.flags & TypeFlags.Any) &&
        isBoundToRequire(getCallee(node), reader));
    return isOurs ? [{ kind: 'zeroarg', node }] : [];
  });
}
