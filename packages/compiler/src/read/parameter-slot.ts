// What one parameter's own declaration and comments say of it.
import {
  isIdentifier,
  isNamedTupleMember,
  isObjectBindingPattern,
  isParameterDeclaration,
  type Node,
} from 'typescript/ast';
import type { Type } from 'typescript/sync';
import type { ParamDoc } from '../jsdoc/doc-comment.js';
import { isJavaScript } from '../support/files.js';
import { docBefore, mergeDocs } from './docs.js';
import type { Reader } from './reader.js';
import {
  docsInside,
  dottedObject,
  elementsByKey,
  rootNames,
  type Slot,
  untypedIn,
} from './slot.js';
import { parametersOf, partOf } from './syntax.js';

export interface FunctionSite {
  docs: ParamDoc[];
  /** Where to point when a parameter is declared in a dependency. */
  at: Node;
  /** The signature is one of several, so the code's own parameters are not its. */
  isOverload?: boolean;
}

export function nameOf(parameter: Node | undefined): string | undefined {
  const name = partOf(parameter, 'name');
  return name && isIdentifier(name) ? name.text : undefined;
}

function hasPattern(parameter: Node | undefined): boolean {
  const name = partOf(parameter, 'name');
  return !!name && isObjectBindingPattern(name);
}

export function isRest(parameter: Node | undefined): boolean {
  return !!parameter && isParameterDeclaration(parameter) && !!parameter.dotDotDotToken;
}

/** A pattern has no name, so its properties may be documented under any other name, or none. */
function patternDocs(
  binding: Node,
  docs: ParamDoc[],
  reader: Reader,
): [ParamDoc | undefined, ParamDoc[]] {
  const siblings = parametersOf(binding.parent);
  const names = siblings.map(nameOf);
  const keys = elementsByKey(binding, reader);
  const roots = rootNames(docs).filter((name) => !names.includes(name));
  const objects = roots.filter((name) => docsInside(docs, name).length && !keys.has(name));
  const patterns: Node[] = siblings.filter(hasPattern);
  const mine =
    patterns.length > 1 && objects.length === patterns.length
      ? [objects[patterns.indexOf(binding)] ?? '']
      : objects;
  if (mine.length)
    return [
      docs.find(({ name }) => name === mine[0]),
      mine.flatMap((name) => docsInside(docs, name)),
    ];
  // Where the whole has a line, it may share its name with a property.
  const [root = '', other] = roots;
  const inside = docsInside(docs, root);
  if (inside.length && !other) return [docs.find(({ name }) => name === root), inside];
  const whole = docs.find(({ name }) => roots.includes(name) && !keys.has(name));
  return [whole, docs.filter((doc) => doc !== whole && roots.includes(rootNames([doc])[0] ?? ''))];
}

export function parameterSlot(
  type: Type | undefined,
  declaration: Node | undefined,
  binding: Node | undefined,
  site: FunctionSite,
  reader: Reader,
): Slot {
  const isObject = hasPattern(binding);
  const [first, second] = site.isOverload ? [declaration, binding] : [binding, declaration];
  const name = nameOf(first) ?? nameOf(second) ?? (isObject ? 'options' : 'values');
  const annotation = partOf(declaration, 'type');
  const library = !!declaration && !reader.isOwn(declaration);
  const at = library || !binding ? site.at : (partOf(binding, 'name') ?? binding);
  const named = site.docs.filter((doc) => doc.name === name);
  const [own, inner] =
    binding && isObject
      ? patternDocs(binding, site.docs, reader)
      : [named[0], docsInside(site.docs, name)];
  const isOptional =
    !!declaration &&
    (isParameterDeclaration(declaration) || isNamedTupleMember(declaration)) &&
    !!declaration.questionToken;
  const isJsdoc =
    !!binding && binding === declaration && isJavaScript(binding.getSourceFile().fileName);
  const dotted = isJsdoc ? dottedObject(own, inner) : {};
  if (!annotation && !dotted.isDotted) reader.metUnannotated = true;
  return {
    name,
    type,
    optional: isOptional,
    binding,
    behind: [],
    annotation,
    syntax: annotation ? [annotation] : [],
    doc: mergeDocs(docBefore(binding, reader), isObject ? undefined : own?.doc),
    inner,
    place: reader.placeOf(at),
    library,
    untyped: untypedIn(at, name, reader),
    ...dotted,
  };
}
