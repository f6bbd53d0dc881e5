// The steps that options and positionals share on the way from a plan to a param.
import type { Value } from '@zeroarg/runtime';
import { constantValue, type Field } from '../../signature/signature.js';
import { applyOmissionRules, resolveDefault } from '../defaults/omission.js';
import type { ParamDeclaration, ParamSpec } from '../model/param.js';
import type { ParamPlan } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { kebabCase } from '../support/names.js';
import { applyParamTags, applyValueTags } from '../tags/apply.js';
import { reportMisplacedTag, reportTagError } from '../tags/errors.js';
import { hasTag, readDescription } from '../tags/query.js';
import { isFileInput } from '../values/queries.js';
import { addNotes } from './collect-notes.js';

/** Adds what the field's tags and its default say about a value. */
export function finishValue(
  value: Value,
  plan: ParamPlan,
  isOption: boolean,
  diagnostics: DiagnosticCollector,
): Value {
  const tagged = applyValueTags(value, plan.field, isOption, diagnostics);
  return applyOmissionRules(tagged, plan, isOption, diagnostics);
}

/** Creates a param that has no spellings or notes yet. */
export function createParam(
  identity: Pick<ParamSpec, 'kind' | 'mainName' | 'key'>,
  value: Value,
  field: Field,
  diagnostics: DiagnosticCollector,
): ParamSpec {
  const untagged: ParamSpec = {
    ...identity,
    ...value,
    ...(isFileInput(value) && { path: 'file' }),
    ...readDescription(field.doc),
  };
  const param = applyParamTags(untagged, field, diagnostics);
  if (param.config) param.config = findDefaultConfigPath(value, field, diagnostics) ?? true;
  return param;
}

function findDefaultConfigPath(
  value: Value,
  field: Field,
  diagnostics: DiagnosticCollector,
): string | undefined {
  const { initializer } = field;
  const path = value.default?.[0]?.[0] ?? (initializer && constantValue(initializer)?.value);
  if (typeof path === 'string') return path;
  if (initializer) {
    const message = `the default of '${field.name}' must be a constant, since the config file is read before the function runs`;
    const fix = "write the path as a string; it may start with '~/'";
    reportTagError(field, ['config'], { message, fix }, diagnostics);
  }
  return undefined;
}

export function createPositional(
  value: Value,
  plan: ParamPlan,
  diagnostics: DiagnosticCollector,
): ParamDeclaration {
  const { field } = plan;
  if (hasTag(field.doc, 'alias')) reportMisplacedTag(field, 'alias', 'an option', diagnostics);
  const param = createParam(
    { kind: 'positional', mainName: kebabCase(field.name), key: field.name },
    finishValue(value, plan, false, diagnostics),
    field,
    diagnostics,
  );
  if (field.rest) param.spread = true;
  addNotes(param, resolveDefault(field, param).shown);
  return { param, field };
}
