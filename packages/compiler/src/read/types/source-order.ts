// The checker sorts a union's members, so their order in the source is read from the syntax.
import {
  isCallExpression,
  isEnumMember,
  isIdentifier,
  isIndexedAccessTypeNode,
  isLiteralTypeNode,
  isNoSubstitutionTemplateLiteral,
  isNumericLiteral,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isQualifiedName,
  isStringLiteral,
  isTypeOperatorNode,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import type { Shape } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { getChildren, getChild } from '../../syntax/nodes.js';

const MAX_NODES = 20_000;
const PROPERTY_KINDS = new Set([
  SyntaxKind.PropertySignature,
  SyntaxKind.PropertyAssignment,
  SyntaxKind.ShorthandPropertyAssignment,
  SyntaxKind.MethodSignature,
  SyntaxKind.MethodDeclaration,
]);
const FOLLOWED_KINDS = new Set([
  ...PROPERTY_KINDS,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.JSTypeAliasDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.EnumMember,
  SyntaxKind.VariableDeclaration,
]);

function getLiteralKey(shape: Shape): string | undefined {
  return shape.kind === 'literal' ? (shape.name ?? String(shape.value)) : undefined;
}

function getLiteralText(node: Node): string | undefined {
  if (isStringLiteral(node) || isNoSubstitutionTemplateLiteral(node) || isNumericLiteral(node))
    return node.text;
  if (node.kind === SyntaxKind.BigIntLiteral) return node.getText().slice(0, -1);
  return isPrefixUnaryExpression(node) && isNumericLiteral(node.operand)
    ? String(Number(node.getText()))
    : undefined;
}

/** Sorts the literals among these shapes by where they first appear, starting from `sources`. */
export function sortBySourceOrder(shapes: Shape[], sources: Node[], reader: Reader): Shape[] {
  const wanted = new Set(
    shapes.map(getLiteralKey).filter((key) => key !== undefined && !/^(true|false)$/.test(key)),
  );
  if (wanted.size < 2) return shapes;
  const positions = new Map<string | undefined, number>();
  const visited = new Set<Node>();
  const meet = (text: string | undefined): void => {
    if (wanted.has(text) && !positions.has(text)) positions.set(text, positions.size);
  };
  const follow = (name: Node, keys: boolean): void => {
    const declarations = reader.resolveNodes(reader.getSymbolAt(name)?.declarations ?? []);
    for (const declaration of declarations)
      if (FOLLOWED_KINDS.has(declaration.kind)) visit(declaration, keys);
  };
  /** @param keys Under `keyof`, where the names of properties count and their values do not */
  const visit = (node: Node, keys: boolean): void => {
    if (positions.size === wanted.size || visited.has(node) || visited.size > MAX_NODES) return;
    visited.add(node);
    const name = getChild(node, 'name');
    const text = getLiteralText(node);
    if (text !== undefined) meet(text);
    else if (name && (isEnumMember(node) || (keys && PROPERTY_KINDS.has(node.kind)))) {
      meet(getLiteralText(name) ?? name.getText());
      if (isEnumMember(node) && node.initializer) meet(getLiteralText(node.initializer));
    } else if (isIdentifier(node) || isPropertyAccessExpression(node) || isQualifiedName(node))
      follow(node, keys);
    else if (isCallExpression(node)) {
      // `z.enum([…]).optional()`: the arguments matter, the functions do not.
      if (isPropertyAccessExpression(node.expression)) visit(node.expression.expression, keys);
      for (const argument of node.arguments) visit(argument, keys);
    } else {
      if (isIndexedAccessTypeNode(node) && isLiteralTypeNode(node.indexType))
        follow(node.indexType.literal, keys);
      const underKeyof =
        keys || (isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword);
      for (const child of getChildren(node)) if (child !== name) visit(child, underKeyof);
    }
  };
  for (const source of sources) visit(source, false);
  // An enum made from an object, as in `z.enum({ … })`, has its choices as keys.
  visited.clear();
  for (const source of sources.slice(0, 1)) visit(source, true);
  const rank = (shape: Shape): number => positions.get(getLiteralKey(shape)) ?? positions.size;
  return shapes.toSorted((a, b) => rank(a) - rank(b));
}
