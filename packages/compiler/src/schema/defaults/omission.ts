// Decides what happens when a value is omitted: it gets a default, is null, is absent, or is an
// error.
import type { Value } from '@zeroarg/runtime';
import { constantValue, type Field, type Initializer } from '../../signature/signature.js';
import { isNullable, type ParamPlan } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { reportTagError } from '../tags/errors.js';
import { findLastTag } from '../tags/query.js';
import { tagsWhere } from '../tags/registry.js';
import { getBooleanSupport, hasParser } from '../values/queries.js';
import { readDefaultTag } from './default-tag.js';
import {
  findWordsForConstant,
  getSuppliedDefault,
  isNull,
  isUndefined,
  type ResolvedDefault,
  serializeParsedDefault,
} from './default-words.js';
import { showCode } from './shown-default.js';
import { refusalOf, type Uses } from './validate-default.js';

const LIMIT_TAGS = tagsWhere((rule) => rule.isLimit);

/** Finds the default that the function gets. A default in the code comes before a `@default`. */
export function resolveDefault(field: Field, value: Value): ResolvedDefault {
  const supplied = getSuppliedDefault(field);
  const code = supplied ?? field.initializer;
  if (!code || isUndefined(code)) return readDefaultTag(field, value);
  const uses = hasParser(value) ? undefined : findWordsForConstant(code, value);
  // Help must not promise a default that zeroarg cannot supply.
  if (supplied && !uses && !isNull(code) && !serializeParsedDefault(code, value)) return {};

  // A tag may describe a default that is null, or that only running the code would reveal.
  const speaksForItself = constantValue(code) && !isNull(code);
  const described = speaksForItself ? undefined : readDefaultTag(field, value).shown;
  if (described) return { uses, shown: described };
  const formula = !supplied && code.kind === 'scalar' && code.formula;
  return { uses, shown: formula ? { text: formula } : showCode(code, value) };
}

/** Sets the value's `default`, `ready`, `null` and `required`. */
export function applyOmissionRules(
  value: Value,
  plan: ParamPlan,
  isOption: boolean,
  diagnostics: DiagnosticCollector,
): Value {
  const { field, optional } = plan;
  const { uses, isComputed, warning } = resolveDefault(field, value);
  const isOutsideLimits = !!uses && reportDefaultOutsideLimits(uses, value, field, diagnostics);
  const nullable = isNullable(plan);
  const result: Value = { ...value, ...(nullable && { null: 'allowed' }) };
  const supplied = getSuppliedDefault(field);
  if (supplied) return { ...result, ...supplyParentDefault(supplied, uses, value, plan) };

  const implicit = optional || nullable ? undefined : findImplicitDefault(value, isOption);
  const appliesOwnDefault = !!field.initializer && !isUndefined(field.initializer);
  // A library applies its documented default itself, unless it would be passed `false` or `[]`.
  const tag = findLastTag(field.doc, 'default');
  const isLibraryDefault = field.library || !!(tag?.isFromLibrary && tag.inheritanceId);
  const isLeftToLibrary = isLibraryDefault && (!implicit || isOutsideLimits);
  if (uses && !appliesOwnDefault && !isLeftToLibrary) {
    if (warning && !isLibraryDefault)
      diagnostics.warn(tag?.span ?? field.span, warning.message, warning.fix);
    return { ...result, default: uses };
  }
  if (optional) return result;
  if (nullable) return { ...result, null: 'default' };
  if (implicit && !isComputed) return { ...result, default: implicit };
  return { ...result, required: true };
}

function supplyParentDefault(
  code: Initializer,
  uses: Uses | undefined,
  value: Value,
  plan: ParamPlan,
): Partial<Value> {
  if (uses) return { default: uses };
  const ready = serializeParsedDefault(code, value);
  if (ready) return { default: [], ready };
  if (isNullable(plan) && isNull(code)) return { null: 'default' };
  // The default cannot be supplied, and an implicit `false` or `[]` would contradict it.
  const mayBeAbsent = plan.field.optional || plan.type.some(({ kind }) => kind === 'undefined');
  return mayBeAbsent ? {} : { required: true };
}

/** An omitted flag is `false`, a count is `0` and a list is empty, if the limits allow that. */
function findImplicitDefault(value: Value, isOption: boolean): Uses | undefined {
  const { allowsTrue, allowsFalse, isOnlyBoolean } = getBooleanSupport(value);
  if (isOption && allowsFalse && (allowsTrue || isOnlyBoolean)) return [['false']];
  const empty = value.count ? [['0']] : value.collect && [];
  return empty && !refusalOf(empty, value) ? empty : undefined;
}

/** Returns whether the default is outside the limits. */
function reportDefaultOutsideLimits(
  uses: Uses,
  value: Value,
  field: Field,
  diagnostics: DiagnosticCollector,
): boolean {
  const reason = refusalOf(uses, value);
  if (!reason) return false;
  const limitTags = LIMIT_TAGS.filter((name) => name in (value.limits ?? {}));
  const message = `the default of '${field.name}' is outside its own limits: ${reason}`;
  const fix = 'change the default or the limit';
  reportTagError(field, ['default', ...limitTags], { message, fix }, diagnostics);
  return true;
}
