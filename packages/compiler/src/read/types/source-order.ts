// Restores the order in which a union's literals were written, which the checker loses by sorting
// them. Help should list `'low' | 'medium' | 'high'` in that order, also if the literals come from
// an enum, from `keyof typeof levels` or from `z.enum([…])`.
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
import { getChild, getChildren } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';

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
  const record = (text: string | undefined): void => {
    if (wanted.has(text) && !positions.has(text)) positions.set(text, positions.size);
  };
  const follow = (name: Node, wantsKeys: boolean): void => {
    const declarations = reader.getDeclarations(reader.getSymbolAt(name));
    for (const declaration of declarations)
      if (FOLLOWED_KINDS.has(declaration.kind)) visit(declaration, wantsKeys);
  };
  /** @param keys True under `keyof`, where properties' names count and their values do not */
  const visit = (node: Node, wantsKeys: boolean): void => {
    if (positions.size === wanted.size || visited.has(node) || visited.size > MAX_NODES) return;
    visited.add(node);
    const name = getChild(node, 'name');
    const text = getLiteralText(node);
    if (text !== undefined) record(text);
    else if (name && (isEnumMember(node) || (wantsKeys && PROPERTY_KINDS.has(node.kind)))) {
      record(getLiteralText(name) ?? name.getText());
      if (isEnumMember(node) && node.initializer) record(getLiteralText(node.initializer));
    } else if (isIdentifier(node) || isPropertyAccessExpression(node) || isQualifiedName(node))
      follow(node, wantsKeys);
    else if (isCallExpression(node)) {
      // In `z.enum([…]).optional()` the literals are in the arguments, so the functions are not
      // followed.
      if (isPropertyAccessExpression(node.expression)) visit(node.expression.expression, wantsKeys);
      for (const argument of node.arguments) visit(argument, wantsKeys);
    } else {
      if (isIndexedAccessTypeNode(node) && isLiteralTypeNode(node.indexType))
        follow(node.indexType.literal, wantsKeys);
      const underKeyof =
        wantsKeys || (isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword);
      for (const child of getChildren(node)) if (child !== name) visit(child, underKeyof);
    }
  };
  for (const source of sources) visit(source, false);
  // If literals are still missing, they may be the keys of an object, as in `z.enum({ … })`.
  visited.clear();
  for (const source of sources.slice(0, 1)) visit(source, true);
  const rank = (shape: Shape): number => positions.get(getLiteralKey(shape)) ?? positions.size;
  return shapes.toSorted((a, b) => rank(a) - rank(b));
}
