// Builds nested objects, and picks a side of a union of objects.
import { fail, quote } from '../mistakes/suggest.js';
import type { Binding, Given } from '../stages.js';
import { readGiven, readParam, setOwn } from '../values/read.js';
import type { Member, OptionSet, Param, Value } from '../schema.js';
import { UsageError } from '../mistakes/usage-error.js';

interface Scope {
  params: Param[];
  binding: Binding;
}

export function layout({ params, layout: root }: OptionSet, binding: Binding): unknown {
  return root && readMember(root, { params, binding });
}

function readMember(member: Member, scope: Scope): unknown {
  const param = scope.params[member.param ?? -1];
  if (!member.variants) return param && readParam(param, scope.binding, member.value);

  const own = param && scope.binding.given[param.name];
  const inside = givenIn(member.variants, scope);
  const [first] = inside;
  if (own && first && own.rank === first.rank) conflict(own.from, first.from);
  if (param && (!first || (own && rankOf(own) < rankOf(first)))) {
    return readParam(param, scope.binding, member.value);
  }
  if (!first && member.unmentioned) return member.unmentioned === 'null' ? null : undefined;
  return readUnion(narrow(member.variants, inside, scope), scope);
}

/** The first variant that is complete wins. */
function readUnion(variants: Member[][], { params, binding }: Scope): unknown {
  const lacking: string[] = [];
  let refusal: unknown;
  for (const variant of variants) {
    const trial: Binding = { ...binding, missing: [] };
    const object = {};
    try {
      for (const member of variant) {
        setOwn(object, member.key, readMember(member, { params, binding: trial }));
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      refusal = refusal ?? error;
      continue;
    }
    if (!trial.missing.length) return object;
    lacking.push(trial.missing.join(variants.length > 1 ? ' and ' : ', '));
  }
  if (!lacking.length) throw refusal;
  binding.missing.push(
    lacking.filter((names, index) => lacking.indexOf(names) === index).join(', or '),
  );
  return undefined;
}

/** Keeps the variants that hold what was given. A weaker source yields to a stronger one. */
function narrow(variants: Member[][], givens: Given[], scope: Scope): Member[][] {
  if (variants.length < 2) return variants;
  const { features } = scope.binding.line.context;
  const fits = (variant: Member[], given: Given): boolean =>
    valuesOf([variant], given.param, scope).some((value) => {
      try {
        if (isDiscriminant(value)) readGiven(given, value, features);
        return true;
      } catch {
        return false;
      }
    });

  let left = variants;
  givens.forEach((given, index) => {
    const fitting = left.filter((variant) => fits(variant, given));
    if (fitting.length) {
      left = fitting;
      return;
    }
    // A value that no variant takes is a bad value, not a bad mix.
    readGiven(given, given.param, features);
    const earlier = givens.slice(0, index);
    const rival =
      earlier.find((other) => !variants.some((each) => fits(each, other) && fits(each, given))) ??
      earlier[earlier.length - 1];
    if (rival && rival.rank === given.rank) conflict(describe(given), describe(rival));
  });
  return left;
}

function conflict(one: string, other: string): never {
  fail(`${one} cannot be used with ${other}`);
}

function isDiscriminant({ words }: Value): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'choice'));
}

function describe({ from, param, uses }: Given): string {
  const [input] = uses[uses.length - 1] ?? [];
  const showsValue = input !== undefined && isDiscriminant(param) && !param.flag && !param.secret;
  return showsValue ? `${from} ${quote(String(input))}` : from;
}

function rankOf({ rank = 0 }: Given): number {
  return rank;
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
    const given = param && binding.given[param.name];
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
