// Finds names in a type that do not resolve. The checker carries on silently past such a name:
//
//   interface Options extends Missing { verbose: boolean }
//
// This type has just one property, and `keyof Missing` is any string. A program built from either
// would be wrong, so the syntax is searched too.
import {
  type IndexedAccessTypeNode,
  isExpressionWithTypeArguments,
  isFunctionLike,
  isIdentifier,
  isImportTypeNode,
  isIndexedAccessTypeNode,
  isIndexSignatureDeclaration,
  isInterfaceDeclaration,
  isLiteralTypeNode,
  isTypeLiteralNode,
  isTypeNode,
  isTypeQueryNode,
  isTypeReferenceNode,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { type Symbol, SymbolFlags } from 'typescript/sync';
import { getUnsupportedForm, SPREADABLE_TYPE } from '../../flow/pieces.js';
import type { DiagnosticMessage, Shape } from '../../signature/signature.js';
import { getChild, getChildren } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';

export const CHECK_THE_IMPORT = process.versions.pnp
  ? 'TypeScript 7 cannot read packages under Yarn PnP; if it comes from one, set `nodeLinker: node-modules` in .yarnrc.yml'
  : 'check its import, and that the package and its types are installed';

function findFirstUnresolved(nodes: readonly Node[], reader: Reader): Node | undefined {
  for (const node of nodes) {
    const found = findUnresolved(node, reader);
    if (found) return found;
  }
  return undefined;
}

function searchDeclarations(symbol: Symbol | undefined, reader: Reader): Node | undefined {
  if (!symbol || !(symbol.flags & (SymbolFlags.TypeAlias | SymbolFlags.Interface)))
    return undefined;
  if (!reader.unresolvedNames.has(symbol.id)) {
    reader.unresolvedNames.set(symbol.id, undefined);
    const parts = reader
      .resolveNodes(symbol.declarations)
      .flatMap((node) =>
        isInterfaceDeclaration(node)
          ? [...(node.heritageClauses ?? []), ...getIndexSignatureTypes(node.members)]
          : (getChild(node, 'type') ?? []),
      );
    reader.unresolvedNames.set(symbol.id, findFirstUnresolved(parts, reader));
  }
  return reader.unresolvedNames.get(symbol.id);
}

/**
 * The first name in a type that does not resolve. An object's properties are not searched here but
 * when each is read, so that an omitted property does no harm.
 */
export function findUnresolved(node: Node, reader: Reader): Node | undefined {
  if (!reader.unresolvedNames.has(node)) {
    reader.unresolvedNames.set(node, undefined);
    reader.unresolvedNames.set(node, search(node, reader));
  }
  return reader.unresolvedNames.get(node);
}

function getReferencedName(node: Node): Node | undefined {
  if (isTypeReferenceNode(node)) return node.typeName;
  if (isExpressionWithTypeArguments(node)) return node.expression;
  if (isTypeQueryNode(node)) return node.exprName;
  return isImportTypeNode(node) ? (node.qualifier ?? node) : undefined;
}

/** A record's items are not read as properties, so their type must be searched with the record. */
function getIndexSignatureTypes(members: readonly Node[]): Node[] {
  return members.every(isIndexSignatureDeclaration)
    ? members.flatMap((member) => getChild(member, 'type') ?? [])
    : [];
}

/** For `T['key']`, the annotation on the declaration of `key`. */
function getIndexedPropertyTypes({ indexType }: IndexedAccessTypeNode, reader: Reader): Node[] {
  const symbol = isLiteralTypeNode(indexType) ? reader.getSymbolAt(indexType.literal) : undefined;
  return reader.getDeclarations(symbol).flatMap((each) => getChild(each, 'type') ?? []);
}

function search(node: Node, reader: Reader): Node | undefined {
  if (isTypeLiteralNode(node))
    return findFirstUnresolved(getIndexSignatureTypes(node.members), reader);
  if (isFunctionLike(node)) return undefined;
  if (isIndexedAccessTypeNode(node))
    return findFirstUnresolved(
      [...getChildren(node), ...getIndexedPropertyTypes(node, reader)],
      reader,
    );
  const name = getReferencedName(node);
  if (!name) return findFirstUnresolved(getChildren(node), reader);

  const symbol = reader.getSymbolAt(name);
  // Everything that is imported from a shorthand `declare module 'x';` is `any`.
  const isShorthand =
    !isTypeQueryNode(node) && name !== node && !!symbol && symbol.flags === SymbolFlags.ValueModule;
  const failedName =
    isShorthand || reader.checker.getTypeAtLocation(node).isErrorType() ? name : undefined;
  const isMissing = !symbol?.declarations.length;
  return (
    (isMissing ? failedName : undefined) ??
    findFirstUnresolved(getChildren(node), reader) ??
    searchDeclarations(symbol, reader) ??
    (failedName && (findUndeclaredName(node, reader, new Set()) ?? failedName))
  );
}

/** In `Values<{ a: Missing }>` one property makes the whole type an error. This finds `Missing`. */
function findUndeclaredName(node: Node, reader: Reader, seen: Set<Node>): Node | undefined {
  if (seen.has(node)) return undefined;
  seen.add(node);
  const name = getReferencedName(node);
  const declarations = (name && reader.getSymbolAt(name)?.declarations) ?? [];
  if (name && !declarations.length) return name;
  for (const each of [
    ...getChildren(node),
    ...reader.resolveNodes(declarations).filter(isTypeDeclaration),
  ]) {
    const found = findUndeclaredName(each, reader, seen);
    if (found) return found;
  }
  return undefined;
}

function isTypeDeclaration(node: Node): boolean {
  return isInterfaceDeclaration(node) || node.kind === SyntaxKind.TypeAliasDeclaration;
}

/** True if the name supplies properties, as in a spread, and is not just the type of one value. */
function contributesProperties(node: Node): boolean {
  const { parent } = node;
  if (!isTypeNode(parent)) return false;
  return (
    isExpressionWithTypeArguments(parent) ||
    parent.kind === SyntaxKind.IntersectionType ||
    getReferencedName(parent)?.getText() === SPREADABLE_TYPE ||
    contributesProperties(parent)
  );
}

/**
 * Explains a name in a Flow file that we cannot read. If the file neither declares nor imports the
 * name, it is one of Flow's built-in types or a global from a libdef.
 */
function describeUnreadFlowType(name: Node, subject: string, reader: Reader): Shape | undefined {
  const text = name.getText();
  const cannotRead = (what: string): Shape => ({
    kind: 'broken',
    message: `'${subject}' uses ${what}, which zeroarg does not read`,
    fix: 'write the type out',
  });
  const flowForm = getUnsupportedForm(text);
  if (flowForm !== undefined) return cannotRead(`Flow's ${flowForm}`);
  const [first = text] = text.split('.');
  const meanings = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;
  if (reader.checker.resolveName(first, meanings, name)) return undefined;
  if (/^(\$|Class$)/.test(text)) return cannotRead(`Flow's '${text}'`);
  // A lowercase word is more likely a typo, or a choice that lacks its quotes.
  if (/^[a-z][^$]*$/.test(text)) return undefined;
  return contributesProperties(name)
    ? cannotRead(`the libdef global '${text}'`)
    : { kind: 'unsupported', reason: `of the type ${text}, a libdef global that is not read` };
}

/**
 * If a value has no type because its annotation uses Flow that we cannot read, says what that is.
 */
export function findUnreadFlowAnnotation(
  declarations: Node[],
  key: string,
  reader: Reader,
): DiagnosticMessage | undefined {
  const name = findFirstUnresolved(
    declarations.flatMap((node) => getChild(node, 'type') ?? []),
    reader,
  );
  const shape =
    name && reader.isFlow(name) && describeUnreadFlowType(name, key || 'the function', reader);
  return shape && shape.kind === 'broken' ? shape : undefined;
}

export function reportUnresolved(name: Node | undefined, subject: string, reader: Reader): Shape {
  reader.hasUnresolvedName = true;
  const text = name?.getText();
  const inFlow = name && reader.isFlow(name) && describeUnreadFlowType(name, subject, reader);
  if (inFlow) return inFlow;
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
    fix: mayBeChoice ? `for a choice, put it in quotes: '${text}'` : CHECK_THE_IMPORT,
  };
}
