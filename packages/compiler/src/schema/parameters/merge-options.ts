// Makes one option of a property that occurs in several variants of a union of objects, as `to`
// does in `{ to: 'disk'; dir: string } | { to: 'http'; url: URL }`. Most options occur only once.
import { type LayoutNode, readsBooleanFirst, type Value, withDashes } from '@zeroarg/runtime';
import { distinctTags, type Field, type Tag } from '../../signature/signature.js';
import type { Discriminant } from '../model/help-note.js';
import { isSamePath } from '../model/obstacle.js';
import { isAfterDashesPath, type ParamName } from '../model/param-name.js';
import type { ParamDeclaration } from '../model/param.js';
import type { ParamPlan } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { kebabCasePath } from '../support/names.js';
import { planValue } from '../values/plan-value.js';
import { getBooleanSupport, isSingle } from '../values/queries.js';
import { createParam } from './create-param.js';

/** What an option gets from the objects around it. */
export interface OptionContext {
  /** It is inside a union or an optional object, so some command lines do not need it. */
  isConditional: boolean;
  /** What selects its variant of a union. */
  discriminant?: Discriminant;
  /** The number of variants in that union, if one of them is always chosen. */
  variantCount?: number;
  /** The tags that it inherits. */
  tags: Tag[];
}

export interface OptionOccurrence {
  plan: ParamPlan;
  value: Value;
  /** Its node in the layout. */
  node: LayoutNode;
  context: OptionContext;
}

type Occurrences = [OptionOccurrence, ...OptionOccurrence[]];

export function nameOption(path: string[]): ParamName {
  return isAfterDashesPath(path)
    ? { kind: 'after-dashes', mainName: '--' }
    : { kind: 'option', mainName: withDashes(kebabCasePath(path)) };
}

/** @param index The option's index among the params, which is written into its layout nodes */
export function mergeOccurrences(
  occurrences: Occurrences,
  index: number,
  diagnostics: DiagnosticCollector,
): ParamDeclaration {
  const [{ plan, context }] = occurrences;
  // Of twins, the camel-case key names the option, so that `--maxWorkers` is a spelling too.
  const paths = occurrences.map((each) => each.plan.path);
  const path = paths.find((each) => !each.join('').includes('-')) ?? plan.path;
  const key = path.join('.');
  // The properties of one variant share a context, so twins count once.
  const variants = [...new Set(occurrences.map((each) => each.context))];
  const isInEveryVariant = !context.isConditional || variants.length === context.variantCount;
  const isRequired = variants.every((variant) =>
    occurrences.some((each) => each.context === variant && each.value.required),
  );
  const value = mergeValues(occurrences, isInEveryVariant && isRequired);
  for (const own of occurrences) {
    own.node.param = index;
    if (!isSameValue(own.value, value)) own.node.value = own.value;
    if (own.value.words.length !== value.words.length) {
      diagnostics.error(
        own.plan.field.span,
        `'${key}' takes a different number of values in each member of its union`,
        'give the two forms different names',
      );
    }
  }

  const field = mergeFields(occurrences);
  const param = createParam({ ...nameOption(path), key }, value, field, diagnostics);
  const { allowsTrue, isOnlyBoolean } = getBooleanSupport(value);
  if (allowsTrue || isOnlyBoolean || value.count) param.flag = true;
  // Its schema takes any word, so `--dry true` must work beside the bare `--dry`.
  if (isSingle(value) && value.words.some(readsBooleanFirst)) param.greedy = true;
  if (path.length > 1) param.nested = true;
  const sides = occurrences.map((each) => each.context.discriminant);
  const isOtherOption = (side: Discriminant | undefined): side is Discriminant =>
    !!side && !isSamePath(side.path, path);
  if (!isInEveryVariant && sides.every(isOtherOption))
    param.notes = [{ kind: 'union-sides', sides, isRequired }];
  return { param, field, keys: paths.map((each) => each.join('.')) };
}

function isSameValue(a: Value, b: Value): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Returns a value that accepts the words of every occurrence. */
function mergeValues(occurrences: Occurrences, isRequired: boolean): Value {
  const [{ value: first }] = occurrences;
  const values = occurrences.map(({ value }) => value);
  const union = values.every((value) => isSameValue(value, first))
    ? undefined
    : planValue(occurrences.flatMap(({ plan }) => plan.type)).value;
  const merged = { ...(union ?? first) };
  if (values.some((value) => value.count)) merged.count = true;
  if (values.some((value) => value.null)) merged.null ??= 'allowed';
  if (isRequired) merged.required = true;
  else delete merged.required;
  return merged;
}

/** Different descriptions become a list. */
function mergeFields(occurrences: Occurrences): Field {
  const docs = occurrences.map(({ plan }) => plan.field.doc);
  const texts = [...new Set(docs.map(({ text }) => text).filter(Boolean))];
  const lines = texts.length > 1 ? texts.map((text) => `- ${text}`) : texts;
  const tags = distinctTags(docs.flatMap((doc) => doc.tags));
  return { ...occurrences[0].plan.field, doc: { text: lines.join('\n'), tags } };
}
