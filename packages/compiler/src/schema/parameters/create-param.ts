import type { Param, Value } from '@zeroarg/runtime';
import { constantValue, type Field, hasTag } from '../../signature/signature.js';
import { isInput } from '../values/derived.js';
import type { Draft } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { jsonNotes } from '../help/json-outline.js';
import { notesOf, positionalLabel } from '../help/labels.js';
import { kebabCase } from '../support/names.js';
import { shownDefault, withOmission } from '../defaults/omission.js';
import { describedBy, misplaced, withParamTags, withValueTags } from '../tags/apply.js';

/** A param, and the declaration that errors about it point at. */
export interface ParamDeclaration {
  param: Param;
  field: Field;
  /** A global option of a program with commands, whose spellings those may use again. */
  standsBeforeCommands?: boolean;
}

export function finishValue(
  value: Value,
  draft: Draft,
  isOption: boolean,
  findings: DiagnosticCollector,
): Value {
  return withOmission(
    withValueTags(value, draft.field, isOption, findings),
    draft,
    isOption,
    findings,
  );
}

/** All of a param but its spellings and its help. */
export function createParam(
  name: string,
  key: string,
  value: Value,
  field: Field,
  findings: DiagnosticCollector,
): Param {
  const plain: Param = {
    name,
    key,
    label: '',
    ...value,
    ...(isInput(value) && { path: 'file' }),
    ...describedBy(field.doc),
  };
  const param = withParamTags(plain, field, findings);
  if (param.config) {
    const path =
      value.default?.[0]?.[0] ?? (field.initializer && constantValue(field.initializer)?.value);
    if (typeof path === 'string') param.config = path;
    else if (field.initializer) {
      findings.tagError(
        field,
        ['config'],
        `the default of '${field.name}' must be a constant, since the config file is read before the function runs`,
        "write the path as a string; it may start with '~/'",
      );
    }
  }
  return param;
}

export function addNotes({ param, field }: ParamDeclaration): void {
  const notes = [
    ...notesOf(param, shownDefault(field, param)),
    ...jsonNotes(param),
    ...(param.notes ?? []),
  ];
  if (notes.length) param.notes = notes;
}

export function createPositional(
  value: Value,
  draft: Draft,
  findings: DiagnosticCollector,
): ParamDeclaration {
  const { field } = draft;
  if (hasTag(field.doc, 'alias')) misplaced(findings, field, 'alias', 'an option');
  const finished = finishValue(value, draft, false, findings);
  const param = createParam(`<${kebabCase(field.name)}>`, field.name, finished, field, findings);
  param.label = positionalLabel(param);
  if (field.rest) param.spread = true;
  addNotes({ param, field });
  return { param, field };
}
