// A function with several signatures: each that a shell can call, and the params of all for help.
import { choiceWords, type Command, type Overload, type Param } from '@zeroarg/runtime';
import type { Doc, FunctionNode } from '../../signature/signature.js';
import { offerParameters } from '../parameters/extras.js';
import { DiagnosticCollector } from '../support/diagnostics.js';
import type { ParamDeclaration } from '../parameters/create-param.js';
import type { Parameters } from '../parameters/build-parameters.js';
import { withOptionsAsJson } from '../parameters/recursive-options.js';
import { describedBy } from '../tags/apply.js';
import { usageOf } from '../help/usage.js';

export interface Signatures extends Parameters, Pick<Command, 'usage' | 'overloads'> {
  /** The function's, with the text of a signature that a shell can call. */
  doc: Doc;
}

/** Between signatures, a word that has one choice says which is meant, so usage shows the word. */
function withCaseLabel(param: Param): Param {
  const [type, other] = param.words;
  const [word = '', more] = type?.accepts.length === 1 && !other ? choiceWords(type) : [];
  const isCase = param.required && !param.collect && /^[\w-]+$/.test(word) && !more;
  return isCase ? { ...param, label: word, notes: undefined } : param;
}

/** One row of help for all that look the same. Only a signature's own params read words. */
function merged(params: Param[]): Param[] {
  const rows = new Map<string, Param>();
  for (const param of params) {
    const first = rows.get(param.label);
    const notes = [...new Set([...(first?.notes ?? []), ...(param.notes ?? [])])];
    const { whole: _, required: __, ...row } = { ...param, ...first };
    const words = row.words.map(({ accepts, expected }, index) => {
      const all = [...accepts, ...(param.words[index]?.accepts ?? [])];
      return { accepts: [...new Map(all.map((a) => [JSON.stringify(a), a])).values()], expected };
    });
    rows.set(param.label, { ...row, words, notes: notes.filter((note) => note !== 'required') });
  }
  return [...rows.values()];
}

/** Signatures that differ only in what a shell cannot give are one. */
function distinctOverloads(
  forms: { parameters: Parameters; doc: Doc }[],
  globals: ParamDeclaration[],
): Overload[] {
  const distinct = new Map<string, Overload>();
  for (const { parameters, doc } of forms) {
    const { declared, ...parts } = parameters;
    if (forms.length > 1) parts.positionals &&= parts.positionals.map(withCaseLabel);
    const { deprecated } = describedBy(doc);
    const key = JSON.stringify(parts);
    if (distinct.has(key)) continue;
    const usage = usageOf({ ...parts, declared }, globals);
    distinct.set(key, { usage, ...parts, ...(deprecated !== undefined && { deprecated }) });
  }
  return [...distinct.values()];
}

export function buildSignatures(
  node: FunctionNode,
  globals: ParamDeclaration[],
  findings: DiagnosticCollector,
): Signatures {
  const built = node.signatures.map(({ parameters: fields, doc, link }) => {
    const own = new DiagnosticCollector();
    if (link) {
      own.error(
        node.span,
        `the type of '${link[1]}' depends on the value of '${link[0]}', which cannot be checked`,
        'write each case out, as a union of objects or as commands of their own',
        true,
      );
    }
    const parameters = offerParameters(link ? [] : fields, globals, own);
    const obstacle = own.errors.find(({ unsupported }) => unsupported);
    return { fields, parameters, doc, own, obstacle };
  });
  const callable = built.filter(({ obstacle }) => !obstacle);
  const used = callable.length ? callable : built.slice(0, 1);
  const isOverloaded = built.length > 1;
  const shared = new DiagnosticCollector();
  for (const { own } of used) shared.adopt(own, '');
  // An export with overloads may never have been meant as a command.
  if (isOverloaded) for (const error of shared.errors) error.unsupported = true;
  for (const each of shared.list) findings.list.push(each);
  const leftOut = new Map(shared.leftOut.map((each) => [`${each.name} ${each.reason}`, each]));
  for (const each of leftOut.values()) findings.leftOut.push(each);
  built.forEach(({ obstacle }, index) => {
    if (obstacle && callable.length)
      findings.leftOut.push({ name: `signature ${index + 1}`, reason: obstacle.message });
  });

  const described = isOverloaded ? used.find((each) => each.doc.text) : undefined;
  const doc = { ...node.doc, text: described?.doc.text ?? node.doc.text };
  const forms = used.flatMap(({ fields, parameters, doc: own }) =>
    [parameters, withOptionsAsJson(fields, parameters, globals)]
      .filter((each) => each !== undefined)
      .map((each) => ({ parameters: each, doc: own })),
  );
  const overloads = distinctOverloads(forms, globals);
  const [{ deprecated: _, ...first } = { usage: '' }] = overloads;
  const declared = used.flatMap(({ parameters }) => parameters.declared);
  if (overloads.length < 2) return { ...first, doc, declared };

  const positionals = merged(overloads.flatMap((each) => each.positionals ?? []));
  const params = merged(overloads.flatMap((each) => each.options?.params ?? []));
  return {
    usage: first.usage,
    ...(positionals.length && { positionals }),
    ...(params.length && { options: { params } }),
    overloads,
    doc,
    declared: [...new Map(declared.map((each) => [each.param.name, each])).values()],
  };
}
