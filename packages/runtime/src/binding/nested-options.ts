// Builds options objects that are nested (`--db.host`), or that are a union of objects.
import { conflict, objectRequirement } from '../errors/command-line-errors.js';
import { quote } from '../errors/quote.js';
import { attempt, fail, type ParseError, type Requirement } from '../pipeline/parse-error.js';
import { comparePrecedence, lastItem, type RawValue } from '../pipeline/raw-value.js';
import type { Binding, BoundValue, Feature } from '../pipeline/stages.js';
import { paramId } from '../schema/params.js';
import type { LayoutNode, OptionSet, Param, Value } from '../schema/schema.js';
import { last } from '../utils/arrays.js';
import { setOwn } from '../utils/objects.js';
import { convertRawValue } from '../values/core/convert.js';
import { bindParam } from './bind.js';

/** The properties of one member of a union. A plain object has a single variant. */
type Variant = LayoutNode[];

interface LayoutContext {
  /** The params that the layout's indexes refer to. */
  params: Param[];
  binding: Binding;
  /** By the index of the param. An option with two keys, such as `'a-b'` and `aB`, is bound once. */
  bound: BoundValue[];
}

/** False if assigning each option to its key is enough. It is not for a key such as `__proto__`. */
export function needsNestedOptions(options: OptionSet): boolean {
  return !!options.layout || options.params.some(({ key }) => key in {});
}

export const nestedOptions: Feature = (inner) => ({
  bindOptions(options, binding): BoundValue {
    if (!needsNestedOptions(options)) return inner.bindOptions(options, binding);
    const { params, layout } = options;
    const root = layout ?? {
      key: '',
      variants: [params.map(({ key }, param) => ({ key, param }))],
    };
    return bindNode(root, { params, binding, bound: [] });
  },
});

/** A node such as `cache: boolean | { dir: string }` is both an option and an object. */
function bindNode(node: LayoutNode, context: LayoutContext): BoundValue {
  const { variants = [] } = node;
  const param = context.params[node.param ?? -1];
  const own = param && context.binding.values[paramId(param)];
  const nested = givenValues(variants, context);
  const [strongest] = nested;
  const order = own && strongest && comparePrecedence(own, strongest);
  if (own && strongest && order === 0)
    fail(conflict({ origin: own.origin, otherOrigin: strongest.origin }));
  if (param && (!strongest || (order && order < 0))) {
    if (node.value) return bindParam(param, context.binding, node.value);
    return (context.bound[node.param ?? -1] ??= bindParam(param, context.binding));
  }
  if (!strongest && (node.unmentioned || !variants.length))
    return { value: node.unmentioned === 'null' ? null : undefined, missing: [] };
  return bindUnion(narrowVariants(variants, nested, context), context);
}

function bindVariant(variant: Variant, context: LayoutContext): BoundValue {
  const value = {};
  const missing: Requirement[] = [];
  for (const node of variant) {
    const bound = bindNode(node, context);
    setOwn(value, node.key, bound.value);
    missing.push(...bound.missing.filter((requirement) => !missing.includes(requirement)));
  }
  return { value, missing };
}

/** The first variant that is valid and complete wins. */
function bindUnion(variants: Variant[], context: LayoutContext): BoundValue {
  const alternatives: (readonly Requirement[])[] = [];
  let firstError: ParseError | undefined;
  for (const variant of variants) {
    const { value: bound, error } = attempt(() => bindVariant(variant, context));
    if (error) firstError ??= error;
    else if (bound.missing.length) alternatives.push(bound.missing);
    else return bound;
  }
  if (firstError && !alternatives.length) fail(firstError);
  return { missing: [objectRequirement(alternatives, variants.length > 1)] };
}

/**
 * Keeps the variants that have a place for the given values. A value that no remaining variant has is
 * a conflict, unless it comes from a weaker source than the value that it clashes with.
 * @param given The strongest first
 */
function narrowVariants(variants: Variant[], given: RawValue[], context: LayoutContext): Variant[] {
  if (variants.length < 2) return variants;
  const { program, effects } = context.binding.request;
  const convert = (raw: RawValue, valueType: Value): unknown =>
    convertRawValue(raw, valueType, program.stages, effects);
  const allows = (variant: Variant, raw: RawValue): boolean =>
    typesInVariant(variant, raw.param, context).some(
      (valueType) => !isDiscriminant(valueType) || !attempt(() => convert(raw, valueType)).error,
    );

  let remaining = variants;
  given.forEach((raw, index) => {
    const allowing = remaining.filter((variant) => allows(variant, raw));
    if (allowing.length) {
      remaining = allowing;
      return;
    }
    // If the value is invalid in itself, this fails with that error instead of a conflict.
    convert(raw, raw.param);
    const earlier = given.slice(0, index);
    const isIncompatible = (other: RawValue): boolean =>
      !variants.some((variant) => allows(variant, other) && allows(variant, raw));
    const rival = earlier.find(isIncompatible) ?? last(earlier);
    if (rival && !comparePrecedence(rival, raw))
      fail(conflict({ origin: originWithChoice(raw), otherOrigin: originWithChoice(rival) }));
  });
  return remaining;
}

/** True for a type that only has literal values, which can tell the members of a union apart. */
function isDiscriminant({ words }: Value): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'choice'));
}

/** A discriminant conflicts because of its value, so the error shows that too: `--to 'cloud'`. */
function originWithChoice(raw: RawValue): string {
  const { origin, param } = raw;
  const item = lastItem(raw);
  const showsValue = item !== undefined && isDiscriminant(param) && !param.flag && !param.secret;
  return showsValue ? `${origin} ${quote(String(item))}` : origin;
}

function forEachOption(
  variants: Variant[],
  { params }: LayoutContext,
  visit: (param: Param, node: LayoutNode) => void,
): void {
  const walk = (inside: Variant[] = []): void => {
    for (const variant of inside) {
      for (const node of variant) {
        const param = params[node.param ?? -1];
        if (param) visit(param, node);
        walk(node.variants);
      }
    }
  };
  walk(variants);
}

/** The values that were given for any option in these variants, the strongest first. */
function givenValues(variants: Variant[], context: LayoutContext): RawValue[] {
  const found: RawValue[] = [];
  forEachOption(variants, context, (param) => {
    const raw = context.binding.values[paramId(param)];
    if (raw && !found.includes(raw)) found.push(raw);
  });
  // oxlint-disable-next-line no-array-sort -- ES5 engines have no toSorted
  return found.sort(comparePrecedence);
}

function typesInVariant(variant: Variant, wanted: Param, context: LayoutContext): Value[] {
  const types: Value[] = [];
  forEachOption([variant], context, (param, node) => {
    if (param === wanted) types.push(node.value ?? param);
  });
  return types;
}
