// Builds the params of a function. If it has several signatures that a command line can call, each
// becomes an overload, and the command gets the params of them all for help.
import {
  type Accept,
  choiceWords,
  type Command,
  type Overload,
  type Param,
} from '@zeroarg/runtime';
import type { CallSignature, Doc, FunctionNode, Span } from '../../signature/signature.js';
import { renderParam, renderParams, type StoredParams } from '../help/stored-params.js';
import { renderUsage } from '../help/usage.js';
import { getNameKey } from '../model/param-name.js';
import type { CommandParams, ParamDeclaration, ParamSpec } from '../model/param.js';
import { buildParametersWithExtras } from '../parameters/extras.js';
import { buildWithOptionsAsJson } from '../parameters/recursive-options.js';
import {
  DiagnosticCollector,
  distinctLeftOut,
  type SpanDiagnostic,
} from '../support/diagnostics.js';
import { readDescription } from '../tags/query.js';

export interface BuiltFunction {
  stored: StoredParams & Pick<Command, 'usage' | 'overloads'>;
  declarations: ParamDeclaration[];
  /** The function's comment, with the description of a signature that a command line can call. */
  doc: Doc;
}

interface BuiltSignature {
  signature: CallSignature;
  params: CommandParams;
  diagnostics: DiagnosticCollector;
  /** The error that keeps a command line from calling this signature. */
  blocker: SpanDiagnostic | undefined;
}

/** One way to call the command. A signature with recursive options gives two. */
interface CallForm {
  params: CommandParams;
  doc: Doc;
}

export function buildFunction(
  node: FunctionNode,
  globals: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): BuiltFunction {
  const built = node.signatures.map((signature) => buildSignature(signature, node.span, globals));
  const used = selectSignatures(built, diagnostics);
  const description = built.length > 1 && used.find(({ signature }) => signature.doc.text);
  const doc = { ...node.doc, text: (description ? description.signature.doc : node.doc).text };

  const forms = used.flatMap(({ signature, params }): CallForm[] => {
    const asJson = buildWithOptionsAsJson(signature.parameters, params, globals);
    return (asJson ? [params, asJson] : [params]).map((each) => ({
      params: each,
      doc: signature.doc,
    }));
  });
  const distinct = renderDistinctForms(forms.length > 1 ? forms.map(markKeywords) : forms, globals);
  const overloads = distinct.map(({ overload }) => overload);
  // A signature's `deprecated` is for its overload. The command gets its own from `doc`.
  const [{ deprecated: _, ...first } = { usage: '' }] = overloads;
  const declarations = used.flatMap(({ params }) => params.declarations);
  if (overloads.length < 2) return { stored: first, doc, declarations };

  const positionals = mergeHelpRows(distinct.flatMap(({ params }) => params.positionals ?? []));
  const options = mergeHelpRows(distinct.flatMap(({ params }) => params.options?.params ?? []));
  const byName = new Map(declarations.map((each) => [getNameKey(each.param), each]));
  return {
    stored: {
      usage: first.usage,
      ...(positionals.length && { positionals }),
      ...(options.length && { options: { params: options } }),
      overloads,
    },
    doc,
    declarations: [...byName.values()],
  };
}

function buildSignature(
  signature: CallSignature,
  span: Span,
  globals: ParamDeclaration[],
): BuiltSignature {
  const { parameters, link } = signature;
  const diagnostics = new DiagnosticCollector();
  if (link) {
    diagnostics.error(
      span,
      `the type of '${link[1]}' depends on the value of '${link[0]}', which cannot be checked`,
      'write each case out, as a union of objects or as commands of their own',
      true,
    );
  }
  const params = buildParametersWithExtras(link ? [] : parameters, globals, diagnostics);
  const blocker = diagnostics.errors.find(({ unsupported }) => unsupported);
  return { signature, params, diagnostics, blocker };
}

/**
 * Returns the signatures that a command line can call, and passes on their diagnostics. If there
 * are none, it returns the first signature, so that the author sees its errors.
 */
function selectSignatures(
  built: BuiltSignature[],
  diagnostics: DiagnosticCollector,
): BuiltSignature[] {
  const callable = built.filter(({ blocker }) => !blocker);
  const used = callable.length ? callable : built.slice(0, 1);
  const combined = new DiagnosticCollector();
  for (const signature of used) combined.merge(signature.diagnostics);
  // An export with overloads may never have been meant as a command.
  if (built.length > 1) for (const error of combined.errors) error.unsupported = true;
  for (const diagnostic of combined.list) diagnostics.list.push(diagnostic);
  for (const entry of distinctLeftOut(combined.leftOut)) diagnostics.leftOut.push(entry);
  for (const [index, { blocker }] of built.entries()) {
    if (blocker && callable.length)
      diagnostics.leftOut.push({ name: `signature ${index + 1}`, reason: blocker.message });
  }
  return used;
}

/**
 * A positional with a single choice selects its overload, so help shows `add` and not `<action>`.
 */
function markKeywords({ params, doc }: CallForm): CallForm {
  const positionals = params.positionals?.map((positional): ParamSpec => {
    const keyword = findKeyword(positional);
    return keyword ? { ...positional, keyword, notes: undefined } : positional;
  });
  return { params: { ...params, positionals }, doc };
}

function findKeyword({ words, required, collect }: ParamSpec): string | undefined {
  const [type, otherType] = words;
  if (!required || collect || otherType || type?.accepts.length !== 1) return undefined;
  const [word = '', otherWord] = choiceWords(type);
  return /^[\w-]+$/.test(word) && !otherWord ? word : undefined;
}

/** Signatures that differ only in what a command line cannot give become one overload. */
function renderDistinctForms(
  forms: CallForm[],
  globals: ParamDeclaration[],
): { params: CommandParams; overload: Overload }[] {
  const seen = new Set<string>();
  return forms.flatMap(({ params, doc }) => {
    const stored = renderParams(params);
    const json = JSON.stringify(stored);
    if (seen.has(json)) return [];
    seen.add(json);
    const { deprecated } = readDescription(doc);
    const usage = renderUsage(params, globals);
    const overload = { usage, ...stored, ...(deprecated !== undefined && { deprecated }) };
    return [{ params, overload }];
  });
}

/**
 * Makes one row of help from all the params that would have the same label. These rows are never
 * used to parse, and are not marked as required, because that depends on the overload.
 */
function mergeHelpRows(specs: ParamSpec[]): Param[] {
  const rows = new Map<string, Param>();
  for (const spec of specs) {
    const param = renderParam(withoutRequiredNote(spec));
    const earlier = rows.get(param.label);
    const { whole: _whole, required: _required, ...row } = { ...param, ...earlier };
    const words = row.words.map(({ accepts, expected }, index) => ({
      accepts: distinctAccepts([...accepts, ...(param.words[index]?.accepts ?? [])]),
      expected,
    }));
    const notes = [...new Set([...(earlier?.notes ?? []), ...(param.notes ?? [])])];
    rows.set(param.label, { ...row, words, notes });
  }
  return [...rows.values()];
}

function withoutRequiredNote(param: ParamSpec): ParamSpec {
  if (!param.notes) return param;
  return { ...param, notes: param.notes.filter(({ kind }) => kind !== 'required') };
}

function distinctAccepts(accepts: Accept[]): Accept[] {
  return [...new Map(accepts.map((accept) => [JSON.stringify(accept), accept])).values()];
}
