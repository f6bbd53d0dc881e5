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
import { VALUE_TAGS } from '../../jsdoc/tag-names.js';
import { LIMITS } from '../../support/limits.js';
import type { Doc, Tag } from '../../signature/signature.js';
import { readLeadingDoc } from '../docs/doc-comments.js';
import type { Reader } from '../context/reader.js';
import { getChildren, getKeyText, getChild } from '../../syntax/nodes.js';

/** A part of a type that has no parts, and the tags of the aliases that lead to it. */
export interface TypeLeaf {
  node: Node;
  tags: Tag[];
  isKey: boolean;
  /** The steps into collections that lead to it: `*` for an item, `k` for a key, or a tuple's index. */
  position: string;
  /** The name at which the walk was asked to stop. */
  name?: string;
}

interface WalkState extends Omit<TypeLeaf, 'node'> {
  isItem: boolean;
  /** The references and other syntax around it, nearest first, which hold the type arguments. */
  around: Node[];
  depth: number;
}

/** These speak of an option as a whole, so an item's alias does not give them to its list. */
const OF_THE_WHOLE =
  /^(default|env|config|count|greedy|passthrough|unknown|negation|rename|requires|conflicts|group|m(in|ax)Items)$/;
const ALIAS_KINDS = [SyntaxKind.TypeAliasDeclaration, SyntaxKind.JSTypeAliasDeclaration];
const LIST_KINDS = [SyntaxKind.ArrayType, SyntaxKind.TupleType, SyntaxKind.JSDocVariadicType];
const COMPOSITE_KINDS = [
  ...LIST_KINDS,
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

function asTypeReference(node: Node): { name: Node; given: readonly Node[] } | undefined {
  if (isTypeReferenceNode(node)) return { name: node.typeName, given: node.typeArguments ?? [] };
  if (isExpressionWithTypeArguments(node))
    return { name: node.expression, given: node.typeArguments ?? [] };
  return isImportTypeNode(node) && node.qualifier
    ? { name: node.qualifier, given: node.typeArguments ?? [] }
    : undefined;
}

function enterItem(path: WalkState, step = '*'): WalkState {
  return { ...path, isItem: true, position: path.position + step };
}

export class AliasWalker {
  readonly warnings: NonNullable<Doc['warnings']> = [];
  private readonly searched = new Set<Node>();

  constructor(
    private readonly reader: Reader,
    private readonly stopsAt?: (name: string) => boolean,
  ) {}

  private declarationsOf(name: Node): Node[] {
    return this.reader.resolveNodes(this.reader.getSymbolAt(name)?.declarations ?? []);
  }

  findLeaves(type: Node | undefined, outer: Node[]): TypeLeaf[] {
    const around = outer.filter((each) => each !== type);
    const start = { tags: [], isKey: false, isItem: false, position: '', around, depth: 0 };
    return type ? this.visit(type, start) : [];
  }

  private visit(node: Node, outer: WalkState): TypeLeaf[] {
    const path = { ...outer, depth: outer.depth + 1 };
    const all = (nodes: (Node | undefined)[], change: Partial<WalkState> = {}): TypeLeaf[] =>
      nodes.flatMap((each) => (each ? this.visit(each, { ...path, ...change }) : []));
    const reference = asTypeReference(node);
    if (path.depth > LIMITS.depth) return [];
    if (reference) return this.visitReference(node, reference.name, reference.given, path);
    if (
      COMPOSITE_KINDS.includes(node.kind) ||
      (isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword)
    )
      return getChildren(node)
        .filter(isTypeNode)
        .flatMap((child, index) => {
          const step = node.kind === SyntaxKind.TupleType ? String(index) : '*';
          return all([child], LIST_KINDS.includes(node.kind) ? enterItem(path, step) : {});
        });
    if (isIndexedAccessTypeNode(node) && isLiteralTypeNode(node.indexType)) {
      const object = this.reader.checker.getTypeAtLocation(node.objectType);
      const property = object.getProperty(getKeyText(node.indexType.literal) ?? '');
      const [declaration] = this.reader.resolveNodes(property?.declarations ?? []);
      if (declaration)
        return all([getChild(declaration, 'type')], { around: [node.objectType, ...path.around] });
    }
    const [member, another] = isTypeLiteralNode(node) ? node.members : [];
    if (member && !another && isIndexSignatureDeclaration(member))
      return all([member.type], enterItem(path));
    return [{ ...path, node }];
  }

  private visitReference(
    node: Node,
    name: Node,
    given: readonly Node[],
    path: WalkState,
  ): TypeLeaf[] {
    const { stopsAt } = this;
    const stop =
      stopsAt && [name.getText(), this.reader.getSymbolAt(name)?.name ?? ''].find(stopsAt);
    if (stop) return [{ ...path, node, name: stop }];
    const declarations = this.declarationsOf(name);
    const alias = declarations.find(({ kind }) => ALIAS_KINDS.includes(kind));
    const body = getChild(alias, 'type');
    if (alias && body) {
      // A recursive type adds nothing the second time.
      if (path.around.includes(node)) return [];
      const { tags, warnings = [] } = readLeadingDoc(alias, this.reader);
      this.warnings.push(...warnings);
      const added = tags.filter(
        (tag) =>
          VALUE_TAGS.includes(tag.name) &&
          !(path.isItem && OF_THE_WHOLE.test(tag.name)) &&
          !(tag.isFromLibrary && /^(default|group)$/.test(tag.name)) &&
          !path.tags.some((each) => each.name === tag.name),
      );
      return this.visit(body, {
        ...path,
        tags: [...added, ...path.tags],
        around: [node, ...path.around],
      });
    }
    const parameter = declarations.find(isTypeParameterDeclaration);
    this.searched.clear();
    const argument =
      parameter && (this.findTypeArgument(parameter, path.around) ?? parameter.constraint);
    if (argument) return this.visit(argument, path);

    const [first, second] = declarations.length ? [] : given;
    if (!first) return [{ ...path, node }];
    // The rest are built in: collections, and utilities such as `NonNullable`.
    const isCollection = /(Array|ArrayLike|Set|Iterable|Record|Map)$/.test(name.getText());
    if (!second || !/(Record|Map)$/.test(name.getText()))
      return this.visit(first, isCollection ? enterItem(path) : path);
    // With a fixed set of keys it is an object, whose properties are read one by one.
    if (
      this.reader.checker.getTypeAtLocation(node).getProperties().length &&
      name.getText() === 'Record'
    )
      return [{ ...path, node }];
    return [
      ...this.visit(first, { ...enterItem(path, 'k'), isKey: true, tags: [] }),
      ...this.visit(second, enterItem(path)),
    ];
  }

  /** What a type parameter stands for, by the nearest reference to its owner. */
  private findTypeArgument(parameter: Node, nodes: readonly Node[]): Node | undefined {
    const index = getChildren(parameter.parent)
      .filter(isTypeParameterDeclaration)
      .findIndex((each) => each === parameter);
    for (const node of nodes) {
      if (this.searched.has(node) || isTypeLiteralNode(node)) continue;
      this.searched.add(node);
      const reference = asTypeReference(node);
      const declarations = reference ? this.declarationsOf(reference.name) : [];
      if (declarations.includes(parameter.parent)) return reference?.given[index];
      const bodies = declarations.flatMap((each) =>
        isInterfaceDeclaration(each)
          ? [...(each.heritageClauses ?? [])]
          : (getChild(each, 'type') ?? []),
      );
      const found = this.findTypeArgument(parameter, [...getChildren(node), ...bodies]);
      if (found) return found;
    }
    return undefined;
  }

  /** The type of all properties of a `Record<'a' | 'b', T>` or a mapped type. */
  getMappedValueType(object: Node | undefined, depth = 0): Node | undefined {
    if (!object || depth > LIMITS.depth) return undefined;
    if (isMappedTypeNode(object)) return object.type;
    const reference = asTypeReference(object);
    if (!reference) return undefined;
    if (reference.name.getText() === 'Record') return reference.given[1];
    const [alias] = this.declarationsOf(reference.name);
    return this.getMappedValueType(alias ? getChild(alias, 'type') : reference.given[0], depth + 1);
  }
}
