// Flattens object parameters into options, and records the layout that puts them together again.
import type { LeftOut, LayoutNode } from '@zeroarg/runtime';
import { isNullish, type Tag } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import {
  decideUnmentioned,
  matchesDefault,
  warnAboutLostDefaults,
  warnAboutObjectDefaultTag,
} from '../defaults/object-defaults.js';
import type { Discriminant } from '../model/help-note.js';
import { toLeftOut } from '../model/obstacle.js';
import type { EitherParam, OptionSetSpec, ParamDeclaration, ParamSpec } from '../model/param.js';
import type { ParamPlan } from '../planning/param-plan.js';
import {
  type DiagnosticCollector,
  distinctLeftOut,
  LimitExceededError,
} from '../support/diagnostics.js';
import { reportMisplacedTag } from '../tags/errors.js';
import { isTag } from '../tags/query.js';
import { findTagRule, tagsWhere } from '../tags/registry.js';
import { finishValue } from './create-param.js';
import {
  mergeOccurrences,
  nameOption,
  type OptionContext,
  type OptionOccurrence,
} from './merge-options.js';
import { areTwins, getTwinId, shareTwinTags } from './twins.js';

const TAGS_FOR_VALUES_ONLY = tagsWhere(
  ({ target, onObject }) => (target === 'value' || target === 'both') && !onObject,
);

/**
 * @param roots The options object and the named parameters, by their position among the parameters
 * @param nextPosition The position after that of the last positional
 */
export function buildOptions(
  roots: Map<number, ParamPlan>,
  nextPosition: number,
  either: EitherParam | undefined,
  diagnostics: DiagnosticCollector,
): { set: OptionSetSpec; declarations: ParamDeclaration[] } {
  const flattener = new OptionFlattener(!!either, diagnostics);
  const nodes = [...roots].map(([position, root]) => flattener.addRoot(root, position));
  diagnostics.leftOut.push(...distinctLeftOut(flattener.leftOut));
  const declarations = [...flattener.occurrences.values()].map((occurrences, index) =>
    mergeOccurrences(occurrences, index, diagnostics),
  );
  const params = declarations.map(({ param }) => param);

  const [first, second] = nodes;
  const [firstPosition = -1] = roots.keys();
  const skip = firstPosition - nextPosition;
  const isOneTrailingObject = first && !second && first.param === undefined && skip >= 0;
  if (!isOneTrailingObject) return { set: layOutByPosition(params, nodes, either), declarations };
  // Without a layout, each option is simply the property that its key names.
  const { hasNesting, hasTwins } = flattener;
  const needsLayout = hasNesting || hasTwins || first.unmentioned || first.variants?.length !== 1;
  const layout = { ...first, key: '' };
  return { set: { params, ...(needsLayout && { layout }), ...(skip && { skip }) }, declarations };
}

function layOutByPosition(
  params: ParamSpec[],
  roots: LayoutNode[],
  either: EitherParam | undefined,
): OptionSetSpec {
  const namedParameters = roots.map(({ param }) => param);
  const keys = params.filter((_, index) => !namedParameters.includes(index)).map(({ key }) => key);
  const layout = { key: '', variants: [roots] };
  return { params, layout, byPosition: true, ...(either && { either: { ...either, keys } }) };
}

/** Turns a tree of plans into a tree of layout nodes, and collects the options at its leaves. */
class OptionFlattener {
  /** By the option's path. Twins are both under the path of the first. */
  readonly occurrences = new Map<string, [OptionOccurrence, ...OptionOccurrence[]]>();
  private readonly firstByTwinId = new Map<string, ParamPlan>();
  readonly leftOut: LeftOut[] = [];
  hasNesting = false;
  hasTwins = false;

  /** @param hasEither One of the parameters is `scalar | Options` */
  constructor(
    private readonly hasEither: boolean,
    private readonly diagnostics: DiagnosticCollector,
  ) {}

  addRoot(root: ParamPlan, position: number): LayoutNode {
    const node = this.visit(root, { isConditional: false, tags: [] });
    if (!root.value && !this.hasEither) warnAboutLostDefaults(root, this.diagnostics);
    if (this.occurrences.size > LIMITS.options) {
      const message = `'${root.field.name}' has more than ${LIMITS.options} options`;
      throw new LimitExceededError(message, root.field.span);
    }
    node.key = String(position);
    return node;
  }

  private visit(original: ParamPlan, context: OptionContext): LayoutNode {
    const plan = withInheritedTags(original, context.tags);
    const node: LayoutNode = { key: plan.path.at(-1) ?? '' };
    for (const exclusion of plan.exclusions) this.leftOut.push(toLeftOut(exclusion));
    const isAlsoObject = plan.variants.length > 0;
    if (plan.value) {
      const value = finishValue(plan.value, plan, true, this.diagnostics);
      // Its nested options can be given instead, so the value itself is never required.
      const own = isAlsoObject ? { isConditional: true, tags: [] } : context;
      this.addOccurrence({ plan, value, node, context: own });
    } else {
      this.reportValueTags(original);
      warnAboutObjectDefaultTag(plan, this.diagnostics);
    }
    if (!plan.value || isAlsoObject) this.visitVariants(plan, node, context);
    return node;
  }

  private addOccurrence(occurrence: OptionOccurrence): void {
    const { plan } = occurrence;
    const twinId = getTwinId(plan);
    const first = this.firstByTwinId.get(twinId) ?? plan;
    this.firstByTwinId.set(twinId, first);
    const id = JSON.stringify((areTwins(first, plan) ? first : plan).path);
    this.hasTwins ||= id !== JSON.stringify(plan.path);
    const earlier = this.occurrences.get(id);
    if (earlier) earlier.push(occurrence);
    else this.occurrences.set(id, [occurrence]);
  }

  private reportValueTags({ field }: ParamPlan): void {
    for (const tag of field.doc.tags) {
      const name = TAGS_FOR_VALUES_ONLY.find((each) => isTag(tag, each));
      if (name) reportMisplacedTag(field, name, 'a value, not an object', this.diagnostics);
    }
  }

  private visitVariants(plan: ParamPlan, node: LayoutNode, context: OptionContext): void {
    const { field, path, variants } = plan;
    const isNested = path.length > 0;
    this.hasNesting ||= isNested;
    const unmentioned = this.hasEither && !isNested ? 'absent' : decideUnmentioned(plan);
    if (unmentioned) node.unmentioned = unmentioned;

    const mayBeAbsent = context.isConditional || !!unmentioned || !!plan.value;
    const isUnion = variants.length > 1;
    const tags = field.doc.tags.filter(({ name }) => {
      const onObject = findTagRule(name)?.onObject;
      return onObject === 'inherit' || (isNested && onObject === 'inherit-nested');
    });
    const children = variants.map((variant) => {
      const inner: OptionContext = {
        isConditional: mayBeAbsent || isUnion,
        discriminant: isUnion ? findDiscriminant(variant, variants) : context.discriminant,
        variantCount: isUnion && !mayBeAbsent ? variants.length : undefined,
        tags,
      };
      return shareTwinTags(variant)
        .filter(({ isSignal }) => !isSignal)
        .map((each) => this.visit(each, inner));
    });
    // At run time the first complete variant wins, so the variant of the default goes first.
    const preferred = isUnion ? variants.findIndex((variant) => matchesDefault(variant, plan)) : 0;
    if (preferred > 0) children.unshift(...children.splice(preferred, 1));
    node.variants = children;
  }
}

function withInheritedTags(plan: ParamPlan, inherited: Tag[]): ParamPlan {
  const { doc } = plan.field;
  return { ...plan, field: { ...plan.field, doc: { ...doc, tags: [...inherited, ...doc.tags] } } };
}

function getOnlyLiteral(plan: ParamPlan | undefined): Discriminant['value'] | undefined {
  const [shape, other] = plan?.type.filter((each) => !isNullish(each)) ?? [];
  return shape?.kind === 'literal' && !other ? shape.value : undefined;
}

/** Finds the property that selects a variant: it has a single literal value in every variant. */
function findDiscriminant(variant: ParamPlan[], all: ParamPlan[][]): Discriminant | undefined {
  const hasLiteral = (members: ParamPlan[], name: string): boolean =>
    getOnlyLiteral(members.find(({ field }) => field.name === name)) !== undefined;
  const property = variant.find(({ field }) => all.every((each) => hasLiteral(each, field.name)));
  const value = getOnlyLiteral(property);
  if (!property || value === undefined) return undefined;
  return { path: property.path, spelling: nameOption(property.path).mainName, value };
}
