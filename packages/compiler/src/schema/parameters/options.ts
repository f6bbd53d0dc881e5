// Flattens an object parameter into options, and records how to put it together again.
import {
  type LeftOut,
  type Member,
  type OptionSet,
  type Param,
  type Value,
  withDashes,
} from '@zeroarg/runtime';
import { LIMITS } from '../../support/limits.js';
import {
  distinctTags,
  type Field,
  isNullish,
  type Shape,
  type Tag,
} from '../../signature/signature.js';
import { AFTER_DASHES, type Draft } from '../planning/param-plan.js';
import { type DiagnosticCollector, LimitPassed } from '../support/diagnostics.js';
import { kebabCase } from '../support/names.js';
import {
  fitsDefault,
  unmentioned,
  warnOfDefaultTag,
  warnOfLosses,
} from '../defaults/object-defaults.js';
import { createParam, type ParamDeclaration, finishValue } from './create-param.js';
import { showValue } from '../support/plain-text.js';
import { tagsThat } from '../tags/registry.js';
import { misplaced } from '../tags/apply.js';
import { planValue, switchesOf } from '../values/plan-value.js';

/** What an option has from the objects around it. */
interface Scope {
  /** It is inside a union or an optional object, so it is not always wanted. */
  conditional: boolean;
  /** How its side of a union is chosen, for help: `--to disk`. */
  side?: string;
  /** The number of sides of that union, where one of them is always chosen. */
  sides?: number;
  tags: Tag[];
}

/** One appearance of an option. In a union of objects it may have several. */
interface Appearance {
  draft: Draft;
  value: Value;
  member: Member;
  scope: Scope;
}

const INHERITED_TAGS = [...tagsThat((rule) => rule.inherited), 'hidden', 'deprecated'];
// A library's nested object often has a `@default` that describes it.
const ONLY_FOR_VALUES = [...tagsThat((rule) => !rule.inherited), 'alias'].filter(
  (name) => name !== 'default',
);

/**
 * @param roots The options object and the named parameters, by position
 * @param next The position after the last positional
 * @param either The positional that is `scalar | Options`
 */
export function buildOptions(
  roots: Map<number, Draft>,
  next: number,
  either: Omit<NonNullable<OptionSet['either']>, 'keys'> | undefined,
  findings: DiagnosticCollector,
): { set: OptionSet; declared: ParamDeclaration[] } {
  const appearances = new Map<string, Appearance[]>();
  const leftOut = new Map<string, LeftOut>();
  let isFlat = true;

  const toMember = (original: Draft, scope: Scope): Member => {
    const { doc } = original.field;
    const field = { ...original.field, doc: { ...doc, tags: [...scope.tags, ...doc.tags] } };
    const draft = { ...original, field };
    const member: Member = { key: draft.path.at(-1) ?? '' };
    for (const each of draft.leftOut) leftOut.set(`${each.name} ${each.reason}`, each);
    if (draft.value) {
      const value = finishValue(draft.value, draft, true, findings);
      const id = JSON.stringify(draft.path);
      const list = appearances.get(id) ?? [];
      appearances.set(id, list);
      list.push({
        draft,
        value,
        member,
        scope: draft.variants.length ? { conditional: true, tags: [] } : scope,
      });
    } else {
      for (const { name } of doc.tags)
        if (ONLY_FOR_VALUES.includes(name))
          misplaced(findings, field, name, 'a value, not an object');
      warnOfDefaultTag(draft, findings);
    }
    if (draft.value && !draft.variants.length) return member;

    const omitted = either && !draft.path.length ? 'absent' : unmentioned(draft);
    if (omitted) member.unmentioned = omitted;
    if (draft.path.length) isFlat = false;
    const mayBeAbsent = scope.conditional || !!member.unmentioned || !!draft.value;
    const { length } = draft.variants;
    const inherited = draft.path.length ? INHERITED_TAGS : ['secret'];
    const tags = field.doc.tags.filter(({ name }) => inherited.includes(name));
    const variants = draft.variants.map((variant) => {
      const union = length > 1 && {
        side: sideOf(variant, draft.variants),
        sides: mayBeAbsent ? undefined : length,
      };
      const inner: Scope = {
        conditional: mayBeAbsent || length > 1,
        side: scope.side,
        ...union,
        tags,
      };
      return variant.filter(({ isSignal }) => !isSignal).map((each) => toMember(each, inner));
    });
    // The first side that is complete wins, so the one that the default chose goes first.
    const chosen =
      length > 1 ? draft.variants.findIndex((variant) => fitsDefault(variant, draft)) : 0;
    member.variants = [...variants.splice(Math.max(chosen, 0), 1), ...variants];
    return member;
  };

  const members = [...roots].map(([position, root]): Member => {
    const member = toMember(root, { conditional: false, tags: [] });
    if (!root.value && !either) warnOfLosses(root, findings);
    if (appearances.size > LIMITS.options) {
      throw new LimitPassed(
        `'${root.field.name}' has more than ${LIMITS.options} options`,
        root.field.span,
      );
    }
    return Object.assign(member, { key: String(position) });
  });
  findings.leftOut.push(...leftOut.values());
  const declared = [...appearances.values()].flatMap(
    (list, index) => mergeAppearances(list, index, findings) ?? [],
  );
  const params = declared.map(({ param }) => param);
  const [only, other] = members;
  const skip = Number(only?.key) - next;
  if (only && !other && only.param === undefined && skip >= 0) {
    const needsLayout = !isFlat || only.unmentioned || only.variants?.length !== 1;
    const layout = { ...only, key: '' };
    return { set: { params, ...(needsLayout && { layout }), ...(skip && { skip }) }, declared };
  }
  const named = members.map(({ param }) => param);
  const keys = params.filter((_, index) => !named.includes(index)).map(({ key }) => key);
  const layout = { key: '', variants: [members] };
  return {
    set: { params, layout, byPosition: true, ...(either && { either: { ...either, keys } }) },
    declared,
  };
}

function optionName(path: string[]): string {
  return path.join() === AFTER_DASHES ? AFTER_DASHES : withDashes(path.map(kebabCase).join('.'));
}

/** The discriminant that chooses this side: a property that has one literal in every side. */
function sideOf(variant: Draft[], all: Draft[][]): string | undefined {
  const literalOf = (draft: Draft | undefined): Shape | undefined => {
    const [shape, other] = draft?.type.filter((each) => !isNullish(each)) ?? [];
    return shape?.kind === 'literal' && !other ? shape : undefined;
  };
  const tag = variant.find(({ field }) =>
    all.every((side) => literalOf(side.find((each) => each.field.name === field.name))),
  );
  const literal = literalOf(tag);
  return tag && literal?.kind === 'literal'
    ? `${optionName(tag.path)}${typeof literal.value === 'boolean' ? '=' : ' '}${showValue(literal.value)}`
    : undefined;
}

function mergeAppearances(
  list: Appearance[],
  index: number,
  findings: DiagnosticCollector,
): ParamDeclaration | undefined {
  const [first] = list;
  if (!first) return undefined;
  const { path } = first.draft;
  const key = path.join('.');
  const field = mergeFields(
    list.map(({ draft }) => draft.field),
    first.draft.field,
  );
  const isUniform = list.every(
    ({ value }) => JSON.stringify(value) === JSON.stringify(first.value),
  );
  const value: Value = {
    ...(isUniform
      ? first.value
      : (planValue(list.flatMap(({ draft }) => draft.type)).value ?? first.value)),
  };
  if (list.some((each) => each.value.count)) value.count = true;
  if (list.some((each) => each.value.null)) value.null ??= 'allowed';
  const isEverywhere = !first.scope.conditional || list.length === first.scope.sides;
  const isRequired = list.every((each) => each.value.required);
  if (isEverywhere && isRequired) value.required = true;
  else delete value.required;
  for (const each of list) {
    each.member.param = index;
    if (JSON.stringify(each.value) !== JSON.stringify(value)) each.member.value = each.value;
    if (each.value.words.length !== value.words.length) {
      findings.error(
        each.draft.field.span,
        `'${key}' takes a different number of words in each side of its union`,
        'give the two forms different names',
      );
    }
  }

  const name = optionName(path);
  const param: Param = createParam(name, key, value, field, findings);
  const { on, only } = switchesOf(value);
  if (on || only || value.count) param.flag = true;
  if (path.length > 1) param.nested = true;
  const sides = list.map(({ scope }) => scope.side);
  if (!isEverywhere && sides.every((side) => side && side.split(/[ =]/)[0] !== name)) {
    param.notes = [`${isRequired ? 'required' : 'only'} with ${sides.join(' or ')}`];
  }
  return { param, field };
}

function mergeFields(fields: Field[], first: Field): Field {
  const texts = new Set(fields.map(({ doc }) => doc.text).filter(Boolean));
  return {
    ...first,
    doc: {
      text: [...texts].map((text, _, all) => (all.length > 1 ? `- ${text}` : text)).join('\n'),
      tags: distinctTags(fields.flatMap(({ doc }) => doc.tags)),
    },
  };
}
