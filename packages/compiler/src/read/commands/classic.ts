// Reads programs that were written for zeroarg 1.0. Their JSDoc is looser than TypeScript allows:
//
//   const zeroarg = require('zeroarg');
//   zeroarg(() =>
//     /**
//      * @param {!String} file
//      * @param {fast|slow} mode
//      */
//     function (file, mode) {});
import {
  type ArrowFunction,
  type FunctionExpression,
  isIdentifier,
  isParameterDeclaration,
  type Node,
} from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import { type FoundCall, isRequireOfZeroarg } from '../../find/calls.js';
import { type DocComment, NO_DOC, type ParamDoc } from '../../jsdoc/doc-comment.js';
import {
  type Field,
  initializerProperty,
  type Shape,
  type Signature,
  type Union,
} from '../../signature/signature.js';
import { containsNode, getChild, getThunkResult, isInlineFunction } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { readLeadingDoc, readValueDoc } from '../docs/doc-comments.js';
import { mergeDocs } from '../docs/merge.js';
import { getNestedDocs, getRootNames } from '../docs/param-docs.js';
import { declareParameter, isRestParameter } from '../parameters/declare-parameter.js';
import { readField } from '../parameters/fields.js';
import { getBindingElements, type ParamDeclaration } from '../parameters/param-declaration.js';
import { getTypedefName, toModernType } from './classic-types.js';

type InlineFunction = ArrowFunction | FunctionExpression;

/** If the call is a 1.0 program, its function: written inline, in CommonJS without `@ts-check`. */
export function findClassicFunction(
  { kind, node }: FoundCall,
  reader: Reader,
): InlineFunction | undefined {
  const { sourceFile } = reader;
  // The indicator is a node if the file has an import or an export. It is just `true` if only the
  // file's name or package makes it a module.
  const isCommonJs =
    /\.c?js$/.test(sourceFile.fileName) && typeof sourceFile.externalModuleIndicator !== 'object';
  if (kind !== 'zeroarg' || !isCommonJs || /^\s*\/\/\/?\s*@ts-check\b/m.test(sourceFile.text))
    return undefined;
  const result = node.arguments[0] && getThunkResult(node.arguments[0]);
  if (!result || !isInlineFunction(result)) return undefined;
  return containsNode(sourceFile, isRequireOfZeroarg) ? result : undefined;
}

/** Typedefs to append to the file, through which the checker resolves the types in 1.0 comments. */
export function generateClassicTypedefs(calls: FoundCall[], reader: Reader): string {
  const docs = calls.flatMap(
    (call) => readValueDoc(findClassicFunction(call, reader), reader).params,
  );
  const types = new Set(docs.map(({ type }) => type).filter(Boolean));
  return [...types]
    .map((type) => `\n/** @typedef {(${toModernType(type, reader)})} ${getTypedefName(type)} */\n;`)
    .join('');
}

/**
 * Finds each parameter's `@param` by name, or else by position among the tags that match no name.
 */
function matchDocs(
  { parameters }: InlineFunction,
  { params }: DocComment,
): (ParamDoc | undefined)[] {
  const roots = getRootNames(params).map(
    (name) =>
      params.find((doc) => doc.name === name) ?? { name, type: '', optional: false, doc: NO_DOC },
  );
  const names = parameters.map(({ name }) => (isIdentifier(name) ? name.text : undefined));
  const unclaimed = roots.filter(({ name }) => !names.includes(name));
  const forPattern =
    names.includes(undefined) &&
    unclaimed.find(({ name, type }) => /^object/i.test(type) || getNestedDocs(params, name).length);
  const byPosition = unclaimed.filter((doc) => doc !== forPattern);
  return names.map((name) =>
    name
      ? (roots.find((doc) => doc.name === name) ?? byPosition.shift())
      : forPattern || byPosition.shift(),
  );
}

/** The type that a tag gives, as resolved through its generated typedef. */
function resolveDocType(
  doc: ParamDoc | undefined,
  reader: Reader,
): Partial<ParamDeclaration> | undefined {
  const { checker, sourceFile } = reader;
  const typedef = doc?.type
    ? checker.resolveName(getTypedefName(doc.type), SymbolFlags.Type, sourceFile)
    : undefined;
  const annotation = getChild(reader.getDeclarations(typedef)[0], 'type');
  if (!typedef || !annotation) return undefined;
  return { type: checker.getDeclaredTypeOfSymbol(typedef), annotation, typeSyntax: [annotation] };
}

/** Reads a parameter, or a property of one. What its tag says replaces what the code implies. */
function readClassicField(
  inferred: ParamDeclaration,
  doc: ParamDoc | undefined,
  nestedDocs: ParamDoc[],
  reader: Reader,
): Field {
  const declared = resolveDocType(doc, reader);
  const param: ParamDeclaration = {
    ...inferred,
    ...declared,
    nestedDocs,
    doc: mergeDocs(readLeadingDoc(inferred.binding, reader), doc?.doc),
  };
  const field = readField(param, reader);
  const docType = doc?.type ?? '';
  const isRequired = docType.includes('!');
  const isVariadic = docType.startsWith('...') || isRestParameter(param.binding);

  const elements = getBindingElements(param.binding, reader);
  const propertyNames = new Set([...getRootNames(nestedDocs), ...elements.keys()]);
  const defaults = field.parentDefault ?? field.initializer;
  const readProperty = (name: string): Field => {
    const element = elements.get(name);
    const property: ParamDeclaration = {
      ...inferred,
      name,
      type: element?.initializer && element.name && reader.checker.getTypeAtLocation(element.name),
      binding: element,
      annotation: undefined,
      typeSyntax: [],
      parentDefault: defaults && initializerProperty(defaults, name),
      span: element ? reader.getSpan(element) : param.span,
    };
    const ownDoc = nestedDocs.find((each) => each.name === name);
    return readClassicField(property, ownDoc, getNestedDocs(nestedDocs, name), reader);
  };
  const fields = (): Field[] => [...propertyNames].map(readProperty);
  const isObject = propertyNames.size > 0 && (!declared || /^\W*object\W*$/i.test(docType));
  const union: Union = isObject
    ? [{ kind: 'object', id: reader.newObjectId(), origin: undefined, fields }]
    : loosen(field.type(), isVariadic, isRequired);

  const isParameter = !!param.binding && isParameterDeclaration(param.binding);
  const isCollection =
    union.length === 1 && (union[0]?.kind === 'array' || union[0]?.kind === 'object');
  // An omitted list is empty, and the options object is always there to destructure.
  const isAlwaysPassed = isObject || (isCollection && isParameter);
  // Under yargs, an omitted boolean option is false.
  const isSwitch = /^boolean=?$/i.test(docType) && !field.initializer && !isParameter;
  return {
    ...field,
    optional: !isRequired && !isAlwaysPassed && !isSwitch,
    type: () => union,
    classic: true,
    ...(isRestParameter(param.binding) && { rest: true }),
  };
}

/** What a parameter's code implies. An inline JSDoc type counts only if there is no `@param` tag. */
function inferParameter(
  parameter: Node,
  doc: ParamDoc | undefined,
  reader: Reader,
): ParamDeclaration {
  const name = getChild(parameter, 'name');
  const annotation = doc ? undefined : getChild(parameter, 'type');
  const hasType = !!(annotation ?? getChild(parameter, 'initializer'));
  const type = name && hasType ? reader.checker.getTypeAtLocation(name) : undefined;
  const context = { docs: [], errorNode: parameter.parent };
  // `declareParameter` does not see 1.0 types, so its verdict on annotations is replaced.
  const { hasUnannotatedParam } = reader;
  const param = declareParameter(type, parameter, parameter, context, reader);
  reader.hasUnannotatedParam = hasUnannotatedParam || !(doc?.type || annotation);
  return { ...param, annotation, typeSyntax: annotation ? [annotation] : [] };
}

export function readClassic(fn: InlineFunction, reader: Reader): Signature {
  const comment = readValueDoc(fn, reader);
  const docs = matchDocs(fn, comment);
  const parameters = fn.parameters.map((parameter, index) => {
    const doc = docs[index];
    const nestedDocs = doc ? getNestedDocs(comment.params, doc.name) : [];
    return readClassicField(inferParameter(parameter, doc, reader), doc, nestedDocs, reader);
  });
  return {
    globals: [],
    root: {
      kind: 'function',
      key: '',
      doc: comment,
      span: reader.getSpan(fn),
      signatures: [{ parameters, doc: comment }],
    },
  };
}

function withUntyped(union: Union): Union {
  return union.map((shape): Shape =>
    shape.kind === 'any' ? { kind: 'untyped', warn: false } : shape,
  );
}

/** As in 1.0, `{Array}` and `{*}` guess the type of each word, and a list with `!` needs an item. */
function loosen(union: Union, isVariadic: boolean, isRequired: boolean): Union {
  const needsList = isVariadic && !union.some(({ kind }) => kind === 'array');
  const shapes: Union = needsList ? [{ kind: 'array', atLeast: 0, item: () => union }] : union;
  return withUntyped(shapes).map((shape) => {
    if (shape.kind !== 'array') return shape;
    const atLeast = isRequired ? 1 : shape.atLeast;
    return { kind: 'array', atLeast, item: () => withUntyped(shape.item()) };
  });
}
