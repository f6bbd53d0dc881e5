// The checker carries on past a name that it cannot resolve: `extends Gone` loses members and
// `keyof Gone` is any text. So the syntax is searched for such names too.
import {
  isExpressionWithTypeArguments,
  isFunctionLike,
  isIdentifier,
  isImportTypeNode,
  isInterfaceDeclaration,
  isTypeLiteralNode,
  isTypeQueryNode,
  isTypeReferenceNode,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { type Symbol, SymbolFlags } from 'typescript/sync';
import { UNSUPPORTED_PREFIX } from '../flow/pieces.js';
import type { Shape } from '../signature.js';
import type { Reader } from './reader.js';
import { childrenOf, partOf } from './syntax.js';

function firstIn(nodes: readonly Node[], reader: Reader): Node | undefined {
  for (const node of nodes) {
    const found = findUnresolved(node, reader);
    if (found) return found;
  }
  return undefined;
}

function inDeclarations(symbol: Symbol | undefined, reader: Reader): Node | undefined {
  if (!symbol || !(symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Interface)))
    return undefined;
  if (!reader.unresolved.has(symbol.id)) {
    reader.unresolved.set(symbol.id, undefined);
    const parts = reader
      .nodesOf(symbol.declarations)
      .flatMap((node) =>
        isInterfaceDeclaration(node)
          ? [...(node.heritageClauses ?? [])]
          : (partOf(node, 'type') ?? []),
      );
    reader.unresolved.set(symbol.id, firstIn(parts, reader));
  }
  return reader.unresolved.get(symbol.id);
}

/** Properties are searched when they are read, so that one that is omitted does no harm. */
export function findUnresolved(node: Node, reader: Reader): Node | undefined {
  if (!reader.unresolved.has(node)) reader.unresolved.set(node, search(node, reader));
  return reader.unresolved.get(node);
}

function search(node: Node, reader: Reader): Node | undefined {
  if (isTypeLiteralNode(node) || isFunctionLike(node)) return undefined;
  let name: Node | undefined;
  if (isTypeReferenceNode(node)) name = node.typeName;
  else if (isExpressionWithTypeArguments(node)) name = node.expression;
  else if (isTypeQueryNode(node)) name = node.exprName;
  else if (isImportTypeNode(node)) name = node.qualifier ?? node;
  if (!name) return firstIn(childrenOf(node), reader);

  const symbol = reader.symbolAt(name);
  // From `declare module 'x';` everything is `any`.
  const isShorthand =
    !isTypeQueryNode(node) && name !== node && !!symbol && symbol.flags === SymbolFlags.ValueModule;
  const own =
    isShorthand || reader.checker.getTypeAtLocation(node).isErrorType() ? name : undefined;
  const isMissing = !symbol?.declarations.length;
  return (
    (isMissing ? own : undefined) ??
    firstIn(childrenOf(node), reader) ??
    inDeclarations(symbol, reader) ??
    own
  );
}

export function brokenShape(name: Node | undefined, subject: string, reader: Reader): Shape {
  reader.metUnresolved = true;
  const text = name?.getText();
  if (
    name &&
    text &&
    reader.isFlow(name) &&
    (text.startsWith(UNSUPPORTED_PREFIX) || /^(\$|Class$)/.test(text))
  ) {
    const form = text.startsWith(UNSUPPORTED_PREFIX)
      ? text.slice(UNSUPPORTED_PREFIX.length).replaceAll('_', ' ')
      : `'${text}'`;
    return {
      kind: 'broken',
      message: `'${subject}' uses Flow's ${form}, which zeroarg does not read`,
      fix: 'write the type out',
    };
  }
  const mayBeChoice =
    name &&
    isIdentifier(name) &&
    name.parent.parent.kind === SyntaxKind.UnionType &&
    /^[a-z]/.test(name.text);
  return {
    kind: 'broken',
    message: text
      ? `cannot resolve '${text}' in the type of '${subject}'`
      : `cannot resolve the type of '${subject}'`,
    fix: mayBeChoice
      ? `for a choice, put it in quotes: '${text}'`
      : 'check its import, and that the package and its types are installed',
  };
}
