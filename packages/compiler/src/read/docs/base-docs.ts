// A property that is declared again keeps the description and tags that it has in the base type:
//
//   interface Base { /** Skip the cache @env FORCE */ force?: boolean }
//   interface Flags extends Base { /** @alias f */ force?: boolean }
import { isClassDeclaration, isInterfaceDeclaration, type Node, SyntaxKind } from 'typescript/ast';
import type { Symbol, Type } from 'typescript/sync';
import type { Doc, Tag } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import type { Reader } from '../context/reader.js';
import { readLeadingDoc } from './doc-comments.js';
import { mergeDocs } from './merge.js';

/** The properties of each interface's base types, which are fetched once for all its members. */
const baseProperties = new WeakMap<Reader, Map<Node, Symbol[]>>();

function listBaseProperties(owner: Node, reader: Reader): Symbol[] {
  const mayExtend = isInterfaceDeclaration(owner) || isClassDeclaration(owner);
  const clause = mayExtend
    ? owner.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)
    : undefined;
  // A dependency's types are large, and are read as the dependency declares them.
  if (!clause || !reader.isUserCode(owner)) return [];
  const cache = baseProperties.get(reader) ?? new Map<Node, Symbol[]>();
  const properties =
    cache.get(owner) ??
    clause.types.flatMap((base) => reader.checker.getTypeAtLocation(base).getProperties());
  baseProperties.set(reader, cache.set(owner, properties));
  return properties;
}

/** The property's declarations in the base types of these declarations, nearest first. */
function findOverridden(name: string, declarations: Node[], reader: Reader, depth = 0): Node[] {
  if (depth > LIMITS.depth) return [];
  return declarations.flatMap(({ parent }) => {
    const overridden = listBaseProperties(parent, reader)
      .filter((property) => property.name === name)
      .flatMap((property) => reader.getDeclarations(property));
    return [...overridden, ...findOverridden(name, overridden, reader, depth + 1)];
  });
}

/** Whether the type still allows the base's default. A narrower type allows only its own literals. */
function allowsDefault({ text }: Tag, base: Node, type: Type, { checker }: Reader): boolean {
  const allowed = type.getNonNullableType();
  if (checker.isTypeAssignableTo(checker.getTypeAtLocation(base).getNonNullableType(), allowed))
    return true;
  const word = text.trim().replace(/^(['"`])(.*)\1$/, '$2');
  return (allowed.isUnionType() ? allowed.getTypes() : [allowed]).some(
    (member) => member.isLiteralType() && String(member.value) === word,
  );
}

/** A tag of the property's own replaces an inherited tag of that name, but aliases add up. */
export function addBaseDocs(
  own: Doc,
  property: { name: string; type: Type | undefined; declarations: Node[] },
  reader: Reader,
): Doc {
  const { name, type, declarations } = property;
  const [declaration] = declarations;
  if (!declaration || !type) return own;
  return findOverridden(name, declarations, reader).reduce((doc, base) => {
    const { file, offset } = reader.getSpan(declaration);
    const inherited = readLeadingDoc(base, reader);
    const tags = inherited.tags
      .filter((tag) => tag.name === 'alias' || !doc.tags.some((each) => each.name === tag.name))
      .filter((tag) => tag.name !== 'default' || allowsDefault(tag, base, type, reader))
      .map((tag): Tag => ({ ...tag, inheritanceId: `${file} ${offset} ${tag.name} ${tag.text}` }))
      .filter((tag) => reader.inheritance.offer(tag));
    return mergeDocs(doc, { ...inherited, tags });
  }, own);
}
