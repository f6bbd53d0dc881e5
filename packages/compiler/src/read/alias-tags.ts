// Finds the tags on the aliases in a type. The checker forgets an alias of `number`, so this reads syntax.
import {
  isExpressionWithTypeArguments,
  isImportTypeNode,
  isIndexedAccessTypeNode,
  isIndexSignatureDeclaration,
  isInterfaceDeclaration,
  isLiteralTypeNode,
  isMappedTypeNode,
  isTypeLiteralNode,
  isTypeNode,
  isTypeOperatorNode,
  isTypeParameterDeclaration,
  isTypeReferenceNode,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import { VALUE_TAGS } from '../comments/tag-names.js';
import { LIMITS } from '../limits.js';
import type { Doc, Tag } from '../signature.js';
import { docBefore } from './docs.js';
import type { Reader } from './reader.js';
import { childrenOf, keyText, partOf } from './syntax.js';

/** A part of a type that has no parts, and the tags of the aliases that lead to it. */
interface Leaf {
  node: Node;
  tags: Tag[];
  isKey: boolean;
}

interface Path extends Omit<Leaf, 'node'> {
  isItem: boolean;
  /** The references and other syntax around it, nearest first, which hold the type arguments. */
  around: Node[];
  depth: number;
}

/** These speak of an option as a whole, so an item's alias does not give them to its list. */
const OF_THE_WHOLE =
  /^(default|env|config|count|greedy|passthrough|unknown|negation|rename|requires|conflicts|group|m(in|ax)Items)$/;
/** The checks on each word, and whether a literal passes them. */
const CHECKS = new Map<string, [TypeFlags, (value: unknown, text: string) => boolean]>([
  [
    'minimum',
    [TypeFlags.NumberLike | TypeFlags.BigIntLike, (n, text) => Number(n) >= parseFloat(text)],
  ],
  [
    'maximum',
    [TypeFlags.NumberLike | TypeFlags.BigIntLike, (n, text) => Number(n) <= parseFloat(text)],
  ],
  ['integer', [TypeFlags.NumberLike, Number.isInteger]],
  ['pattern', [TypeFlags.StringLike, (word, text) => matches(String(word), text)]],
]);
const ALIASES = [SyntaxKind.TypeAliasDeclaration, SyntaxKind.JSTypeAliasDeclaration];
const LISTS = [SyntaxKind.ArrayType, SyntaxKind.TupleType, SyntaxKind.JSDocVariadicType];
const GROUPS = [
  ...LISTS,
  SyntaxKind.UnionType,
  SyntaxKind.IntersectionType,
  SyntaxKind.ParenthesizedType,
  SyntaxKind.NamedTupleMember,
  SyntaxKind.OptionalType,
  SyntaxKind.RestType,
  SyntaxKind.JSDocNullableType,
  SyntaxKind.JSDocNonNullableType,
  SyntaxKind.JSDocOptionalType,
];

function matches(word: string, pattern: string): boolean {
  try {
    return new RegExp(pattern.replace(/^\/(.+)\/$/, '$1')).test(word);
  } catch {
    // The builder reports the pattern.
    return true;
  }
}

function referenceOf(node: Node): { name: Node; given: readonly Node[] } | undefined {
  if (isTypeReferenceNode(node)) return { name: node.typeName, given: node.typeArguments ?? [] };
  if (isExpressionWithTypeArguments(node))
    return { name: node.expression, given: node.typeArguments ?? [] };
  return isImportTypeNode(node) && node.qualifier
    ? { name: node.qualifier, given: node.typeArguments ?? [] }
    : undefined;
}

class Walk {
  readonly doubts: NonNullable<Doc['doubts']> = [];
  private readonly searched = new Set<Node>();

  constructor(private readonly reader: Reader) {}

  private declarationsOf(name: Node): Node[] {
    return this.reader.nodesOf(this.reader.symbolAt(name)?.declarations ?? []);
  }

  leaves(node: Node, outer: Path): Leaf[] {
    const path = { ...outer, depth: outer.depth + 1 };
    const all = (nodes: (Node | undefined)[], change: Partial<Path> = {}): Leaf[] =>
      nodes.flatMap((each) => (each ? this.leaves(each, { ...path, ...change }) : []));
    const reference = referenceOf(node);
    if (path.depth > LIMITS.depth) return [];
    if (reference) return this.referenced(node, reference.name, reference.given, path);
    if (
      GROUPS.includes(node.kind) ||
      (isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword)
    )
      return all(childrenOf(node).filter(isTypeNode), {
        isItem: path.isItem || LISTS.includes(node.kind),
      });
    if (isIndexedAccessTypeNode(node) && isLiteralTypeNode(node.indexType)) {
      const object = this.reader.checker.getTypeAtLocation(node.objectType);
      const property = object.getProperty(keyText(node.indexType.literal) ?? '');
      const [declaration] = this.reader.nodesOf(property?.declarations ?? []);
      if (declaration)
        return all([partOf(declaration, 'type')], { around: [node.objectType, ...path.around] });
    }
    const [member, another] = isTypeLiteralNode(node) ? node.members : [];
    if (member && !another && isIndexSignatureDeclaration(member))
      return all([member.type], { isItem: true });
    return [{ node, tags: path.tags, isKey: path.isKey }];
  }

  private referenced(node: Node, name: Node, given: readonly Node[], path: Path): Leaf[] {
    const declarations = this.declarationsOf(name);
    const alias = declarations.find(({ kind }) => ALIASES.includes(kind));
    const body = partOf(alias, 'type');
    if (alias && body) {
      // A recursive type adds nothing the second time.
      if (path.around.includes(node)) return [];
      const { tags, doubts = [] } = docBefore(alias, this.reader);
      this.doubts.push(...doubts);
      const added = tags.filter(
        (tag) =>
          VALUE_TAGS.includes(tag.name) &&
          !(path.isItem && OF_THE_WHOLE.test(tag.name)) &&
          !(tag.isFromLibrary && /^(default|group)$/.test(tag.name)) &&
          !path.tags.some((each) => each.name === tag.name),
      );
      return this.leaves(body, {
        ...path,
        tags: [...added, ...path.tags],
        around: [node, ...path.around],
      });
    }
    const parameter = declarations.find(isTypeParameterDeclaration);
    this.searched.clear();
    const argument =
      parameter && (this.argumentFor(parameter, path.around) ?? parameter.constraint);
    if (argument) return this.leaves(argument, path);

    const [first, second] = declarations.length ? [] : given;
    if (!first) return [{ node, tags: path.tags, isKey: path.isKey }];
    // The rest are built in: collections, and utilities such as `NonNullable`.
    const isItem = path.isItem || /(Array|ArrayLike|Set|Iterable|Record|Map)$/.test(name.getText());
    if (!second || !/(Record|Map)$/.test(name.getText()))
      return this.leaves(first, { ...path, isItem });
    // With a fixed set of keys it is an object, whose properties are read one by one.
    if (
      this.reader.checker.getTypeAtLocation(node).getProperties().length &&
      name.getText() === 'Record'
    )
      return [{ node, tags: path.tags, isKey: path.isKey }];
    return [
      ...this.leaves(first, { ...path, isItem, isKey: true, tags: [] }),
      ...this.leaves(second, { ...path, isItem }),
    ];
  }

  /** What a type parameter stands for, by the nearest reference to its owner. */
  private argumentFor(parameter: Node, nodes: readonly Node[]): Node | undefined {
    const index = childrenOf(parameter.parent)
      .filter(isTypeParameterDeclaration)
      .findIndex((each) => each === parameter);
    for (const node of nodes) {
      if (this.searched.has(node) || isTypeLiteralNode(node)) continue;
      this.searched.add(node);
      const reference = referenceOf(node);
      const declarations = reference ? this.declarationsOf(reference.name) : [];
      if (declarations.includes(parameter.parent)) return reference?.given[index];
      const bodies = declarations.flatMap((each) =>
        isInterfaceDeclaration(each)
          ? [...(each.heritageClauses ?? [])]
          : (partOf(each, 'type') ?? []),
      );
      const found = this.argumentFor(parameter, [...childrenOf(node), ...bodies]);
      if (found) return found;
    }
    return undefined;
  }

  /** The type of all properties of a `Record<'a' | 'b', T>` or a mapped type. */
  memberType(object: Node | undefined, depth = 0): Node | undefined {
    if (!object || depth > LIMITS.depth) return undefined;
    if (isMappedTypeNode(object)) return object.type;
    const reference = referenceOf(object);
    if (!reference) return undefined;
    if (reference.name.getText() === 'Record') return reference.given[1];
    const [alias] = this.declarationsOf(reference.name);
    return this.memberType(alias ? partOf(alias, 'type') : reference.given[0], depth + 1);
  }
}

/** An option has one set of limits, so a check holds only if every part of that kind asks for it. */
function holdsForAll(tag: Tag, leaves: Leaf[], { checker }: Reader): boolean {
  const [flags, passes] = CHECKS.get(tag.name) ?? [];
  if (!flags || !passes) return true;
  const isExempt = (type: Type): boolean =>
    !(type.flags & flags) || (type.isLiteralType() && passes(type.value, tag.text));
  return leaves.every(({ node, tags, isKey }) => {
    const hasTag = tags.some(({ name, text }) => name === tag.name && text === tag.text);
    return isKey ? !hasTag : hasTag || isExempt(checker.getTypeAtLocation(node));
  });
}

/**
 * @param annotation The type that was written for a parameter or property, where one was
 * @param around The types that it is a part of, nearest first
 */
export function aliasTags(
  annotation: Node | undefined,
  around: Node[],
  own: Doc,
  reader: Reader,
): Doc {
  const walk = new Walk(reader);
  const type = annotation ?? walk.memberType(around[0]);
  const start = {
    tags: [],
    isKey: false,
    isItem: false,
    around: around.filter((each) => each !== type),
    depth: 0,
  };
  const leaves = type ? walk.leaves(type, start) : [];
  const found = new Map(
    leaves.flatMap(({ tags }) => tags).map((tag) => [`${tag.name} ${tag.text}`, tag]),
  );
  const tags = [...found.values()].filter((tag) => {
    if (own.tags.some(({ name }) => name === tag.name)) return false;
    if (holdsForAll(tag, leaves, reader)) return true;
    if (type && reader.isOwn(type) && !tag.isFromLibrary) {
      walk.doubts.push({
        message: `${`@${tag.name} ${tag.text}`.trim()} is not checked here, since it holds for only a part of the type`,
        fix: `give the property a @${tag.name} of its own, and check the rest in your function`,
        place: reader.placeOf(type),
      });
    }
    return false;
  });
  return { text: '', tags, doubts: walk.doubts };
}
