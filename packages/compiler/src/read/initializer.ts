import {
  isIdentifier,
  isObjectLiteralExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isStringLiteral,
  isVariableDeclaration,
  type Node,
  NodeFlags,
  SyntaxKind,
} from 'typescript/ast';
import { SymbolFlags, TypeFlags } from 'typescript/sync';
import { oneLine, showValue } from '../schema/plain-text.js';
import type { Initializer } from '../signature.js';
import type { Reader } from './reader.js';
import { partOf, unwrap } from './syntax.js';

const MAX_CONSTANTS_FOLLOWED = 8;

/** A default in the code: its source text, or the value of a constant. */
export function readInitializer(written: Node, reader: Reader, depth = 0): Initializer {
  const node = unwrap(written);
  let source = oneLine(node.getText());
  if (isObjectLiteralExpression(node)) {
    const members = new Map<string, Initializer>();
    for (const property of depth < MAX_CONSTANTS_FOLLOWED ? node.properties : []) {
      const [name, value] = [partOf(property, 'name'), partOf(property, 'initializer')];
      // A spread may replace anything before it.
      if (!name) members.clear();
      else if (isIdentifier(name) || isStringLiteral(name))
        members.set(name.text, readInitializer(value ?? name, reader, depth + 1));
    }
    return { text: node.properties.length ? source : '{}', members };
  }
  const isName = isIdentifier(node) || isPropertyAccessExpression(node);
  const declaration = isName
    ? reader.nodesOf(reader.symbolAt(node)?.declarations ?? [])[0]
    : undefined;
  const isConstant =
    declaration && isVariableDeclaration(declaration) && declaration.parent.flags & NodeFlags.Const;
  if (isConstant && declaration.initializer && depth < MAX_CONSTANTS_FOLLOWED) {
    const inner = readInitializer(declaration.initializer, reader, depth + 1);
    const isPlain =
      inner.constant !== undefined || /^[-+*/\d_.() ]+$|^\[.{0,60}\]$/.test(inner.text);
    if (isPlain) return inner;
    if (inner.members) return { text: source, members: inner.members };
  }

  // A property can change, so its first value is only shown.
  if (declaration && isPropertyAssignment(declaration) && depth < MAX_CONSTANTS_FOLLOWED) {
    const inner = readInitializer(declaration.initializer, reader, depth + 1);
    if (inner.constant !== undefined) source = inner.text;
  }

  const type = reader.checker.getTypeAtLocation(node);
  if (!type.isLiteralType() || typeof type.value === 'bigint') return { text: source };
  const constant = type.value;
  const symbol = type.flags & TypeFlags.EnumLiteral ? type.getSymbol() : undefined;
  if (typeof constant !== 'string' && symbol && symbol.flags & SymbolFlags.EnumMember)
    return { text: symbol.name, constant };
  return { text: node.kind === SyntaxKind.NumericLiteral ? source : showValue(constant), constant };
}
