// Types that were written for yargs often have both `'max-workers'` and `maxWorkers`. Such twins are
// one option, whose value goes to both keys. Without a backend, the two keys are reported as a clash.
import { distinctTags, type Tag } from '../../signature/signature.js';
import type { ParamPlan } from '../planning/param-plan.js';
import { camelCase, kebabCasePath } from '../support/names.js';
import { hasTag } from '../tags/query.js';

/** Twins have the same id. */
export function getTwinId({ path }: ParamPlan): string {
  return `${kebabCasePath(path)} ${JSON.stringify(path.map(camelCase))}`;
}

/** Whether the two properties are different keys for one option. */
export function areTwins(a: ParamPlan, b: ParamPlan): boolean {
  if (a === b || !a.field.allowsTwin || getTwinId(a) !== getTwinId(b)) return false;
  if (hasTag(a.field.doc, 'rename') || hasTag(b.field.doc, 'rename')) return false;
  // A library's keys may be different options, so each of them keeps a spelling of its own.
  return !a.field.library && !b.field.library;
}

/** Gives each twin the tags of the other, so that a `@default` or a limit holds for both keys. */
export function shareTwinTags(properties: ParamPlan[]): ParamPlan[] {
  const dashed = properties.filter(({ field }) => field.name.includes('-'));
  return properties.map((plan) => {
    const others = dashed.includes(plan) ? properties : dashed;
    const twin = others.find((other) => areTwins(plan, other));
    if (!twin) return plan;
    const { doc } = plan.field;
    const borrowed = twin.field.doc.tags.map((tag): Tag => ({ ...tag, isBorrowed: true }));
    const tags = distinctTags([...borrowed, ...doc.tags]);
    return { ...plan, field: { ...plan.field, doc: { ...doc, tags } } };
  });
}
