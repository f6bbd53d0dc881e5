// Everything that the source says about one parameter or property, before fields.ts turns it into a
// `Field`. For `port` here, that is the property with its comment, and the binding with its
// default:
//
//   interface Options { /** @env PORT */ port?: number }
//   function serve({ port = 80 }: Options) {}
import {
  type BindingElement,
  isComputedPropertyName,
  isObjectBindingPattern,
  type Node,
} from 'typescript/ast';
import type { Type } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import type { Doc, Initializer, Shape, Span } from '../../signature/signature.js';
import { getChild, getKeyText } from '../../syntax/nodes.js';
import { evaluate } from '../constants/evaluate.js';
import type { Reader } from '../context/reader.js';
import type { Receiver } from '../wrappers/chains.js';

export interface ParamDeclaration {
  name: string;
  type: Type | undefined;
  optional: boolean;
  /** The parameter or destructured name, which may have a default and a pattern of its own. */
  binding?: Node;
  /** The bindings that receive the value in the functions that this one wraps. */
  forwardedTo: Receiver[];
  /** The type annotation of this very parameter or property. */
  annotation?: Node;
  /** The annotation, then those of the objects around it. Empty if the type is inferred. */
  typeSyntax: Node[];
  /** It is an object whose only properties are those in `nestedDocs`. */
  isJsdocObject?: boolean;
  /** Its JSDoc type allows null, but the checker's type does not show that. */
  isNullable?: boolean;
  /** Its value in the default of the object around it, as in `(options = { port: 80 })`. */
  parentDefault?: Initializer;
  doc: Doc;
  /** The `@param` tags for its properties, with names that are relative to it. */
  nestedDocs: ParamDoc[];
  span: Span;
  /** It is declared in a dependency. */
  library: boolean;
  /** The shape to use if the type is `any` because no type was written. */
  implicitAny: Shape;
}

/** `{Object}` with any nullability, `{*}`, or no type at all. */
const JSDOC_OBJECT_TYPE = /^([!?]?object[!?=]*(\|(null|undefined))*|\*|)$/i;

export function getImplicitAnyShape(node: Node, name: string, reader: Reader): Shape {
  if (reader.allowsUntyped(node)) return { kind: 'untyped', warn: true };
  return {
    kind: 'broken',
    message: `'${name}' implicitly has the type 'any'`,
    fix: 'give it a type; string, unknown and any all receive the argument as it was typed',
  };
}

/**
 * Recognises an object that JSDoc declares property by property:
 *
 *     @param {?Object} options
 *     @param {boolean} options.dry-run
 *
 * The checker understands this only under a plain `{Object}`, and only if no name has a dash.
 */
export function readJsdocObject(
  own: ParamDoc | undefined,
  nestedDocs: ParamDoc[],
): Partial<ParamDeclaration> {
  const type = own?.type ?? '';
  const typed = nestedDocs.filter((doc) => doc.type);
  const isObject = JSDOC_OBJECT_TYPE.test(type.replace(/\s/g, ''));
  if (!isObject || !typed.length || !typed.every((doc) => doc.annotation?.())) return {};
  return {
    isJsdocObject: true,
    isNullable: /\?|null/.test(type),
    ...((own?.optional || /=|undefined/.test(type)) && { optional: true }),
  };
}

/** The elements of a destructuring pattern, by the name of the property that each one reads. */
export function getBindingElements(
  binding: Node | undefined,
  reader: Reader,
): Map<string, BindingElement> {
  const pattern = getChild(binding, 'name');
  const elements = new Map<string, BindingElement>();
  for (const element of pattern && isObjectBindingPattern(pattern) ? pattern.elements : []) {
    const name = element.propertyName ?? element.name;
    const computed = name && isComputedPropertyName(name) && evaluate(name.expression, reader);
    const key = computed && computed.kind === 'scalar' ? String(computed.value) : getKeyText(name);
    if (key !== undefined && !element.dotDotDotToken) elements.set(key, element);
  }
  return elements;
}
