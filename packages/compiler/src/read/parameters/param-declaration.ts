// A parameter or property before it is read: its type, and the code and comments that bear on it.
import {
  type BindingElement,
  isComputedPropertyName,
  isObjectBindingPattern,
  type Node,
} from 'typescript/ast';
import type { Type } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import type { Doc, Initializer, Span, Shape } from '../../signature/signature.js';
import { evaluate } from '../constants/evaluate.js';
import type { Reader } from '../context/reader.js';
import { getKeyText, getChild } from '../../syntax/nodes.js';
import type { Receiver } from '../wrappers/chains.js';

export interface ParamDeclaration {
  name: string;
  type: Type | undefined;
  optional: boolean;
  /** The parameter or the destructuring element, which may have a default and a pattern. */
  binding?: Node;
  /** The same, in the functions that the value is passed on to. */
  behind: Receiver[];
  /** The type as it was written for this very slot. */
  annotation?: Node;
  /** Syntax that spells out the type, nearest first. Empty where the type is inferred. */
  syntax: Node[];
  /** It is an object that has only the properties that `inner` declares. */
  isDotted?: boolean;
  /** JSDoc allows null, where the checker was not told so. */
  isNullable?: boolean;
  parentDefault?: Initializer;
  doc: Doc;
  /** The function's `@param` tags for what lies inside, by their names from here. */
  inner: ParamDoc[];
  span: Span;
  library: boolean;
  /** What `any` means where no type was written. */
  untyped: Shape;
}

export function getImplicitAnyShape(node: Node, name: string, reader: Reader): Shape {
  if (reader.allowsUntyped(node)) return { kind: 'untyped', warn: true };
  return {
    kind: 'broken',
    message: `'${name}' implicitly has the type 'any'`,
    fix: 'give it a type; string, unknown and any all take the word as it is',
  };
}

export function getNestedDocs(docs: ParamDoc[], name: string): ParamDoc[] {
  return docs
    .filter((doc) => doc.name.startsWith(`${name}.`))
    .map((doc) => ({ ...doc, name: doc.name.slice(name.length + 1) }));
}

/** The first parts of the docs' names. */
export function getRootNames(docs: ParamDoc[]): string[] {
  return [...new Set(docs.map(({ name }) => name.split('.')[0] ?? ''))];
}

/**
 * What JSDoc makes of an object whose properties have `@param` lines of their own. The checker reads
 * these only under a plain `{Object}`, and only while their names have no dash.
 */
export function readJsdocObject(
  own: ParamDoc | undefined,
  inner: ParamDoc[],
): Partial<ParamDeclaration> {
  const type = own?.type ?? '';
  const typed = inner.filter((doc) => doc.type);
  const isObject = /^([!?]?object[!?=]*(\|(null|undefined))*|\*|)$/i.test(type.replace(/\s/g, ''));
  if (!isObject || !typed.length || !typed.every((doc) => doc.annotation?.())) return {};
  return {
    isDotted: true,
    isNullable: /\?|null/.test(type),
    ...((own?.optional || /=|undefined/.test(type)) && { optional: true }),
  };
}

/** The elements of a destructuring pattern, by the property that each takes. */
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
