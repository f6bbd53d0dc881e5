// Reads a doc's tags, and applies the rules for them.
import type { Param, Value } from '@zeroarg/runtime';
import { type Doc, type Field, hasTag } from '../../signature/signature.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { oneLine, plainText } from '../support/plain-text.js';
import { TAG_RULES, type TagRule } from './registry.js';

export function tagTexts({ tags }: Doc, name: string): string[] {
  return tags.filter((tag) => tag.name === name).map(({ text }) => text.trim());
}

export function tagText(doc: Doc, name: string): string | undefined {
  return tagTexts(doc, name).at(-1);
}

/** What commands and params have in common. */
export function describedBy(doc: Doc): Pick<Param, 'about' | 'hidden' | 'deprecated'> {
  const about = plainText(doc.text);
  const deprecated = tagText(doc, 'deprecated');
  return {
    ...(about && { about }),
    ...(hasTag(doc, 'hidden') && { hidden: true }),
    ...(deprecated !== undefined && { deprecated: oneLine(plainText(deprecated)) }),
  };
}

export function misplaced(
  findings: DiagnosticCollector,
  field: Field,
  tag: string,
  needs: string,
): void {
  findings.tagError(
    field,
    [tag],
    `@${tag} cannot apply to '${field.name}': it needs ${needs}`,
    'remove the tag, or change the type',
  );
}

/** @param applierOf A rule's function for this kind of subject, where it has one */
function applyRules<Subject extends Value>(
  subject: Subject,
  applierOf: (
    rule: TagRule,
  ) => ((text: string, subject: Subject) => object | undefined) | undefined,
  field: Field,
  isOption: boolean,
  findings: DiagnosticCollector,
): Subject {
  let result = subject;
  for (const [name, rule] of Object.entries(TAG_RULES)) {
    const apply = applierOf(rule);
    if (!apply) continue;
    for (const written of tagTexts(field.doc, name).slice(rule.repeats ? 0 : -1)) {
      if (rule.on && !rule.on.fits(result, isOption)) {
        misplaced(findings, field, name, rule.on.needs);
        break;
      }
      const text = written.split('\n')[0]?.trim() ?? '';
      const added = apply(text, result);
      if (added) result = { ...result, ...added };
      else {
        findings.tagError(
          field,
          [name],
          `@${name} needs ${rule.text?.needs}${text && `, but has '${text}'`}`,
          `write it as in '@${name} ${rule.text?.example}'`,
        );
      }
    }
  }
  return result;
}

export function withValueTags(
  value: Value,
  field: Field,
  isOption: boolean,
  findings: DiagnosticCollector,
): Value {
  const tagged = applyRules(value, (rule) => rule.value, field, isOption, findings);
  if (!tagged.limits) return tagged;
  const limits = { ...tagged.limits };
  for (const [low, high] of [
    ['minimum', 'maximum'],
    ['minItems', 'maxItems'],
  ] as const) {
    if (Number(limits[low] ?? -Infinity) <= Number(limits[high] ?? Infinity)) continue;
    findings.tagError(
      field,
      [low, high],
      `@${low} is above @${high} on '${field.name}'`,
      'correct one of them',
    );
    delete limits[high];
  }
  return { ...tagged, limits };
}

export function withParamTags(param: Param, field: Field, findings: DiagnosticCollector): Param {
  return applyRules(param, (rule) => rule.param, field, param.name.startsWith('-'), findings);
}

export function tagNotes(param: Param): string[] {
  return Object.values(TAG_RULES).flatMap((rule) => rule.note?.(param) ?? []);
}
