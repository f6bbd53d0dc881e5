import type { Param, Value } from '@zeroarg/runtime';
import { constantOf, type Field, hasTag } from '../signature.js';
import { isInput } from './derived.js';
import type { Draft } from './draft.js';
import type { Findings } from './findings.js';
import { jsonNotes } from './json-note.js';
import { notesOf, positionalLabel } from './labels.js';
import { kebabCase } from './names.js';
import { shownDefault, withOmission } from './omission.js';
import { describedBy, misplaced, withParamTags, withValueTags } from './tags.js';

/** A param, and the declaration that errors about it point at. */
export interface Declared {
  param: Param;
  field: Field;
  /** A global option of a program with commands, whose spellings those may use again. */
  standsBeforeCommands?: boolean;
}

export function finishValue(
  value: Value,
  draft: Draft,
  isOption: boolean,
  findings: Findings,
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
  findings: Findings,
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
      value.default?.[0]?.[0] ?? (field.initializer && constantOf(field.initializer)?.value);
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

export function addNotes({ param, field }: Declared): void {
  const notes = [
    ...notesOf(param, shownDefault(field, param)),
    ...jsonNotes(param),
    ...(param.notes ?? []),
  ];
  if (notes.length) param.notes = notes;
}

export function createPositional(value: Value, draft: Draft, findings: Findings): Declared {
  const { field } = draft;
  if (hasTag(field.doc, 'alias')) misplaced(findings, field, 'alias', 'an option');
  const finished = finishValue(value, draft, false, findings);
  const param = createParam(`<${kebabCase(field.name)}>`, field.name, finished, field, findings);
  param.label = positionalLabel(param);
  if (field.rest) param.spread = true;
  addNotes({ param, field });
  return { param, field };
}
