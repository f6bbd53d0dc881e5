// Lists the properties of an object: those of its type, and those that only JavaScript declares.
import { isTypeNode, type Node, SyntaxKind } from 'typescript/ast';
import { ModifierFlags, type Symbol, SymbolFlags, type Type } from 'typescript/sync';
import { unmask } from '../jsdoc/rewrite.js';
import { isJavaScript } from '../support/files.js';
import { type Initializer, memberOf } from '../signature.js';
import { declaringTag, docBefore, mergeDocs } from './docs.js';
import type { Reader } from './reader.js';
import {
  docsInside,
  dottedObject,
  elementsByKey,
  rootNames,
  type Slot,
  untypedIn,
} from './slot.js';
import { modifiersOf, partOf } from './syntax.js';
import type { Layer } from './wrappers/layers.js';

export function isPublic(property: Symbol, declaration: Node | undefined): boolean {
  const isHidden = modifiersOf(declaration) & ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !/^(__@|#)/.test(property.name);
}

/** In a union of objects, a destructured name may belong to another member. */
function isOneOfSeveral({ type }: Slot): boolean {
  return !!type?.getNonNullableType().isUnionType();
}

export class Properties {
  private readonly elements: ReturnType<typeof elementsByKey>;
  /** For each key, its elements in the patterns of the functions behind. */
  private readonly behind = new Map<string, Layer[]>();

  constructor(
    private readonly parent: Slot,
    private readonly defaults: Initializer | undefined,
    private readonly reader: Reader,
  ) {
    this.elements = elementsByKey(parent.binding, reader);
    for (const { binding, isSeen, otherKeys } of parent.behind) {
      for (const [key, element] of elementsByKey(binding, reader)) {
        const layers = this.behind.get(key) ?? [];
        if (!otherKeys?.includes(key))
          this.behind.set(key, [...layers, { binding: element, isSeen }]);
      }
    }
  }

  /** @param object Absent where only `@param` lines declare it */
  of(object: Type | undefined): Slot[] {
    const { parent } = this;
    const slots = object ? this.declaredBy(object) : this.dotted();
    const { binding } = parent;
    if (!binding || !isJavaScript(binding.getSourceFile().fileName) || isOneOfSeveral(parent))
      return slots;
    // JavaScript may document or destructure more than its type declares.
    const extras = [
      ...(object ? this.dotted().filter(({ annotation }) => annotation) : []),
      ...[...this.elements].map(([name, { initializer }]) => this.inferred(name, initializer)),
    ];
    for (const extra of extras)
      if (!slots.some(({ name }) => name === extra.name)) slots.push({ ...extra, optional: true });
    return slots;
  }

  private declaredBy(object: Type): Slot[] {
    const { parent, reader } = this;
    // Properties that are inferred from a pattern come sorted by name.
    const order = parent.syntax.length ? [] : [...this.elements.keys(), ...this.behind.keys()];
    const properties = object
      .getProperties()
      .filter((property) => isPublic(property, undefined))
      .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
    const types = reader.checker.getTypeOfSymbol(properties);
    const slots = properties.map(({ name, declarations, flags }, index): Slot => {
      const library = declarations.length
        ? declarations.every(({ path }) => reader.isLibrary(path))
        : parent.library;
      const slot = this.slot(unmask(name), types[index], reader.nodesOf(declarations), library);
      // A key that JavaScript has only from its default is always there, if that can be supplied.
      const isUndeclared =
        !slot.syntax.length &&
        slot.untyped.kind === 'untyped' &&
        (slot.fallback?.kind !== 'unknown' || !!slot.binding);
      return { ...slot, optional: isUndeclared || !!(flags & SymbolFlags.Optional) };
    });
    return this.withOrphansNested(slots);
  }

  /** The checker reads `@property db.host` as `host` where `db` has no line of its own. */
  private withOrphansNested(slots: Slot[]): Slot[] {
    const objects = new Map<string, Slot>();
    return slots.flatMap((slot) => {
      const { annotation, doc } = slot;
      if (!annotation || !isTypeNode(annotation)) return slot;
      const tag = declaringTag(annotation.parent);
      const [name = '', ...rest] = tag.name.split('.');
      const owner = partOf(annotation.parent.parent.parent, 'name');
      const isInTypedef =
        annotation.parent.parent.parent.kind === SyntaxKind.JSTypeAliasDeclaration;
      if (!rest.length || !isInTypedef || owner?.getText() === name) return slot;
      const isNew = !objects.has(name);
      const object = objects.get(name) ?? { ...this.inferred(name, undefined), isDotted: true };
      objects.set(name, object);
      object.inner.push({ ...tag, name: rest.join('.'), doc, annotation: () => annotation });
      return isNew ? object : [];
    });
  }

  private dotted(): Slot[] {
    const { parent, reader } = this;
    return rootNames(parent.inner).map((name): Slot => {
      const doc = parent.inner.find((each) => each.name === name);
      const annotation = doc?.type ? doc.annotation?.() : undefined;
      const slot = this.inferred(name, this.elements.get(name)?.initializer);
      const declared = annotation && {
        type: reader.checker.getTypeFromTypeNode(annotation),
        annotation,
        syntax: [annotation],
        place: reader.placeOf(annotation.parent.parent),
      };
      return { ...slot, ...declared, optional: !!doc?.optional, ...dottedObject(doc, slot.inner) };
    });
  }

  private inferred(name: string, initializer: Node | undefined): Slot {
    const { checker } = this.reader;
    const type =
      initializer &&
      checker.getWidenedType(
        checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(initializer)),
      );
    return { ...this.slot(name, type, [], false), syntax: [] };
  }

  private slot(name: string, type: Type | undefined, declarations: Node[], library: boolean): Slot {
    const { parent, reader } = this;
    const element = this.elements.get(name);
    const behind = this.behind.get(name) ?? [];
    const [declaration] = declarations;
    const annotation = partOf(declaration, 'type');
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
      isNullable: !!declaration && /^\?object$/i.test(declaringTag(declaration).type),
      doc: mergeDocs(
        ...described.map((node) => docBefore(node, reader)),
        ...parent.inner.filter((each) => each.name === name).map(({ doc }) => doc),
      ),
      fallback: this.defaults && memberOf(this.defaults, name),
      inner: docsInside(parent.inner, name),
      place: at ? reader.placeOf(partOf(at, 'name') ?? at) : parent.place,
      library,
      untyped:
        at && parent.untyped.kind === 'broken' ? untypedIn(at, name, reader) : parent.untyped,
    };
  }
}
