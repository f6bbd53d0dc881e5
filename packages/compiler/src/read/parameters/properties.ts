// Lists the properties of an object parameter. They come from its type. In JavaScript they may also
// come from `@param` tags and from the destructuring pattern, as `host` and `port` do here:
//
//   /** @param {string} options.host */
//   function serve({ host, port = 80 }) {}
import { isTypeNode, type Node, SyntaxKind } from 'typescript/ast';
import { ModifierFlags, type Symbol, SymbolFlags, type Type } from 'typescript/sync';
import { unmask } from '../../jsdoc/rewrite.js';
import { type Initializer, initializerProperty } from '../../signature/signature.js';
import { isJavaScript } from '../../support/files.js';
import { getChild, getModifierFlags } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { addBaseDocs } from '../docs/base-docs.js';
import { readDeclaringTag } from '../docs/declaring-tag.js';
import { readLeadingDoc } from '../docs/doc-comments.js';
import { mergeDocs } from '../docs/merge.js';
import { getNestedDocs, getRootNames } from '../docs/param-docs.js';
import type { Receiver } from '../wrappers/chains.js';
import {
  getBindingElements,
  getImplicitAnyShape,
  type ParamDeclaration,
  readJsdocObject,
} from './param-declaration.js';

export function isPublic(property: Symbol, declaration: Node | undefined): boolean {
  const isHidden = getModifierFlags(declaration) & ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !/^(__@|#)/.test(property.name);
}

/** In a union of objects, a destructured name may belong to a different member of the union. */
function isUnionOfObjects({ type }: ParamDeclaration): boolean {
  return !!type?.getNonNullableType().isUnionType();
}

export class PropertyLister {
  private readonly elements: ReturnType<typeof getBindingElements>;
  /** For each key, the elements that destructure it in the wrapped functions. */
  private readonly forwardedTo = new Map<string, Receiver[]>();

  constructor(
    private readonly parent: ParamDeclaration,
    private readonly defaults: Initializer | undefined,
    private readonly reader: Reader,
  ) {
    this.elements = getBindingElements(parent.binding, reader);
    for (const { binding, isReadEarlier, overriddenKeys } of parent.forwardedTo) {
      for (const [key, element] of getBindingElements(binding, reader)) {
        const receivers = this.forwardedTo.get(key) ?? [];
        if (!overriddenKeys?.includes(key))
          this.forwardedTo.set(key, [...receivers, { binding: element, isReadEarlier }]);
      }
    }
  }

  /** @param object Undefined if only `@param` tags declare the object */
  list(object: Type | undefined): ParamDeclaration[] {
    const { parent } = this;
    const properties = object ? this.listFromType(object) : this.listFromParamTags();
    const { binding } = parent;
    if (!binding || !isJavaScript(binding.getSourceFile().fileName) || isUnionOfObjects(parent))
      return properties;
    // JavaScript may document or destructure more than its type declares.
    const extras = [
      ...(object ? this.listFromParamTags().filter(({ annotation }) => annotation) : []),
      ...[...this.elements].map(([name, { initializer }]) =>
        this.declareFromDefault(name, initializer),
      ),
    ];
    for (const extra of extras)
      if (!properties.some(({ name }) => name === extra.name))
        properties.push({ ...extra, optional: true });
    return properties;
  }

  private listFromType(object: Type): ParamDeclaration[] {
    const { parent, reader } = this;
    // The checker sorts properties by name if it infers them from a pattern, so restore their order.
    const order = parent.typeSyntax.length
      ? []
      : [...this.elements.keys(), ...this.forwardedTo.keys()];
    const symbols = object
      .getProperties()
      .filter((symbol) => isPublic(symbol, undefined))
      .toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
    const types = reader.checker.getTypeOfSymbol(symbols);
    const properties = symbols.map(({ name, declarations, flags }, index): ParamDeclaration => {
      const library = declarations.length
        ? declarations.every(({ path }) => reader.isLibraryFile(path))
        : parent.library;
      const property = this.declare(
        unmask(name),
        types[index],
        reader.resolveNodes(declarations),
        library,
      );
      // In JavaScript, `(options = { port: 80 })` declares `port` only through the default. Such a
      // property is optional, unless its default is unknown and so cannot be filled in.
      const isOnlyInDefault =
        !property.typeSyntax.length &&
        property.implicitAny.kind === 'untyped' &&
        (property.parentDefault?.kind !== 'unknown' || !!property.binding);
      return { ...property, optional: isOnlyInDefault || !!(flags & SymbolFlags.Optional) };
    });
    return this.nestDottedProperties(properties);
  }

  /**
   * If a typedef has `@property db.host` but no `@property db`, the checker reads a plain `host`.
   * This puts it back inside an object `db`.
   */
  private nestDottedProperties(properties: ParamDeclaration[]): ParamDeclaration[] {
    const objects = new Map<string, ParamDeclaration>();
    return properties.flatMap((property) => {
      const { annotation, doc } = property;
      if (!annotation || !isTypeNode(annotation)) return property;
      const tag = readDeclaringTag(annotation.parent);
      const [name = '', ...rest] = tag.name.split('.');
      const typedef = annotation.parent.parent.parent;
      if (!rest.length || typedef.kind !== SyntaxKind.JSTypeAliasDeclaration) return property;
      // In `@property Options.host`, the prefix is only the typedef's own name.
      if (getChild(typedef, 'name')?.getText() === name) return property;
      const isNew = !objects.has(name);
      const object = objects.get(name) ?? {
        ...this.declareFromDefault(name, undefined),
        isJsdocObject: true,
      };
      objects.set(name, object);
      object.nestedDocs.push({ ...tag, name: rest.join('.'), doc, annotation: () => annotation });
      return isNew ? object : [];
    });
  }

  private listFromParamTags(): ParamDeclaration[] {
    const { parent, reader } = this;
    return getRootNames(parent.nestedDocs).map((name): ParamDeclaration => {
      const doc = parent.nestedDocs.find((each) => each.name === name);
      const annotation = doc?.type ? doc.annotation?.() : undefined;
      const property = this.declareFromDefault(name, this.elements.get(name)?.initializer);
      const declared = annotation && {
        type: reader.checker.getTypeFromTypeNode(annotation),
        annotation,
        typeSyntax: [annotation],
        span: reader.getSpan(annotation.parent.parent),
      };
      return {
        ...property,
        ...declared,
        optional: !!doc?.optional,
        ...readJsdocObject(doc, property.nestedDocs),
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
    return { ...this.declare(name, type, [], false), typeSyntax: [] };
  }

  private declare(
    name: string,
    type: Type | undefined,
    declarations: Node[],
    library: boolean,
  ): ParamDeclaration {
    const { parent, reader } = this;
    const element = this.elements.get(name);
    const forwardedTo = this.forwardedTo.get(name) ?? [];
    const [declaration] = declarations;
    const annotation = getChild(declaration, 'type');
    const lacksAnnotation = !annotation && declaration?.kind === SyntaxKind.PropertySignature;
    const ownSyntax =
      declaration && declaration.kind !== SyntaxKind.BindingElement
        ? [annotation ?? declaration]
        : [];
    const errorNode = (library ? undefined : declaration) ?? element;
    const documented = [element, ...forwardedTo.map(({ binding }) => binding), ...declarations];
    const ownDoc = mergeDocs(
      ...documented.map((node) => readLeadingDoc(node, reader)),
      ...parent.nestedDocs.filter((each) => each.name === name).map(({ doc }) => doc),
    );
    return {
      name,
      type,
      optional: false,
      binding: element,
      forwardedTo,
      annotation,
      typeSyntax:
        annotation || (parent.typeSyntax.length && !lacksAnnotation)
          ? [...ownSyntax, ...parent.typeSyntax]
          : [],
      isNullable: !!declaration && /^\?object$/i.test(readDeclaringTag(declaration).type),
      doc: addBaseDocs(ownDoc, { name, type, declarations }, reader),
      parentDefault: this.defaults && initializerProperty(this.defaults, name),
      nestedDocs: getNestedDocs(parent.nestedDocs, name),
      span: errorNode ? reader.getSpan(getChild(errorNode, 'name') ?? errorNode) : parent.span,
      library,
      implicitAny:
        errorNode && parent.implicitAny.kind === 'broken'
          ? getImplicitAnyShape(errorNode, name, reader)
          : parent.implicitAny,
    };
  }
}
