// Flattens an object parameter into options, and records how to put it together again.
import type { LeftOut, Member, OptionSet, Param, Value } from '@zeroarg/runtime/schema.js';
import { LIMITS } from '../limits.js';
import type { Field, Tag } from '../signature.js';
import { AFTER_DASHES, type Draft } from './draft.js';
import { type Findings, LimitPassed } from './findings.js';
import { kebabCase, withDashes } from './names.js';
import { createParam, type Declared, finishValue } from './param.js';
import { misplaced } from './tags.js';
import { planValue, switchesOf } from './value.js';

/** One appearance of an option. In a union of objects it may have several. */
interface Appearance {
  draft: Draft;
  value: Value;
  member: Member;
  /** Inside a union or an optional object, so it is not always wanted. */
  conditional: boolean;
}

const INHERITED_TAGS = ['group', 'hidden', 'deprecated', 'secret'];
const VALUE_TAGS =
  'alias env config minimum maximum integer pattern minItems maxItems count requires conflicts file directory'.split(
    ' ',
  );

export function buildOptions(
  root: Draft,
  findings: Findings,
): { set: OptionSet; declared: Declared[] } {
  const appearances = new Map<string, Appearance[]>();
  const leftOut = new Map<string, LeftOut>();
  let isFlat = true;

  const toMember = (original: Draft, conditional: boolean, inherited: Tag[]): Member => {
    const { doc } = original.field;
    const field = { ...original.field, doc: { ...doc, tags: [...inherited, ...doc.tags] } };
    const draft = { ...original, field };
    const member: Member = { key: draft.path.at(-1) ?? '' };
    for (const each of draft.leftOut) leftOut.set(`${each.name} ${each.reason}`, each);
    if (draft.value) {
      const value = finishValue(draft.value, draft, true, findings);
      const id = JSON.stringify(draft.path);
      const list = appearances.get(id) ?? [];
      appearances.set(id, list);
      list.push({ draft, value, member, conditional: conditional || draft.variants.length > 0 });
    } else {
      for (const { name } of doc.tags)
        if (VALUE_TAGS.includes(name)) misplaced(findings, field, name, 'a value, not an object');
    }
    if (draft.value && !draft.variants.length) return member;

    const nullable = draft.type.some(({ kind }) => kind === 'null');
    if (draft.optional || nullable) member.unmentioned = draft.optional ? 'absent' : 'null';
    if (original !== root) isFlat = false;
    else if (buildsUnmentioned(root)) delete member.unmentioned;
    const varies =
      conditional || !!member.unmentioned || !!draft.value || draft.variants.length > 1;
    const passedOn = draft.path.length
      ? field.doc.tags.filter(({ name }) => INHERITED_TAGS.includes(name))
      : [];
    member.variants = draft.variants.map((variant) =>
      variant.map((each) => toMember(each, varies, passedOn)),
    );
    return member;
  };

  const layout = toMember(root, false, []);
  findings.leftOut.push(...leftOut.values());
  if (appearances.size > LIMITS.options) {
    throw new LimitPassed(
      `'${root.field.name}' has more than ${LIMITS.options} options`,
      root.field.place,
    );
  }
  const declared = [...appearances.values()].flatMap(
    (list, index) => mergeAppearances(list, index, findings) ?? [],
  );
  const needsLayout = !isFlat || layout.unmentioned || root.variants.length > 1;
  return {
    set: { params: declared.map(({ param }) => param), ...(needsLayout && { layout }) },
    declared,
  };
}

/**
 * An optional options parameter is normally not passed when no option is given. Where `{}` would
 * stand in anyway, or a `@default` is waiting to be supplied, the object is built.
 */
function buildsUnmentioned({ field, variants: [variant = [], ...others] }: Draft): boolean {
  if (others.length || !variant.every(({ optional }) => optional)) return false;
  if (field.initializer) return field.initializer.text === '{}';
  return variant.some(
    (each) => !each.field.library && each.field.doc.tags.some(({ name }) => name === 'default'),
  );
}

function mergeAppearances(
  list: Appearance[],
  index: number,
  findings: Findings,
): Declared | undefined {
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
  if (list.some(({ conditional }) => conditional)) delete value.required;
  for (const each of list) {
    each.member.param = index;
    if (JSON.stringify(each.value) !== JSON.stringify(value)) each.member.value = each.value;
    if (each.value.words.length !== value.words.length) {
      findings.error(
        each.draft.field.place,
        `'${key}' takes a different number of words in each side of its union`,
        'give the two forms different names',
      );
    }
  }

  const name = key === AFTER_DASHES ? key : withDashes(path.map(kebabCase).join('.'));
  const param: Param = createParam(name, key, value, field, findings);
  const { on, only } = switchesOf(value);
  if (on || only || value.count) param.flag = true;
  if (path.length > 1) param.nested = true;
  return { param, field };
}

function mergeFields(fields: Field[], first: Field): Field {
  const texts = new Set(fields.map(({ doc }) => doc.text).filter(Boolean));
  const tags = new Map(
    fields.flatMap(({ doc }) => doc.tags).map((tag) => [`${tag.name} ${tag.text}`, tag]),
  );
  return {
    ...first,
    doc: {
      text: [...texts].map((text, _, all) => (all.length > 1 ? `- ${text}` : text)).join('\n'),
      tags: [...tags.values()],
    },
  };
}
