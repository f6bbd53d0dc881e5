// Walks the syntax of a type through its aliases. The checker cannot help, because it forgets an
// alias of a primitive:
//
//   /** @minimum 1 */
//   type Port = number;
//   function serve(ports: Port[] | 'auto') {}
//
// The checker sees only `number[] | 'auto'`. The walk finds two leaves: `number`, as an item and
// with the tag `@minimum 1`, and `'auto'`.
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
import { findTagRule } from '../../schema/tags/registry.js';
import type { Doc, Tag } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import { getChild, getChildren, getKeyText } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { readLeadingDoc } from '../docs/doc-comments.js';

/** Steps in a leaf's `position`. A tuple's element is entered by its index. */
export const ITEM_STEP = '*';
export const KEY_STEP = 'k';

/** A type that the walk does not look inside, such as `number` or an interface. */
export interface TypeLeaf {
  node: Node;
  /** The tags of the aliases that lead to it. */
  tags: Tag[];
  isKey: boolean;
  /** The steps into collections that lead to it. For the `T` in `[string, T[]]` it is `1*`. */
  position: string;
  /** The name at which `shouldStop` ended the walk. */
  stoppedAt?: string;
}

interface WalkState extends Omit<TypeLeaf, 'node'> {
  isItem: boolean;
  /** The syntax that led here, nearest first. Type arguments are looked up in it. */
  enclosing: Node[];
  depth: number;
}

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

const COLLECTION = /(Array|ArrayLike|Set|Iterable|Record|Map)$/;
const KEYED_COLLECTION = /(Record|Map)$/;

function asTypeReference(node: Node): { name: Node; typeArguments: readonly Node[] } | undefined {
  if (isTypeReferenceNode(node))
    return { name: node.typeName, typeArguments: node.typeArguments ?? [] };
  if (isExpressionWithTypeArguments(node))
    return { name: node.expression, typeArguments: node.typeArguments ?? [] };
  return isImportTypeNode(node) && node.qualifier
    ? { name: node.qualifier, typeArguments: node.typeArguments ?? [] }
    : undefined;
}

function enterItem(state: WalkState, step = ITEM_STEP): WalkState {
  return { ...state, isItem: true, position: state.position + step };
}

/** Whether a tag on an alias applies to the value whose type uses that alias. */
function isInherited(tag: Tag, { isItem, tags: outerTags }: WalkState): boolean {
  const rule = findTagRule(tag.name);
  if (rule?.target !== 'value') return false;
  // An `@env` on the alias of an item says nothing about the list.
  if (isItem && rule.describesWhole) return false;
  if (tag.isFromLibrary && rule.ignoredOnLibraryAlias) return false;
  // The same tag on an outer alias wins.
  return !outerTags.some(({ name }) => name === tag.name);
}

export class AliasWalker {
  readonly warnings: NonNullable<Doc['warnings']> = [];
  private readonly searched = new Set<Node>();

  constructor(
    private readonly reader: Reader,
    private readonly shouldStop?: (name: string) => boolean,
  ) {}

  private resolveDeclarations(name: Node): Node[] {
    return this.reader.getDeclarations(this.reader.getSymbolAt(name));
  }

  /** @param outer The types of the objects that this type is a property of, nearest first */
  findLeaves(type: Node | undefined, outer: Node[]): TypeLeaf[] {
    const enclosing = outer.filter((each) => each !== type);
    const start = { tags: [], isKey: false, isItem: false, position: '', enclosing, depth: 0 };
    return type ? this.visit(type, start) : [];
  }

  private visit(node: Node, outer: WalkState): TypeLeaf[] {
    const state = { ...outer, depth: outer.depth + 1 };
    const visitAll = (nodes: (Node | undefined)[], change: Partial<WalkState> = {}): TypeLeaf[] =>
      nodes.flatMap((each) => (each ? this.visit(each, { ...state, ...change }) : []));
    const reference = asTypeReference(node);
    if (state.depth > LIMITS.depth) return [];
    if (reference) return this.visitReference(node, reference.name, reference.typeArguments, state);
    if (
      COMPOSITE_KINDS.includes(node.kind) ||
      (isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword)
    )
      return getChildren(node)
        .filter(isTypeNode)
        .flatMap((child, index) => {
          const step = node.kind === SyntaxKind.TupleType ? String(index) : ITEM_STEP;
          return visitAll([child], LIST_KINDS.includes(node.kind) ? enterItem(state, step) : {});
        });
    // `Options['port']` has the aliases in that property's annotation.
    if (isIndexedAccessTypeNode(node) && isLiteralTypeNode(node.indexType)) {
      const object = this.reader.checker.getTypeAtLocation(node.objectType);
      const property = object.getProperty(getKeyText(node.indexType.literal) ?? '');
      const [declaration] = this.reader.getDeclarations(property);
      if (declaration)
        return visitAll([getChild(declaration, 'type')], {
          enclosing: [node.objectType, ...state.enclosing],
        });
    }
    // `{ [key: string]: T }` is a collection of `T`.
    const [member, another] = isTypeLiteralNode(node) ? node.members : [];
    if (member && !another && isIndexSignatureDeclaration(member))
      return visitAll([member.type], enterItem(state));
    return [{ ...state, node }];
  }

  private visitReference(
    node: Node,
    name: Node,
    typeArguments: readonly Node[],
    state: WalkState,
  ): TypeLeaf[] {
    const { shouldStop, reader } = this;
    // An import may rename a type, so both names are tried.
    const stoppedAt =
      shouldStop && [name.getText(), reader.getSymbolAt(name)?.name ?? ''].find(shouldStop);
    if (stoppedAt) return [{ ...state, node, stoppedAt }];

    const declarations = this.resolveDeclarations(name);
    const alias = declarations.find(({ kind }) => ALIAS_KINDS.includes(kind));
    const body = getChild(alias, 'type');
    if (alias && body) {
      // A recursive type adds nothing the second time.
      if (state.enclosing.includes(node)) return [];
      const { tags, warnings = [] } = readLeadingDoc(alias, reader);
      this.warnings.push(...warnings);
      return this.visit(body, {
        ...state,
        tags: [...tags.filter((tag) => isInherited(tag, state)), ...state.tags],
        enclosing: [node, ...state.enclosing],
      });
    }

    const parameter = declarations.find(isTypeParameterDeclaration);
    this.searched.clear();
    const argument =
      parameter && (this.findTypeArgument(parameter, state.enclosing) ?? parameter.constraint);
    if (argument) return this.visit(argument, state);

    // Types from the standard library have no declarations here.
    return declarations.length
      ? [{ ...state, node }]
      : this.visitBuiltIn(node, name.getText(), typeArguments, state);
  }

  /** Enters a collection such as `Set<T>`, or looks through a utility type such as `NonNullable<T>`. */
  private visitBuiltIn(
    node: Node,
    name: string,
    [first, second]: readonly Node[],
    state: WalkState,
  ): TypeLeaf[] {
    if (!first) return [{ ...state, node }];
    if (!second || !KEYED_COLLECTION.test(name))
      return this.visit(first, COLLECTION.test(name) ? enterItem(state) : state);
    // `Record<'a' | 'b', T>` is an object, whose properties are read one by one.
    const isObject =
      name === 'Record' && this.reader.checker.getTypeAtLocation(node).getProperties().length > 0;
    if (isObject) return [{ ...state, node }];
    return [
      ...this.visit(first, { ...enterItem(state, KEY_STEP), isKey: true, tags: [] }),
      ...this.visit(second, enterItem(state)),
    ];
  }

  /**
   * For the `T` of `type List<T>`, finds the `Port` in the nearest reference such as `List<Port>`.
   */
  private findTypeArgument(parameter: Node, nodes: readonly Node[]): Node | undefined {
    const index = getChildren(parameter.parent)
      .filter(isTypeParameterDeclaration)
      .findIndex((each) => each === parameter);
    for (const node of nodes) {
      if (this.searched.has(node) || isTypeLiteralNode(node)) continue;
      this.searched.add(node);
      const reference = asTypeReference(node);
      const declarations = reference ? this.resolveDeclarations(reference.name) : [];
      if (declarations.includes(parameter.parent)) return reference?.typeArguments[index];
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

  /** The `T` that every property has in `Record<'a' | 'b', T>` or in a mapped type. */
  getMappedValueType(object: Node | undefined, depth = 0): Node | undefined {
    if (!object || depth > LIMITS.depth) return undefined;
    if (isMappedTypeNode(object)) return object.type;
    const reference = asTypeReference(object);
    if (!reference) return undefined;
    // The standard library's `Record` has no declaration here, unlike any other of that name.
    const [alias] = this.resolveDeclarations(reference.name);
    if (!alias && reference.name.getText() === 'Record') return reference.typeArguments[1];
    return this.getMappedValueType(
      alias ? getChild(alias, 'type') : reference.typeArguments[0],
      depth + 1,
    );
  }
}
