import {
  isFunctionLike,
  isIdentifier,
  isNamedTupleMember,
  isObjectBindingPattern,
  isParameterDeclaration,
  type Node,
} from 'typescript/ast';
import { ElementFlags, type Signature, type Type } from 'typescript/sync';
import type { ParamDoc } from '../comments/doc-comment.js';
import type { Field } from '../signature.js';
import { docBefore, mergeDocs } from './docs.js';
import { docsInside, type Slot, toField, untypedIn } from './fields.js';
import type { Reader } from './reader.js';
import { elementsOf } from './shapes.js';
import { partOf } from './syntax.js';

export interface FunctionSite {
  /** The code of the function, where that is not the signature's own declaration. */
  implementation: Node | undefined;
  /** The function that it hands its `...args` to. */
  wrapped?: Node;
  docs: ParamDoc[];
  /** Where to point when a parameter is declared in a dependency. */
  at: Node;
}

function nameOf(parameter: Node | undefined): string | undefined {
  const name = partOf(parameter, 'name');
  return name && isIdentifier(name) ? name.text : undefined;
}

export function parameterSlot(
  type: Type | undefined,
  declaration: Node | undefined,
  binding: Node | undefined,
  site: FunctionSite,
  reader: Reader,
): Slot {
  const pattern = partOf(binding, 'name');
  const isObject = !!pattern && isObjectBindingPattern(pattern);
  const name = nameOf(binding) ?? nameOf(declaration) ?? (isObject ? 'options' : 'values');
  const annotation = partOf(declaration, 'type');
  const library = !!declaration && reader.isLibrary(declaration.getSourceFile().fileName);
  const at = library || !binding ? site.at : (pattern ?? binding);
  // A pattern has no name, so its properties may be documented under any other name, or none.
  const siblings =
    binding && isFunctionLike(binding.parent) ? binding.parent.parameters.map(nameOf) : [];
  const unclaimed = site.docs.filter((doc) => !siblings.includes(doc.name.split('.')[0]));
  const isOptional =
    !!declaration &&
    (isParameterDeclaration(declaration) || isNamedTupleMember(declaration)) &&
    !!declaration.questionToken;
  if (!annotation) reader.metUnannotated = true;
  return {
    name,
    type,
    optional: isOptional,
    binding,
    annotation,
    syntax: annotation ? [annotation] : [],
    doc: mergeDocs(
      docBefore(binding),
      site.docs.find((doc) => doc.name === name && !isObject)?.doc,
    ),
    inner: isObject
      ? unclaimed.map((doc) => ({ ...doc, name: doc.name.replace(/^[^.]*\./, '') }))
      : docsInside(site.docs, name),
    place: reader.placeOf(at),
    library,
    untyped: untypedIn(at, name, reader),
  };
}

export function isRest(parameter: Node | undefined): boolean {
  return !!parameter && isParameterDeclaration(parameter) && !!parameter.dotDotDotToken;
}

export function readParameters(signature: Signature, site: FunctionSite, reader: Reader): Field[] {
  const symbols = signature.getParameters();
  const { implementation } = site;
  const written =
    implementation && isFunctionLike(implementation)
      ? implementation.parameters.filter((each) => nameOf(each) !== 'this')
      : [];
  return symbols.flatMap((symbol, index): Field[] => {
    const type = reader.checker.getTypeOfSymbol(symbol);
    const declaration = symbol.valueDeclaration?.resolve();
    const rest = signature.hasRestParameter && index === symbols.length - 1;
    const binding = isRest(written[index]) === rest ? (written[index] ?? declaration) : declaration;
    const slot = parameterSlot(type, declaration, binding, site, reader);
    // JavaScript that reads `arguments` gets a rest parameter that nobody declared.
    if (!declaration && rest && !type.isTupleType()) return [];
    const labels =
      rest && type.isTupleType() ? type.getTarget().labeledElementDeclarations : undefined;
    const isList =
      type.isTupleType() &&
      !labels?.some(Boolean) &&
      type.getTarget().elementFlags.some((flags) => flags & ElementFlags.Rest);
    if (!rest || !type.isTupleType() || isList)
      return [{ ...toField(slot, reader), ...(rest && { rest }) }];

    // `...args: Parameters<typeof f>`, as a wrapper has, stands for those parameters.
    return elementsOf(type, reader).map((element, position): Field => {
      const inner = site.wrapped && isFunctionLike(site.wrapped) ? site.wrapped.parameters : [];
      const label = labels?.[position]?.resolve() ?? inner[position];
      const each = label
        ? parameterSlot(element.type, label, label, site, reader)
        : { ...slot, type: element.type, name: `${slot.name}${position + 1}` };
      const field = toField(
        { ...each, optional: !!(element.flags & ElementFlags.Optional) },
        reader,
      );
      if (!(element.flags & ElementFlags.Rest)) return field;
      return {
        ...field,
        rest: true,
        type: () => [{ kind: 'array', atLeast: 0, item: field.type }],
      };
    });
  });
}
