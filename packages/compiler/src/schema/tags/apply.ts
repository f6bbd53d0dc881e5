// Applies a field's tags to its value and to its param, as the registry says.
import type { Value } from '@zeroarg/runtime';
import type { Field } from '../../signature/signature.js';
import type { ParamSpec } from '../model/param.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { reportMisplacedTag, reportTagError } from './errors.js';
import { findLastTag, getTagTexts, locateTag } from './query.js';
import { TAG_RULES, type TagName, tagsWhere } from './registry.js';
import type { TagRule } from './rule.js';
import { findUnicodeEscape } from './tag-text.js';

/** One of the two passes over a field's tags. */
interface Pass<Subject> {
  tags: TagName[];
  apply(rule: TagRule, text: string, subject: Subject): Partial<Subject> | undefined;
}

const VALUE_PASS: Pass<Value> = {
  tags: tagsWhere((rule) => rule.applyToValue),
  apply: (rule, text, value) => rule.applyToValue?.(text, value),
};

const PARAM_PASS: Pass<ParamSpec> = {
  tags: tagsWhere((rule) => rule.applyToParam),
  apply: (rule, text, param) => rule.applyToParam?.(text, param),
};

const LIMIT_PAIRS = [
  ['minimum', 'maximum'],
  ['minItems', 'maxItems'],
] as const;

export function applyValueTags(
  value: Value,
  field: Field,
  isOption: boolean,
  diagnostics: DiagnosticCollector,
): Value {
  const tagged = runPass(VALUE_PASS, value, field, isOption, diagnostics);
  if (!tagged.limits) return tagged;
  const limits = { ...tagged.limits };
  warnAboutUnicodeEscape(limits.pattern ?? '', field, diagnostics);
  for (const [low, high] of LIMIT_PAIRS) {
    if (Number(limits[low] ?? -Infinity) <= Number(limits[high] ?? Infinity)) continue;
    const message = `@${low} is greater than @${high} on '${field.name}'`;
    reportTagError(field, [low, high], { message, fix: 'correct one of them' }, diagnostics);
    delete limits[high];
  }
  return { ...tagged, limits };
}

function warnAboutUnicodeEscape(
  pattern: string,
  field: Field,
  diagnostics: DiagnosticCollector,
): void {
  const escape = findUnicodeEscape(pattern);
  const tag = findLastTag(field.doc, 'pattern');
  if (!escape || !tag || tag.isFromLibrary || field.library) return;
  diagnostics.warn(
    locateTag(tag, field),
    `@pattern has no u flag, so ${escape} is not a Unicode escape: it starts with a plain '${escape.charAt(1)}'`,
    'list the characters or their ranges, or check the value with a parser in the `parse` setting',
  );
}

export function applyParamTags(
  param: ParamSpec,
  field: Field,
  diagnostics: DiagnosticCollector,
): ParamSpec {
  return runPass(PARAM_PASS, param, field, param.kind !== 'positional', diagnostics);
}

function runPass<Subject extends Value>(
  pass: Pass<Subject>,
  subject: Subject,
  field: Field,
  isOption: boolean,
  diagnostics: DiagnosticCollector,
): Subject {
  let result = subject;
  for (const name of pass.tags) {
    const rule = TAG_RULES[name];
    const uses = getTagTexts(field.doc, name);
    for (const written of rule.repeats ? uses : uses.slice(-1)) {
      if (rule.appliesTo && !rule.appliesTo.isMet(result, isOption)) {
        reportMisplacedTag(field, name, rule.appliesTo.needs, diagnostics);
        break;
      }
      const firstLine = written.split('\n')[0]?.trim() ?? '';
      const added = pass.apply(rule, firstLine, result);
      if (added) result = { ...result, ...added };
      else reportInvalidText(field, name, firstLine, diagnostics);
    }
  }
  return result;
}

function reportInvalidText(
  field: Field,
  name: TagName,
  text: string,
  diagnostics: DiagnosticCollector,
): void {
  const { needs, example } = TAG_RULES[name].validText ?? {};
  const message = `@${name} needs ${needs}${text && `, but has '${text}'`}`;
  const fix = `write it as in '@${name} ${example}'`;
  reportTagError(field, [name], { message, fix }, diagnostics);
}
