// Warnings about what builds, but may not do what its author meant.
import { withVariable } from '@zeroarg/runtime';
import type { CommandNode, Doc, Span } from '../../signature/signature.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import type { ParamDeclaration } from '../parameters/create-param.js';
import { tagsThat } from '../tags/registry.js';
import { tagText } from '../tags/apply.js';

/** JSDoc and TypeDoc have a `@file` and a `@group` of their own. */
const NEED_A_VALUE = tagsThat((rule) => rule.value ?? rule.param).filter(
  (name) => name !== 'file' && name !== 'group',
);

export function warnOfDoubts(
  { warnings: doubts = [] }: Doc,
  at: Span,
  findings: DiagnosticCollector,
): void {
  for (const { span: place = at, message, fix } of doubts) findings.warn(place, message, fix);
}

export function warnOfCommandDoc(
  { doc, span: place }: CommandNode,
  findings: DiagnosticCollector,
): void {
  warnOfDoubts(doc, place, findings);
  for (const { name, isFromLibrary } of doc.tags) {
    if (!NEED_A_VALUE.includes(name) || isFromLibrary) continue;
    findings.warn(
      place,
      `@${name} describes a value, so it does nothing on a command`,
      'put it after the @param, or on the property, that it is for',
    );
  }
}

/** Where the code of a function is not known, nor is whether it has defaults of its own. */
export function warnOfUnknownCode(
  place: Span,
  declared: ParamDeclaration[],
  findings: DiagnosticCollector,
): void {
  const assumed = declared.filter(({ param, field }) => {
    const isStated = field.parentDefault ?? tagText(field.doc, 'default');
    return (
      field.initializer ?? (isStated === undefined && (param.default ?? param.null === 'default'))
    );
  });
  if (!assumed.length) return;
  findings.warn(
    place,
    `cannot tell which function runs here, so it may have other defaults for ${assumed.map(({ param }) => param.name).join(', ')}`,
    'make them optional, state their defaults with @default, or give the function itself',
  );
}

function variablesOf({ param }: ParamDeclaration, prefix: string | undefined): readonly string[] {
  return (prefix && param.spellings ? withVariable(param, prefix, '_') : param).env ?? [];
}

export function warnOfSharedVariables(
  declared: ParamDeclaration[],
  envPrefix: string | undefined,
  findings: DiagnosticCollector,
): void {
  const owners = new Map<string, ParamDeclaration>();
  for (const each of declared) {
    for (const variable of variablesOf(each, envPrefix)) {
      const owner = owners.get(variable) ?? each;
      owners.set(variable, owner);
      const editable = [each, owner].find(({ field }) => !field.library);
      if (owner === each || !editable) continue;
      findings.warn(
        editable.field.span,
        `${owner.param.name} and ${each.param.name} both read the variable ${variable}`,
        'give each a variable of its own',
      );
    }
  }
}
