// Lists the properties of an object: those of its type, and those that only JavaScript declares.
import { isTypeNode, type Node, SyntaxKind } from 'typescript/ast';
import { ModifierFlags, type Symbol, SymbolFlags, type Type } from 'typescript/sync';
import { unmask } from '../../jsdoc/rewrite.js';
import { isJavaScript } from '../../support/files.js';
import { type Initializer, initializerProperty } from '../../signature/signature.js';
import { readDeclaringTag, readLeadingDoc, mergeDocs } from '../docs/doc-comments.js';
import type { Reader } from '../context/reader.js';
import {
  getNestedDocs,
  readJsdocObject,
  getBindingElements,
  getRootNames,
  type ParamDeclaration,
  getImplicitAnyShape,
} from './param-declaration.js';
import { getModifierFlags, getChild } from '../../syntax/nodes.js';
import type { Receiver } from '../wrappers/chains.js';

export function isPublic(property: Symbol, declaration: Node | undefined): boolean {
  const isHidden = getModifierFlags(declaration) & ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !/^(__@|#)/.test(property.name);
}

/** In a union of objects, a destructured name may belong to another member. */
function isUnionOfObjects({ type }: ParamDeclaration): boolean {
  return !!type?.getNonNullableType().isUnionType();
}

export class PropertyLister {
  private readonly elements: ReturnType<typeof getBindingElements>;
  /** For each key, its elements in the patterns of the functions behind. */
  private readonly forwardedTo = new Map<string, Receiver[]>();

  constructor(
    private readonly parent: ParamDeclaration,
    private readonly defaults: Initializer | undefined,
    private readonly reader: Reader,
  ) {
    this.elements = getBindingElements(parent.binding, reader);
    for (const { binding, isSeen, otherKeys } of parent.behind) {
      for (const [key, element] of getBindingElements(binding, reader)) {
        const layers = this.forwardedTo.get(key) ?? [];
        if (!otherKeys?.includes(key))
          this.forwardedTo.set(key, [...layers, { binding: element, isSeen }]);
      }
    }
  }

  /** @param object Absent where only `@param` lines declare it */
  list(object: Type | undefined): ParamDeclaration[] {
    const { parent } = this;
    const slots = object ? this.listFromType(object) : this.listFromParamTags();
    const { binding } = parent;
    if (!binding || !isJavaScript(binding.getSourceFile().fileName) || isUnionOfObjects(parent))
      return slots;
    // JavaScript may document or destructure more than its type declares.
    const extras = [
      ...(object ? this.listFromParamTags().filter(({ annotation }) => annotation) : []),
      ...[...this.elements].map(([name, { initializer }]) =>
        this.declareFromDefault(name, initializer),
      ),
    ];
    for (const extra of extras)
      if (!slots.some(({ name }) => name === extra.name)) slots.push({ ...extra, optional: true });
    return slots;
  }

  private listFromType(object: Type): ParamDeclaration[] {
    const { parent, reader } = this;
    // Properties that are inferred from a pattern come sorted by name.
    const order = parent.syntax.length ? [] : [...this.elements.keys(), ...this.forwardedTo.keys()];
    const properties = object
      .getProperties()
      .filter((property) => isPublic(property, undefined))
      .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
    const types = reader.checker.getTypeOfSymbol(properties);
    const slots = properties.map(({ name, declarations, flags }, index): ParamDeclaration => {
      const library = declarations.length
        ? declarations.every(({ path }) => reader.isLibraryFile(path))
        : parent.library;
      const slot = this.declare(
        unmask(name),
        types[index],
        reader.resolveNodes(declarations),
        library,
      );
      // A key that JavaScript has only from its default is always there, if that can be supplied.
      const isUndeclared =
        !slot.syntax.length &&
        slot.untyped.kind === 'untyped' &&
        (slot.parentDefault?.kind !== 'unknown' || !!slot.binding);
      return { ...slot, optional: isUndeclared || !!(flags & SymbolFlags.Optional) };
    });
    return this.nestDottedProperties(slots);
  }

  /** The checker reads `@property db.host` as `host` where `db` has no line of its own. */
  private nestDottedProperties(slots: ParamDeclaration[]): ParamDeclaration[] {
    const objects = new Map<string, ParamDeclaration>();
    return slots.flatMap((slot) => {
      const { annotation, doc } = slot;
      if (!annotation || !isTypeNode(annotation)) return slot;
      const tag = readDeclaringTag(annotation.parent);
      const [name = '', ...rest] = tag.name.split('.');
      const owner = getChild(annotation.parent.parent.parent, 'name');
      const isInTypedef =
        annotation.parent.parent.parent.kind === SyntaxKind.JSTypeAliasDeclaration;
      if (!rest.length || !isInTypedef || owner?.getText() === name) return slot;
      const isNew = !objects.has(name);
      const object = objects.get(name) ?? {
        ...this.declareFromDefault(name, undefined),
        isDotted: true,
      };
      objects.set(name, object);
      object.inner.push({ ...tag, name: rest.join('.'), doc, annotation: () => annotation });
      return isNew ? object : [];
    });
  }

  private listFromParamTags(): ParamDeclaration[] {
    const { parent, reader } = this;
    return getRootNames(parent.inner).map((name): ParamDeclaration => {
      const doc = parent.inner.find((each) => each.name === name);
      const annotation = doc?.type ? doc.annotation?.() : undefined;
      const slot = this.declareFromDefault(name, this.elements.get(name)?.initializer);
      const declared = annotation && {
        type: reader.checker.getTypeFromTypeNode(annotation),
        annotation,
        syntax: [annotation],
        span: reader.getSpan(annotation.parent.parent),
      };
      return {
        ...slot,
        ...declared,
        optional: !!doc?.optional,
        ...readJsdocObject(doc, slot.inner),
      };
    });
  }

  private declareFromDefault(name: string, initializer: Node | undefined): ParamDeclaration {
    const { checker } = this.reader;
    const type =
      initializer &&
      checker.getWidenedType(
        checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(initializer)),
      );
    return { ...this.declare(name, type, [], false), syntax: [] };
  }

  private declare(
    name: string,
    type: Type | undefined,
    declarations: Node[],
    library: boolean,
  ): ParamDeclaration {
    const { parent, reader } = this;
    const element = this.elements.get(name);
    const behind = this.forwardedTo.get(name) ?? [];
    const [declaration] = declarations;
    const annotation = getChild(declaration, 'type');
    const isBare = !annotation && declaration?.kind === SyntaxKind.PropertySignature;
    const own =
      declaration && declaration.kind !== SyntaxKind.BindingElement
        ? [annotation ?? declaration]
        : [];
    const at = (library ? undefined : declaration) ?? element;
    const described = [element, ...behind.map(({ binding }) => binding), ...declarations];
    return {
      name,
      type,
      optional: false,
      binding: element,
      behind,
      annotation,
      syntax: annotation || (parent.syntax.length && !isBare) ? [...own, ...parent.syntax] : [],
      isNullable: !!declaration && /^\?object$/i.test(readDeclaringTag(declaration).type),
      doc: mergeDocs(
        ...described.map((node) => readLeadingDoc(node, reader)),
        ...parent.inner.filter((each) => each.name === name).map(({ doc }) => doc),
      ),
      parentDefault: this.defaults && initializerProperty(this.defaults, name),
      inner: getNestedDocs(parent.inner, name),
      span: at ? reader.getSpan(getChild(at, 'name') ?? at) : parent.span,
      library,
      untyped:
        at && parent.untyped.kind === 'broken'
          ? getImplicitAnyShape(at, name, reader)
          : parent.untyped,
    };
  }
}
