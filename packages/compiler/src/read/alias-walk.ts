// Follows the aliases in a type. The checker forgets an alias of `number`, so this reads syntax.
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
import { VALUE_TAGS } from '../jsdoc/tag-names.js';
import { LIMITS } from '../support/limits.js';
import type { Doc, Tag } from '../signature.js';
import { docBefore } from './docs.js';
import type { Reader } from './reader.js';
import { childrenOf, keyText, partOf } from './syntax.js';

/** A part of a type that has no parts, and the tags of the aliases that lead to it. */
export interface Leaf {
  node: Node;
  tags: Tag[];
  isKey: boolean;
  /** The steps into collections that lead to it: `*` for an item, `k` for a key, or a tuple's index. */
  position: string;
  /** The name at which the walk was asked to stop. */
  name?: string;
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

function referenceOf(node: Node): { name: Node; given: readonly Node[] } | undefined {
  if (isTypeReferenceNode(node)) return { name: node.typeName, given: node.typeArguments ?? [] };
  if (isExpressionWithTypeArguments(node))
    return { name: node.expression, given: node.typeArguments ?? [] };
  return isImportTypeNode(node) && node.qualifier
    ? { name: node.qualifier, given: node.typeArguments ?? [] }
    : undefined;
}

function intoItem(path: Path, step = '*'): Path {
  return { ...path, isItem: true, position: path.position + step };
}

export class AliasWalk {
  readonly doubts: NonNullable<Doc['doubts']> = [];
  private readonly searched = new Set<Node>();

  constructor(
    private readonly reader: Reader,
    private readonly stopsAt?: (name: string) => boolean,
  ) {}

  private declarationsOf(name: Node): Node[] {
    return this.reader.nodesOf(this.reader.symbolAt(name)?.declarations ?? []);
  }

  from(type: Node | undefined, outer: Node[]): Leaf[] {
    const around = outer.filter((each) => each !== type);
    const start = { tags: [], isKey: false, isItem: false, position: '', around, depth: 0 };
    return type ? this.leaves(type, start) : [];
  }

  private leaves(node: Node, outer: Path): Leaf[] {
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
      return childrenOf(node)
        .filter(isTypeNode)
        .flatMap((child, index) => {
          const step = node.kind === SyntaxKind.TupleType ? String(index) : '*';
          return all([child], LISTS.includes(node.kind) ? intoItem(path, step) : {});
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
      return all([member.type], intoItem(path));
    return [{ ...path, node }];
  }

  private referenced(node: Node, name: Node, given: readonly Node[], path: Path): Leaf[] {
    const { stopsAt } = this;
    const stop = stopsAt && [name.getText(), this.reader.symbolAt(name)?.name ?? ''].find(stopsAt);
    if (stop) return [{ ...path, node, name: stop }];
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
    if (!first) return [{ ...path, node }];
    // The rest are built in: collections, and utilities such as `NonNullable`.
    const isCollection = /(Array|ArrayLike|Set|Iterable|Record|Map)$/.test(name.getText());
    if (!second || !/(Record|Map)$/.test(name.getText()))
      return this.leaves(first, isCollection ? intoItem(path) : path);
    // With a fixed set of keys it is an object, whose properties are read one by one.
    if (
      this.reader.checker.getTypeAtLocation(node).getProperties().length &&
      name.getText() === 'Record'
    )
      return [{ ...path, node }];
    return [
      ...this.leaves(first, { ...intoItem(path, 'k'), isKey: true, tags: [] }),
      ...this.leaves(second, intoItem(path)),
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
