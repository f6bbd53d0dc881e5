// What one parameter's own declaration and comments say of it.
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
import { readLeadingDoc, mergeDocs } from '../docs/doc-comments.js';
import type { Reader } from '../context/reader.js';
import {
  getNestedDocs,
  readJsdocObject,
  getBindingElements,
  getRootNames,
  type ParamDeclaration,
  getImplicitAnyShape,
} from './param-declaration.js';
import { getParameters, getChild } from '../../syntax/nodes.js';

export interface FunctionContext {
  docs: ParamDoc[];
  /** Where to point when a parameter is declared in a dependency. */
  at: Node;
  /** The signature is one of several, so the code's own parameters are not its. */
  isOverload?: boolean;
}

export function getParameterName(parameter: Node | undefined): string | undefined {
  const name = getChild(parameter, 'name');
  return name && isIdentifier(name) ? name.text : undefined;
}

function hasPattern(parameter: Node | undefined): boolean {
  const name = getChild(parameter, 'name');
  return !!name && isObjectBindingPattern(name);
}

export function isRestParameter(parameter: Node | undefined): boolean {
  return !!parameter && isParameterDeclaration(parameter) && !!parameter.dotDotDotToken;
}

/** A pattern has no name, so its properties may be documented under any other name, or none. */
function findPatternDocs(
  binding: Node,
  docs: ParamDoc[],
  reader: Reader,
): [ParamDoc | undefined, ParamDoc[]] {
  const siblings = getParameters(binding.parent);
  const names = siblings.map(getParameterName);
  const keys = getBindingElements(binding, reader);
  const roots = getRootNames(docs).filter((name) => !names.includes(name));
  const objects = roots.filter((name) => getNestedDocs(docs, name).length && !keys.has(name));
  const patterns: Node[] = siblings.filter(hasPattern);
  const mine =
    patterns.length > 1 && objects.length === patterns.length
      ? [objects[patterns.indexOf(binding)] ?? '']
      : objects;
  if (mine.length)
    return [
      docs.find(({ name }) => name === mine[0]),
      mine.flatMap((name) => getNestedDocs(docs, name)),
    ];
  // Where the whole has a line, it may share its name with a property.
  const [root = '', other] = roots;
  const inside = getNestedDocs(docs, root);
  if (inside.length && !other) return [docs.find(({ name }) => name === root), inside];
  const whole = docs.find(({ name }) => roots.includes(name) && !keys.has(name));
  return [
    whole,
    docs.filter((doc) => doc !== whole && roots.includes(getRootNames([doc])[0] ?? '')),
  ];
}

export function declareParameter(
  type: Type | undefined,
  declaration: Node | undefined,
  binding: Node | undefined,
  site: FunctionContext,
  reader: Reader,
): ParamDeclaration {
  const isObject = hasPattern(binding);
  const [first, second] = site.isOverload ? [declaration, binding] : [binding, declaration];
  const name =
    getParameterName(first) ?? getParameterName(second) ?? (isObject ? 'options' : 'values');
  const annotation = getChild(declaration, 'type');
  const library = !!declaration && !reader.isUserCode(declaration);
  const at = library || !binding ? site.at : (getChild(binding, 'name') ?? binding);
  const named = site.docs.filter((doc) => doc.name === name);
  const [own, inner] =
    binding && isObject
      ? findPatternDocs(binding, site.docs, reader)
      : [named[0], getNestedDocs(site.docs, name)];
  const isOptional =
    !!declaration &&
    (isParameterDeclaration(declaration) || isNamedTupleMember(declaration)) &&
    !!declaration.questionToken;
  const isJsdoc =
    !!binding && binding === declaration && isJavaScript(binding.getSourceFile().fileName);
  const dotted = isJsdoc ? readJsdocObject(own, inner) : {};
  if (!annotation && !dotted.isDotted) reader.hasUnannotatedParam = true;
  return {
    name,
    type,
    optional: isOptional,
    binding,
    behind: [],
    annotation,
    syntax: annotation ? [annotation] : [],
    doc: mergeDocs(readLeadingDoc(binding, reader), isObject ? undefined : own?.doc),
    inner,
    span: reader.getSpan(at),
    library,
    untyped: getImplicitAnyShape(at, name, reader),
    ...dotted,
  };
}
