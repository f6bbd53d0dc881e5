// Programs written for zeroarg 1.0, whose JSDoc is looser than TypeScript reads it.
import {
  type ArrowFunction,
  type FunctionExpression,
  isIdentifier,
  type Node,
} from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import { type DocComment, NO_DOC, type ParamDoc } from '../../jsdoc/doc-comment.js';
import {
  type Field,
  initializerProperty,
  type Shape,
  type Signature,
  type Union,
} from '../../signature/signature.js';
import { type FoundCall, isRequireOfZeroarg } from '../../find/calls.js';
import { readValueDoc, readLeadingDoc, mergeDocs } from '../docs/doc-comments.js';
import { readField } from '../parameters/fields.js';
import { isRestParameter, declareParameter } from '../parameters/declare-parameter.js';
import type { Reader } from '../context/reader.js';
import {
  getNestedDocs,
  getBindingElements,
  getRootNames,
  type ParamDeclaration,
} from '../parameters/param-declaration.js';
import { isInlineFunction, getChild, getThunkResult, walk } from '../../syntax/nodes.js';

type InlineFunction = ArrowFunction | FunctionExpression;

/** The function of a call that is a classic program. */
export function findClassicFunction(
  { kind, node }: FoundCall,
  reader: Reader,
): InlineFunction | undefined {
  const { sourceFile } = reader;
  // The indicator is `true`, not a node, where only the file's name or package makes it a module.
  const isCommonJs =
    /\.c?js$/.test(sourceFile.fileName) && typeof sourceFile.externalModuleIndicator !== 'object';
  if (kind !== 'zeroarg' || !isCommonJs || /^\s*\/\/\/?\s*@ts-check\b/m.test(sourceFile.text))
    return undefined;
  const result = node.arguments[0] && getThunkResult(node.arguments[0]);
  if (!result || !isInlineFunction(result)) return undefined;
  let requires = false;
  walk(sourceFile, (each) => void (requires ||= isRequireOfZeroarg(each)));
  return requires ? result : undefined;
}

const TYPE_NAMES = [
  'string',
  'number',
  'boolean',
  'bigint',
  'Array',
  'Object',
  'Date',
  'URL',
  'RegExp',
];
const KEYWORDS = /^(any|unknown|null|undefined|void|true|false|-?\d+(\.\d+)?)$/;

/** The type as TypeScript would have it written. */
function toModernType(classic: string, reader: Reader): string {
  const isType = (name: string): boolean =>
    KEYWORDS.test(name) ||
    TYPE_NAMES.includes(name) ||
    !!reader.checker.resolveName(name, SymbolFlags.Type | SymbolFlags.Alias, reader.sourceFile);
  const known = (name: string): string | undefined =>
    TYPE_NAMES.find((each) => each.toLowerCase() === name.toLowerCase());
  return classic
    .replace(/!|=$|^\.\.\./g, '')
    .replace(
      /'[^']*'|"[^"]*"|[\w$-][\w$.-]*?(?=\.?<|[^\w$.-]|$)(\s*\|\s*[\w$.-]+(?![\w$.-]*[<[]))*/g,
      (run) => {
        if (/^['"]/.test(run)) return run;
        const names = run.split(/\s*\|\s*/);
        // `{date|size}` is a set of choices, though `{date}` is a Date.
        const areChoices = names.length > 1 && names.some((name) => !known(name) && !isType(name));
        return names
          .map((name) => (areChoices && !KEYWORDS.test(name) ? `'${name}'` : (known(name) ?? name)))
          .join('|');
      },
    )
    .replace(/\bArray\b(?!\.?<)/g, 'Array<any>');
}

const getTypedefName = (type: string): string => `__classic_${Buffer.from(type).toString('hex')}`;

/** Declarations through which the checker resolves the types in the comments of classic programs. */
export function generateClassicTypedefs(calls: FoundCall[], reader: Reader): string {
  const docs = calls.flatMap(
    (call) => readValueDoc(findClassicFunction(call, reader), reader).params,
  );
  const types = new Set(docs.map(({ type }) => type).filter(Boolean));
  return [...types]
    .map((type) => `\n/** @typedef {(${toModernType(type, reader)})} ${getTypedefName(type)} */\n;`)
    .join('');
}

/** Each parameter's `@param`: by name, else by position among those that no name claims. */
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

export function readClassic(fn: InlineFunction, reader: Reader): Signature {
  const comment = readValueDoc(fn, reader);
  const matched = matchDocs(fn, comment);

  const read = (
    inferred: ParamDeclaration,
    doc: ParamDoc | undefined,
    inner: ParamDoc[],
  ): Field => {
    const alias = doc?.type
      ? reader.checker.resolveName(getTypedefName(doc.type), SymbolFlags.Type, reader.sourceFile)
      : undefined;
    const annotation = getChild(reader.resolveNodes(alias?.declarations ?? [])[0], 'type');
    const declared = alias &&
      annotation && {
        type: reader.checker.getDeclaredTypeOfSymbol(alias),
        annotation,
        syntax: [annotation],
      };
    const slot: ParamDeclaration = {
      ...inferred,
      ...declared,
      inner,
      doc: mergeDocs(readLeadingDoc(inferred.binding, reader), doc?.doc),
    };
    const field = readField(slot, reader);
    const required = !!doc?.type.includes('!');
    const spreads = !!doc?.type.startsWith('...') || isRestParameter(slot.binding);

    const elements = getBindingElements(slot.binding, reader);
    const children = new Set([...getRootNames(inner), ...elements.keys()]);
    const defaults = field.parentDefault ?? field.initializer;
    const isObject = children.size > 0 && (!declared || /^\W*object\W*$/i.test(doc?.type ?? ''));
    const fields = (): Field[] =>
      [...children].map((name) => {
        const element = elements.get(name);
        const type =
          element?.initializer && element.name && reader.checker.getTypeAtLocation(element.name);
        const span = element ? reader.getSpan(element) : slot.span;
        const child: ParamDeclaration = {
          ...inferred,
          name,
          type,
          binding: element,
          annotation: undefined,
          syntax: [],
          parentDefault: defaults && initializerProperty(defaults, name),
          span,
        };
        return read(
          child,
          inner.find((each) => each.name === name),
          getNestedDocs(inner, name),
        );
      });
    const union: Union = isObject
      ? [{ kind: 'object', id: reader.newObjectId(), origin: undefined, fields }]
      : loosen(field.type(), spreads, required);
    // An omitted list is empty, and the options object is always there to destructure.
    const isAlwaysPassed =
      isObject ||
      (union.length === 1 &&
        /^(array|object)$/.test(union[0]?.kind ?? '') &&
        fn.parameters.some((each) => each === slot.binding));
    // Under yargs, an omitted boolean option is false.
    const isSwitch =
      /^boolean=?$/i.test(doc?.type ?? '') &&
      !field.initializer &&
      !fn.parameters.some((each) => each === slot.binding);
    return {
      ...field,
      optional: !required && !isAlwaysPassed && !isSwitch,
      type: () => union,
      classic: true,
      ...(isRestParameter(slot.binding) && { rest: true }),
    };
  };

  const site = { docs: [], at: fn };
  const parameters = fn.parameters.map((parameter: Node, index) => {
    const doc = matched[index];
    const name = getChild(parameter, 'name');
    const inline = doc ? undefined : getChild(parameter, 'type');
    const type =
      name &&
      (inline ?? getChild(parameter, 'initializer')) &&
      reader.checker.getTypeAtLocation(name);
    const { hasUnannotatedParam: metUnannotated } = reader;
    const slot = {
      ...declareParameter(type, parameter, parameter, site, reader),
      annotation: inline,
      syntax: inline ? [inline] : [],
    };
    reader.hasUnannotatedParam = metUnannotated || !(doc?.type || inline);
    return read(slot, doc, doc ? getNestedDocs(comment.params, doc.name) : []);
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

/** As in 1.0, `{Array}` and `{*}` guess at their words, and `!` on a list asks for at least one. */
function loosen(union: Union, spreads: boolean, required: boolean): Union {
  const guess = (shapes: Union): Union =>
    shapes.map((shape): Shape => (shape.kind === 'any' ? { kind: 'untyped', warn: false } : shape));
  const isList = union.some(({ kind }) => kind === 'array');
  return guess(spreads && !isList ? [{ kind: 'array', atLeast: 0, item: () => union }] : union).map(
    (shape) =>
      shape.kind === 'array'
        ? { kind: 'array', atLeast: required ? 1 : shape.atLeast, item: () => guess(shape.item()) }
        : shape,
  );
}
