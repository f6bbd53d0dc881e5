// Builds nested objects, and picks a side of a union of objects.
import { attempt, type Mistake, refuse } from '../mistakes/mistake.js';
import { conflict, quote } from '../mistakes/sentences.js';
import { last, unique } from '../portable/lists.js';
import { setOwn } from '../portable/objects.js';
import type { Member, OptionSet, Param, Value } from '../schema.js';
import type { Binding, Given, Part, Reading } from '../stages.js';
import { lastInput } from '../values/read.js';
import { readParam } from './bind.js';
import { rankOf } from './measures.js';

interface Scope {
  params: Param[];
  binding: Binding;
}

/** Whether it takes more than assigning each option to its key. */
export function needsLayout(options: OptionSet): boolean {
  return !!options.layout || options.params.some(({ key }) => key in {});
}

export const layout: Part = (inner) => ({
  readOptions(options, binding): Reading {
    if (!needsLayout(options)) return inner.readOptions(options, binding);
    const {
      params,
      layout: root = { key: '', variants: [params.map(({ key }, param) => ({ key, param }))] },
    } = options;
    return readMember(root, { params, binding });
  },
});

function readMember(member: Member, scope: Scope): Reading {
  const param = scope.params[member.param ?? -1];
  const own = param && scope.binding.givens[param.name];
  const { variants = [] } = member;
  const inside = givenIn(variants, scope);
  const [first] = inside;
  if (own && first && own.rank === first.rank) refuse(conflict(own.from, first.from));
  if (param && (!first || (own && rankOf(own) < rankOf(first))))
    return readParam(param, scope.binding, member.value);
  if (!first && (member.unmentioned || !variants.length))
    return { value: member.unmentioned === 'null' ? null : undefined, missing: [] };
  return readUnion(narrow(variants, inside, scope), scope);
}

function readVariant(variant: Member[], scope: Scope): Reading {
  const value = {};
  const missing: string[] = [];
  for (const member of variant) {
    const reading = readMember(member, scope);
    setOwn(value, member.key, reading.value);
    missing.push(...reading.missing);
  }
  return { value, missing };
}

/** The first variant that is complete wins. */
function readUnion(variants: Member[][], scope: Scope): Reading {
  const lacking: string[] = [];
  let firstMistake: Mistake | undefined;
  for (const variant of variants) {
    const { value: reading, mistake } = attempt(() => readVariant(variant, scope));
    if (mistake) firstMistake ??= mistake;
    else if (reading.missing.length)
      lacking.push(reading.missing.join(variants.length > 1 ? ' and ' : ', '));
    else return reading;
  }
  if (firstMistake && !lacking.length) refuse(firstMistake);
  return {
    missing: [unique(lacking).join(', or ')],
  };
}

/** Keeps the variants that hold what was given. A weaker source yields to a stronger one. */
function narrow(variants: Member[][], givens: Given[], scope: Scope): Member[][] {
  if (variants.length < 2) return variants;
  const { stages } = scope.binding.line.program;
  const fits = (variant: Member[], given: Given): boolean =>
    valuesOf([variant], given.param, scope).some(
      (value) =>
        !isDiscriminant(value) || !attempt(() => stages.readGiven(given, value, stages)).mistake,
    );

  let left = variants;
  givens.forEach((given, index) => {
    const fitting = left.filter((variant) => fits(variant, given));
    if (fitting.length) {
      left = fitting;
      return;
    }
    // A value that no variant takes is a bad value, not a bad mix.
    stages.readGiven(given, given.param, stages);
    const earlier = givens.slice(0, index);
    const rival =
      earlier.find((other) => !variants.some((each) => fits(each, other) && fits(each, given))) ??
      last(earlier);
    if (rival && rival.rank === given.rank) refuse(conflict(describe(given), describe(rival)));
  });
  return left;
}

function isDiscriminant({ words }: Value): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'choice'));
}

function describe(given: Given): string {
  const { from, param } = given;
  const input = lastInput(given);
  const showsValue = input !== undefined && isDiscriminant(param) && !param.flag && !param.secret;
  return showsValue ? `${from} ${quote(String(input))}` : from;
}

function eachOption(variants: Member[][], visit: (member: Member, index: number) => void): void {
  for (const variant of variants) {
    for (const member of variant) {
      if (member.param !== undefined) visit(member, member.param);
      eachOption(member.variants ?? [], visit);
    }
  }
}

/** What was given among these variants' options, the strongest source first. */
function givenIn(variants: Member[][], { params, binding }: Scope): Given[] {
  const found: Given[] = [];
  eachOption(variants, (_, index) => {
    const param = params[index];
    const given = param && binding.givens[param.name];
    if (given && !found.includes(given)) found.push(given);
  });
  // oxlint-disable-next-line no-array-sort -- old engines have no toSorted
  return found.sort((a, b) => rankOf(a) - rankOf(b));
}

function valuesOf(variants: Member[][], param: Param, { params }: Scope): Value[] {
  const values: Value[] = [];
  eachOption(variants, (member, index) => {
    if (params[index] === param) values.push(member.value ?? param);
  });
  return values;
}
