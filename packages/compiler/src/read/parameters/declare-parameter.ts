// Builds the `ParamDeclaration` of one function parameter from its syntax and its `@param` tags.
import {
  isIdentifier,
  isNamedTupleMember,
  isObjectBindingPattern,
  isParameterDeclaration,
  type Node,
} from 'typescript/ast';
import type { Type } from 'typescript/sync';
import type { ParamDoc } from '../../jsdoc/doc-comment.js';
import { isJavaScript } from '../../support/files.js';
import { getChild, getParameters } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { readLeadingDoc } from '../docs/doc-comments.js';
import { mergeDocs } from '../docs/merge.js';
import { getNestedDocs, getRootNames, PATTERN_NAME } from '../docs/param-docs.js';
import {
  getBindingElements,
  getImplicitAnyShape,
  type ParamDeclaration,
  readJsdocObject,
} from './param-declaration.js';

export interface FunctionContext {
  /** The function's `@param` tags. */
  docs: ParamDoc[];
  /** Where to report a problem with a parameter that is declared in a dependency. */
  errorNode: Node;
  /** The signature is one of several overloads, so its parameters are not the implementation's. */
  isOverload?: boolean;
}

export function getParameterName(parameter: Node | undefined): string | undefined {
  const name = getChild(parameter, 'name');
  return name && isIdentifier(name) ? name.text : undefined;
}

export function hasPattern(parameter: Node | undefined): boolean {
  const name = getChild(parameter, 'name');
  return !!name && isObjectBindingPattern(name);
}

export function isRestParameter(parameter: Node | undefined): boolean {
  return !!parameter && isParameterDeclaration(parameter) && !!parameter.dotDotDotToken;
}

/** The `@param` tag of a parameter, and the tags of its properties. */
interface ParameterDocs {
  own: ParamDoc | undefined;
  nestedDocs: ParamDoc[];
}

function findNamedDocs(name: string, docs: ParamDoc[]): ParameterDocs {
  return { own: docs.find((doc) => doc.name === name), nestedDocs: getNestedDocs(docs, name) };
}

/**
 * A destructured parameter has no name. So in `function serve({ port })`, the property may be
 * documented as `@param options.port`, as `@param anything.port` or just as `@param port`.
 */
function findPatternDocs(binding: Node, docs: ParamDoc[], reader: Reader): ParameterDocs {
  const siblings = getParameters(binding.parent);
  const siblingNames = siblings.map(getParameterName);
  const keys = getBindingElements(binding, reader);
  const roots = getRootNames(docs).filter((name) => !siblingNames.includes(name));
  const objects = roots.filter((name) => getNestedDocs(docs, name).length && !keys.has(name));

  // Several patterns are matched with the documented objects by their order.
  const patterns: Node[] = siblings.filter(hasPattern);
  if (patterns.length > 1 && objects.length === patterns.length)
    return findNamedDocs(objects[patterns.indexOf(binding)] ?? '', docs);
  if (objects.length) {
    return {
      own: docs.find(({ name }) => name === objects[0]),
      nestedDocs: objects.flatMap((name) => getNestedDocs(docs, name)),
    };
  }

  // The object may have the same name as one of its properties: `@param config.config`.
  const [root = '', otherRoot] = roots;
  if (!otherRoot && getNestedDocs(docs, root).length) return findNamedDocs(root, docs);

  // The properties are documented by their bare names. Any other name is the object's.
  const own = docs.find(({ name }) => roots.includes(name) && !keys.has(name));
  const isProperty = (doc: ParamDoc): boolean =>
    doc !== own && roots.includes(getRootNames([doc])[0] ?? '');
  return { own, nestedDocs: docs.filter(isProperty) };
}

/**
 * @param declaration The node that declares the type, which may be in an overload or an interface
 * @param binding The parameter in the function's code, which may have a default
 */
export function declareParameter(
  type: Type | undefined,
  declaration: Node | undefined,
  binding: Node | undefined,
  context: FunctionContext,
  reader: Reader,
): ParamDeclaration {
  const isObject = hasPattern(binding);
  const [first, second] = context.isOverload ? [declaration, binding] : [binding, declaration];
  const name =
    getParameterName(first) ?? getParameterName(second) ?? (isObject ? PATTERN_NAME : 'values');
  const annotation = getChild(declaration, 'type');
  const library = !!declaration && !reader.isUserCode(declaration);
  const errorNode =
    library || !binding ? context.errorNode : (getChild(binding, 'name') ?? binding);
  const { own, nestedDocs } =
    binding && isObject
      ? findPatternDocs(binding, context.docs, reader)
      : findNamedDocs(name, context.docs);
  const isOptional =
    !!declaration &&
    (isParameterDeclaration(declaration) || isNamedTupleMember(declaration)) &&
    !!declaration.questionToken;
  const isJsdoc =
    !!binding && binding === declaration && isJavaScript(binding.getSourceFile().fileName);
  const jsdocObject = isJsdoc ? readJsdocObject(own, nestedDocs) : {};
  if (!annotation && !jsdocObject.isJsdocObject) reader.hasUnannotatedParam = true;
  return {
    name,
    type,
    optional: isOptional,
    binding,
    forwardedTo: [],
    annotation,
    typeSyntax: annotation ? [annotation] : [],
    doc: mergeDocs(readLeadingDoc(binding, reader), isObject ? undefined : own?.doc),
    nestedDocs,
    span: reader.getSpan(errorNode),
    library,
    implicitAny: getImplicitAnyShape(errorNode, name, reader),
    ...jsdocObject,
  };
}
